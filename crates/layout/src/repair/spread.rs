//! Moves apart two parts of a lap that have no room side by side.

use glam::DVec2;
use hairpin_track::Circuit;

use super::clash::{REPAIRED_GAP_M, clashes};
use crate::cyclic::{blurred, eroded};
use crate::overlap::BRIDGE_HEIGHT_M;

use crate::ring::{Ring, perimeter_m};

/// The width for two cars abreast. Roads are moved rather than made narrower than this.
const RACING_WIDTH_M: f64 = 6.0;
const SPARE_M: f64 = 0.5;
/// The blur of a move, in nodes. It makes the move build up over some 80 m.
const BLUR_REACH: usize = 8;

/// Moves stretches apart where narrowing alone would leave no road. `None` if there is no such place.
pub(super) fn spread(circuit: &Circuit, places_m: &mut Vec<f64>) -> Result<Option<Circuit>, String> {
    // Each push is a distance round the lap, and how far to move the road to the left there.
    let mut pushes_m = Vec::new();
    for [a, b] in clashes(circuit, BRIDGE_HEIGHT_M)? {
        let needed_m = RACING_WIDTH_M.min(0.5 * (a.width_m + b.width_m)) + REPAIRED_GAP_M;
        let lack_m = needed_m - a.position_m().distance(b.position_m());
        if lack_m > 0.0 {
            for (own, other) in [(a, b), (b, a)] {
                let other_left_m =
                    DVec2::from_angle(own.pose.heading_rad).perp_dot(other.position_m() - own.position_m());
                // Two directions of one street each keep to the right.
                let away = if other_left_m < -0.01 { 1.0 } else { -1.0 };
                pushes_m.push((own.distance_m, away * 0.5 * (lack_m + SPARE_M)));
            }
        }
    }
    if pushes_m.is_empty() {
        return Ok(None);
    }
    places_m.extend(pushes_m.iter().map(|&(distance_m, _)| distance_m));
    let mut ring = Ring::of(circuit);
    let count = ring.nodes.len();
    let lap_m = if circuit.wraps() {
        perimeter_m(&ring.nodes)
    } else {
        circuit.length_m()
    };
    let normals = ring.normals();
    for side in [1.0, -1.0] {
        // Negative, so that eroding widens each push.
        let mut wanted_m = vec![0.0_f64; count];
        for &(distance_m, left_m) in &pushes_m {
            let index = (distance_m / lap_m * count as f64).round() as usize % count;
            wanted_m[index] = wanted_m[index].min(-side * left_m);
        }
        let moves_m = blurred(&eroded(&wanted_m, 2 * BLUR_REACH), BLUR_REACH);
        for ((node, normal), move_m) in ring.nodes.iter_mut().zip(&normals).zip(moves_m) {
            node.position_m -= *normal * side * move_m;
        }
    }
    ring.respace();
    ring.resize(lap_m);
    ring.circuit().map(Some)
}
