//! How fast a line can be driven: corner speeds, then a backward pass for braking.

use crate::{GRAVITY_MPS2, Line, Station};

/// The planned speed at the end of the known road, where anything may follow.
const BLIND_SPEED_MPS: f64 = 18.0;
/// A crest of less vertical curvature than this costs no speed.
pub const HARMLESS_CREST_PER_M: f64 = 0.0016;
/// The highest speed that any driver plans.
pub const TOP_SPEED_MPS: f64 = 90.0;

/// The accelerations that a driver means to use at one station, on level road.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Effort {
    /// The sideways acceleration in corners.
    pub cornering_mps2: f64,
    /// The deceleration under braking.
    pub braking_mps2: f64,
}

/// The highest speed at each station from which every later one can still be made.
pub fn plan_speeds_mps(line: &Line, mut effort: impl FnMut(&Station) -> Effort) -> Vec<f64> {
    let mut speeds_mps: Vec<f64> = Vec::with_capacity(line.stations().len());
    let mut next_mps = BLIND_SPEED_MPS;
    for station in line.stations().iter().rev() {
        let effort = effort(station);
        let corner_mps = corner_speed_mps(station, effort.cornering_mps2 / GRAVITY_MPS2);
        // Cornering takes its part of the friction circle first.
        let spare = (1.0 - (next_mps / corner_mps).powi(4)).max(0.0).sqrt();
        let braking_mps2 = (effort.braking_mps2 * spare + GRAVITY_MPS2 * station.slope).max(0.0);
        next_mps = corner_mps.min((next_mps * next_mps + 2.0 * braking_mps2 * Line::SPACING_M).sqrt());
        speeds_mps.push(next_mps);
    }
    speeds_mps.reverse();
    speeds_mps
}

/// The banked-turn limit: v² = g r (μ + tan β) / (1 − μ tan β).
fn corner_speed_mps(station: &Station, friction: f64) -> f64 {
    let lean = (station.bank_rad * station.curvature_per_m.signum()).tan();
    let lateral_g = (friction + lean).max(0.1) / (1.0 - friction * lean).max(0.3);
    // A crest takes load off the tyres, which costs as much as a tighter turn.
    let curvature_per_m = station.curvature_per_m.abs() + (station.crest_per_m - HARMLESS_CREST_PER_M).max(0.0);
    (GRAVITY_MPS2 * lateral_g / curvature_per_m).sqrt().min(TOP_SPEED_MPS)
}
