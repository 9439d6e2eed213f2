//! A circuit as files for other programs.

mod glb;
mod svg;

use hairpin_track::Frame;

use crate::lap::Lap;
pub use glb::glb;
pub use svg::svg;

const TOLERANCE_M: f64 = 0.02;
const LONGEST_STEP_M: f64 = 8.0;
const SHORTEST_STEP_M: f64 = 0.05;

/// Cross-sections round one lap. Unless it is a ribbon, the last lies exactly on the first.
fn lap_frames(lap: &Lap) -> Vec<Frame> {
    let (road, lap_m) = (lap.road, lap.length_m);
    let mut frames = vec![road.frame(0.0)];
    frames.extend(road.spans().flat_map(|span| span.frames(TOLERANCE_M, LONGEST_STEP_M)));
    frames.dedup_by(|next, kept| (next.distance_m - kept.distance_m).min(lap_m - next.distance_m) < SHORTEST_STEP_M);
    frames.push(road.frame_from(lap_m, 0.0));
    frames.into_iter().map(|frame| lap.pinched(frame)).collect()
}
