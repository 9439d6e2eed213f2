//! Closes an open road with a way back to its start, so that it can be smoothed and fitted as a lap is.
//!
//! The way back may cross the road. It is cut off before anything is checked or repaired.

use std::f64::consts::{PI, TAU};

use glam::DVec2;
use hairpin_track::Circuit;

use crate::ring::{Node, STEP_M};
use crate::split::split_at;

/// The road runs straight on past each end for this far, which is more than any smoothing reaches.
const RUN_OUT_M: f64 = 200.0;
const MIN_RADIUS_M: f64 = 80.0;
/// The direction at an end is taken over this distance.
const HEADING_REACH_M: f64 = 6.0;

/// The nodes of an open road, and then those of a left turn, a straight and a left turn that lead to its start.
pub(crate) fn with_way_back(road: &[Node]) -> Vec<Node> {
    let [start, end] = [road[0], road[road.len() - 1]];
    let inward =
        |from: Node, far: Option<&Node>| far.map_or(DVec2::X, |far| (far.position_m - from.position_m).normalize());
    let leaving = inward(
        start,
        road.iter().find(|node| node.distance_m(&start) >= HEADING_REACH_M),
    );
    let arriving = -inward(end, road.iter().rfind(|node| node.distance_m(&end) >= HEADING_REACH_M));
    // A long way back keeps its own slope gentle.
    let radius_m = MIN_RADIUS_M.max((end.height_m - start.height_m).abs());
    let [out_m, in_m] = [
        end.position_m + arriving * RUN_OUT_M,
        start.position_m - leaving * RUN_OUT_M,
    ];
    let centres_m = [out_m + arriving.perp() * radius_m, in_m + leaving.perp() * radius_m];
    let across = (centres_m[1] - centres_m[0]).normalize_or(arriving);
    let arc_m = |centre_m: DVec2, from: DVec2, to: DVec2| {
        let turn_rad = from.angle_to(to).rem_euclid(TAU);
        let steps = (turn_rad / 0.05).ceil().max(1.0);
        (0..=steps as usize).map(move |step| {
            centre_m - DVec2::from_angle(turn_rad * step as f64 / steps).rotate(from.perp()) * radius_m
        })
    };
    // A node just past each end keeps the mark from spreading along the run-out.
    let mut way_m: Vec<DVec2> = vec![end.position_m + arriving * STEP_M];
    way_m.extend(arc_m(centres_m[0], arriving, across).chain(arc_m(centres_m[1], across, leaving)));
    way_m.push(start.position_m - leaving * STEP_M);
    way_m.dedup_by(|next, kept| next.distance(*kept) < 0.5);

    let whole_m: f64 = way_m.windows(2).map(|side| side[0].distance(side[1])).sum();
    let mut passed_m = 0.0;
    let node = |index: usize| {
        passed_m += way_m[index].distance(way_m[index.saturating_sub(1)]);
        let share = 0.5 - 0.5 * (PI * passed_m / whole_m).cos();
        Node {
            position_m: way_m[index],
            way_back: 1.0,
            ..end.towards(start, share)
        }
    };
    road.iter().copied().chain((0..way_m.len()).map(node)).collect()
}

/// The first part of a lap, as a ribbon.
pub(crate) fn cut_off(lap: &Circuit, road_m: f64) -> Result<Circuit, String> {
    let (mut stretches, kept) = split_at(lap, road_m)?;
    stretches.truncate(kept);
    Ok(Circuit::new(stretches)?.wrapping(true))
}
