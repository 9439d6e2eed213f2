//! How high, steep and sharp the hills of a generated lap may be.

use std::f64::consts::{PI, TAU};
use std::ops::RangeInclusive;

/// The differences in height that may be asked for.
pub(crate) const RANGES_M: RangeInclusive<f64> = 0.0..=2000.0;
/// The steepest slope, as rise over run. It is 8.5°.
pub(crate) const STEEPEST_SLOPE: f64 = 0.15;
/// The sharpest crest. At 50 m/s it takes less than two fifths of a car's weight off its tyres.
pub(crate) const SHARPEST_CREST_PER_M: f64 = 0.0015;

/// The most that a lap can climb: what a single wave reaches within the limits, less a margin for a lap that comes out
/// short.
pub(crate) fn greatest_range_m(lap_m: f64) -> f64 {
    0.9 * (STEEPEST_SLOPE * lap_m / PI).min(2.0 * SHARPEST_CREST_PER_M * (lap_m / TAU).powi(2))
}
