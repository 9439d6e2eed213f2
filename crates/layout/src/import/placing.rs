//! Finds where a fitted circuit lies among the points that it was made of.

use glam::DVec2;
use hairpin_track::{Circuit, Placement, plan_of};

use super::curve::length_m;
use crate::ring::Node;

const COMPARED_POINTS: u32 = 200;

/// The turn and the shift that lay the circuit best over a line from its start to its end, by least squares.
pub(super) fn placement_over(circuit: &Circuit, line: &[Node]) -> Placement {
    let road = circuit.road();
    let line_m = length_m(line);
    let mut rest = line;
    let mut passed_m = 0.0;
    // Each point of the circuit, and the point at the same share of the line.
    let mut pairs_m: Vec<[DVec2; 2]> = Vec::new();
    let mut rise_m = 0.0;
    for step in 0..COMPARED_POINTS {
        let share = (f64::from(step) + 0.5) / f64::from(COMPARED_POINTS);
        while rest.len() > 2 && passed_m + rest[0].distance_m(&rest[1]) < share * line_m {
            passed_m += rest[0].distance_m(&rest[1]);
            rest = &rest[1..];
        }
        let drawn = rest[0].towards(
            rest[1],
            (share * line_m - passed_m) / rest[0].distance_m(&rest[1]).max(1e-9),
        );
        let own_m = road.frame_from(share * circuit.length_m(), 0.0).centre_m;
        pairs_m.push([plan_of(own_m), drawn.position_m]);
        rise_m += drawn.height_m - own_m.y;
    }
    let count = f64::from(COMPARED_POINTS);
    let [own_mean_m, drawn_mean_m] = [0, 1].map(|which| pairs_m.iter().map(|pair| pair[which]).sum::<DVec2>() / count);
    let agreement = |[own_m, drawn_m]: &[DVec2; 2]| {
        let [own_m, drawn_m] = [own_m - own_mean_m, drawn_m - drawn_mean_m];
        DVec2::new(own_m.dot(drawn_m), own_m.perp_dot(drawn_m))
    };
    let turn = pairs_m.iter().map(agreement).sum::<DVec2>().normalize_or(DVec2::X);
    let mut placement = Placement::default();
    placement.heading_deg = turn.to_angle().to_degrees();
    placement.start_m = drawn_mean_m - turn.rotate(own_mean_m);
    placement.height_m = rise_m / count;
    placement
}
