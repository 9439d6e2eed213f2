//! Opens corners that are too tight for a car.

use glam::DVec2;

use crate::cyclic::{blurred, eroded, triples};
use crate::ring::{Node, Ring, STEP_M, mean_side_m, perimeter_m, turn_rad};

/// The radius that a kink is opened to. A car that turns on 4.5 m gets round it with room to spare.
pub(crate) const KINK_RADIUS_M: f64 = 7.0;
/// The factor by which easing aims wide, since rejoining the old road tightens the corner again.
const OVERSHOOT: f64 = 1.2;
/// The eased road is back on the old one within about three times this.
const REJOIN_M: f64 = 16.0;
const MAX_ROUNDS: usize = 40;
const MAX_SWEEPS: usize = 400;

/// Opens corners that a car could not take, and gives the distances at which they were.
///
/// It passes a corner's excess turn to its neighbours, which keeps the length; smoothing the points would only pull
/// a narrow hairpin back without ever opening it.
pub(crate) fn ease_kinks(ring: &mut Ring, radius_m: f64) -> Vec<f64> {
    let found_m = kinks_m(ring, radius_m);
    let lap_m = perimeter_m(&ring.nodes);
    for _ in 0..MAX_ROUNDS {
        if kinks_m(ring, radius_m).is_empty() {
            break;
        }
        let swings_rad = swings_rad(ring, OVERSHOOT * radius_m);
        bend(ring, &swings_rad);
        soften(ring, &swings_rad);
        ring.respace();
        ring.resize(lap_m);
    }
    found_m
}

/// The distances round the lap of the nodes that turn more tightly than this radius.
fn kinks_m(ring: &Ring, radius_m: f64) -> Vec<f64> {
    let step_m = perimeter_m(&ring.nodes) / ring.nodes.len() as f64;
    let is_kink = |nodes: [Node; 3]| turn_rad(nodes).abs() * radius_m > mean_side_m(nodes);
    (0..)
        .zip(triples(&ring.nodes))
        .filter(|&(_, nodes)| is_kink(nodes))
        .map(|(at, _)| f64::from(at) * step_m)
        .collect()
}

/// How far to turn the chord after each node so that no node turns too much.
fn swings_rad(ring: &Ring, radius_m: f64) -> Vec<f64> {
    let count = ring.nodes.len();
    // Each node's turn, and the most that it may turn.
    let turns_rad: Vec<(f64, f64)> = triples(&ring.nodes)
        .map(|nodes| (turn_rad(nodes), mean_side_m(nodes) / radius_m))
        .collect();
    let mut swings_rad = vec![0.0; count];
    let mut unsettled: Vec<usize> = (0..count).collect();
    for _ in 0..MAX_SWEEPS {
        let mut touched = Vec::new();
        for index in unsettled {
            let before = (index + count - 1) % count;
            let (turn_rad, max_rad) = turns_rad[index];
            let turn_rad = turn_rad + swings_rad[index] - swings_rad[before];
            let excess_rad = turn_rad - turn_rad.clamp(-max_rad, max_rad);
            if excess_rad.abs() > 1e-3 {
                swings_rad[before] += 0.5 * excess_rad;
                swings_rad[index] -= 0.5 * excess_rad;
                touched.extend([before, (index + 1) % count]);
            }
        }
        touched.sort_unstable();
        touched.dedup();
        unsettled = touched;
    }
    swings_rad
}

/// Blends the ends of each eased corner into the road, since biarcs overshoot where curvature jumps.
fn soften(ring: &mut Ring, swings_rad: &[f64]) {
    let untouched: Vec<f64> = swings_rad
        .iter()
        .map(|&swing_rad| if swing_rad == 0.0 { 1.0 } else { 0.0 })
        .collect();
    let soft_m = blurred(&ring.get(|node| node.position_m), 1);
    let kept_shares = blurred(&eroded(&untouched, 5), 2);
    for ((node, soft_m), kept) in ring.nodes.iter_mut().zip(soft_m).zip(kept_shares) {
        node.position_m = soft_m.lerp(node.position_m, kept);
    }
}

/// Turns each chord by its swing. That would carry all later nodes along, so the blur of the movement is taken off,
/// which leaves only its local part.
fn bend(ring: &mut Ring, swings_rad: &[f64]) {
    let changes_m: Vec<DVec2> = triples(&ring.nodes)
        .zip(swings_rad)
        .map(|([_, node, next], &swing_rad)| {
            (DVec2::from_angle(swing_rad) - DVec2::X).rotate(next.position_m - node.position_m)
        })
        .collect();
    let mut moves_m = Vec::with_capacity(changes_m.len());
    let mut moved_m = DVec2::ZERO;
    for (change_m, broad_m) in changes_m.iter().zip(blurred(&changes_m, (REJOIN_M / STEP_M) as usize)) {
        moves_m.push(moved_m);
        moved_m += *change_m - broad_m;
    }
    for (node, move_m) in ring.nodes.iter_mut().zip(moves_m) {
        node.position_m += move_m;
    }
}
