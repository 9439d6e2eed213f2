//! The cross-sections from which exported files are drawn.

use hairpin_track::Frame;

use crate::lap::LapGeometry;

const TOLERANCE_M: f64 = 0.02;
const MAX_STEP_M: f64 = 8.0;
const MIN_STEP_M: f64 = 0.05;

/// Cross-sections round one lap. Unless it is a ribbon, the last lies exactly on the first.
pub(super) fn lap_frames(lap: &LapGeometry) -> Vec<Frame> {
    let road = &lap.road;
    let lap_m = lap.length_m;
    let mut frames = vec![road.frame(0.0)];
    frames.extend(road.spans().flat_map(|span| span.frames(TOLERANCE_M, MAX_STEP_M)));
    frames.dedup_by(|next, kept| (next.distance_m - kept.distance_m).min(lap_m - next.distance_m) < MIN_STEP_M);
    frames.push(road.frame_from(lap_m, 0.0));
    frames.into_iter().map(|frame| lap.narrowed(frame)).collect()
}
