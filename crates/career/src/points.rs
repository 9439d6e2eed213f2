//! What a segment and a drift are worth.

use hairpin_adapt::Outcome;
use hairpin_track::Segment;

const SEGMENT_POINTS: f64 = 100.0;
const PAR_TOP_MPS: f64 = 30.0;
const PAR_CORNERING_MPS2: f64 = 9.0;
const PAR_WIDTH_M: f64 = 10.0;
/// More speed than this over par earns no more, since holding the throttle on a straight takes no skill.
const MAX_PACE: f64 = 1.4;
/// The clean streaks at which the multiplier steps up.
const STREAK_STEPS: [u32; 3] = [3, 7, 12];
const DRIFT_FROM_DEG: f64 = 10.0;
const DRIFT_FROM_MPS: f64 = 8.0;
const DRIFT_POINTS_PER_M_DEG: f64 = 0.1;
/// Beyond this angle a drift is worth no more, and beyond twice it, it is a spin.
const FULL_DRIFT_DEG: f64 = 35.0;
/// A drift earns in full in a curve of this radius or less.
const FULL_DRIFT_RADIUS_M: f64 = 40.0;

pub(crate) fn multiplier(streak: u32) -> u32 {
    1 + STREAK_STEPS.iter().filter(|step| streak >= **step).count() as u32
}

/// A segment's difficulty: one for a straight of par width, and more for a narrower road and a longer, tighter curve.
fn difficulty(segment: &Segment) -> f64 {
    let bend = segment
        .radius_m()
        .map_or(0.0, |radius_m| segment.angle_deg() / 90.0 * 40.0 / (radius_m + 20.0));
    PAR_WIDTH_M / segment.width_m * (1.0 + bend)
}

/// A segment's points before the multiplier. `road_m` is along the centre line, so weaving earns nothing.
pub(crate) fn for_segment(outcome: &Outcome, road_m: f64) -> f64 {
    let radius_m = outcome.segment.radius_m().unwrap_or(f64::INFINITY);
    let pace = road_m / outcome.time_s / (PAR_CORNERING_MPS2 * radius_m).sqrt().min(PAR_TOP_MPS);
    let kept = match (outcome.resets, outcome.hits.len()) {
        (0, 0) => 1.0,
        (0, _) => 0.5,
        _ => 0.0,
    };
    SEGMENT_POINTS * pace.min(MAX_PACE).powi(2) * difficulty(&outcome.segment) * kept
}

/// A drift's points for each metre of new road; `None` if the car is not drifting.
pub(crate) fn for_drift_per_m(speed_mps: f64, drift_rad: f64) -> Option<f64> {
    let angle_deg = drift_rad.abs().to_degrees();
    let is_drifting = speed_mps > DRIFT_FROM_MPS && (DRIFT_FROM_DEG..2.0 * FULL_DRIFT_DEG).contains(&angle_deg);
    if is_drifting {
        Some(DRIFT_POINTS_PER_M_DEG * angle_deg.min(FULL_DRIFT_DEG))
    } else {
        None
    }
}

/// The share of its points that a drift earns on a segment. Only a slide round a curve earns any, so weaving does not.
pub(crate) fn drift_share(segment: &Segment, drift_rad: f64) -> f64 {
    // In a left turn, whose curvature is positive, the tail slides out to the right, which is a negative drift.
    let curvature_along_drift_per_m = -drift_rad.signum() * segment.curvature_per_m;
    (curvature_along_drift_per_m * FULL_DRIFT_RADIUS_M).clamp(0.0, 1.0)
}
