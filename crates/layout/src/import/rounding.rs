//! Rounds the corners of a polyline.

use crate::cyclic::triples;
use crate::ring::{Node, turn_rad};

/// A corner between long sides is rounded over this divided by its angle, which cuts it by about 2.5 m.
const REACH_M_RAD: f64 = 10.0;
const SHORTEST_REACH_M: f64 = 15.0;
const LONGEST_REACH_M: f64 = 50.0;
/// A side this many times its neighbour is a straight that leads to a corner, and not a part of the corner.
const UNEVEN_SIDES: f64 = 3.0;
const SHARPEST_TURN_OF_CURVE_RAD: f64 = 0.7;
const LONGEST_SIDE_OF_CURVE_M: f64 = 150.0;
const SAMPLE_STEP_M: f64 = 0.5;

/// Replaces each corner of a closed polyline by a parabola that touches both its sides. Short sides are used up,
/// so a finely drawn bend becomes one curve, while the middle of a long side stays exactly straight.
pub(super) fn rounded(corners: &[Node]) -> Vec<Node> {
    let count = corners.len();
    let turns_rad: Vec<f64> = triples(corners).map(turn_rad).collect();
    let sides_m: Vec<f64> = triples(corners).map(|[_, from, to]| from.distance_m(&to)).collect();
    let is_in_curve = |side: usize| {
        let first_rad = turns_rad[side];
        let second_rad = turns_rad[(side + 1) % count];
        let shorter_neighbour_m = sides_m[(side + count - 1) % count].min(sides_m[(side + 1) % count]);
        first_rad * second_rad > 0.0
            && first_rad.abs().max(second_rad.abs()) < SHARPEST_TURN_OF_CURVE_RAD
            && sides_m[side] < LONGEST_SIDE_OF_CURVE_M.min(UNEVEN_SIDES * shorter_neighbour_m)
    };
    let mut curve = Vec::new();
    let mut start = 0;
    for (index, [before, corner, after]) in triples(corners).enumerate() {
        let arriving = (index + count - 1) % count;
        let reach_m = |side: usize, other_side: usize| {
            let for_angle_m = (REACH_M_RAD / turns_rad[index].abs()).clamp(SHORTEST_REACH_M, LONGEST_REACH_M);
            let max_m = if is_in_curve(side) { f64::INFINITY } else { for_angle_m };
            max_m.min(0.5 * sides_m[side].min(UNEVEN_SIDES * sides_m[other_side]))
        };
        let back_m = reach_m(arriving, index);
        let on_m = reach_m(index, arriving);
        let from = corner.towards(before, back_m / sides_m[arriving]);
        let to = corner.towards(after, on_m / sides_m[index]);
        let steps = ((back_m + on_m) / SAMPLE_STEP_M).ceil().max(2.0);
        let shares = (0..=steps as usize).map(|step| step as f64 / steps);
        curve.extend(shares.map(|share| from.towards(corner, share).towards(corner.towards(to, share), share)));
        if index == 0 {
            let from_corner_m = |at: &usize| curve[*at].distance_m(&corner);
            start = (0..curve.len())
                .min_by(|a, b| from_corner_m(a).total_cmp(&from_corner_m(b)))
                .unwrap_or(0);
        }
    }
    curve.rotate_left(start);
    curve
}
