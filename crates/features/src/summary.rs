//! Summaries of many numbers: their moments and their entropy.

use hairpin_stats::{mean_of, population_variance};
use hairpin_track::entropy_bits;

const BINS: usize = 30;

/// The mean and the population variance of some values. Both are zero if there are none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Moments {
    pub mean: f64,
    pub variance: f64,
}

impl Moments {
    pub fn of(values: &[f64]) -> Self {
        Self {
            mean: mean_of(values.iter().copied()),
            variance: population_variance(values),
        }
    }
}

/// The entropy in bits of pairs of a value and its weight, in 30 equal bins from `low` to `high`.
///
/// The range is fixed, so that circuits can be compared. A value outside it counts in the nearest bin.
pub(crate) fn entropy_30([low, high]: [f32; 2], weighted: impl Iterator<Item = (f32, f32)>) -> f64 {
    let mut bins = [0.0_f32; BINS];
    let bins_per_unit = BINS as f32 / (high - low);
    // `for_each` runs nested iterators faster than a `for` loop does, and there is a value for every logged sample.
    weighted.for_each(|(value, weight)| {
        // The margin puts a value that lies on an edge in the upper bin, whatever its rounding.
        let bin = usize::from(((value - low) * bins_per_unit + 1e-4) as u8);
        bins[bin.min(BINS - 1)] += weight;
    });
    entropy_bits(&bins.map(f64::from))
}
