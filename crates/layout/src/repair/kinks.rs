use glam::DVec2;

use crate::cyclic::{blurred, eroded, triples};
use crate::ring::{Node, Ring, STEP_M, perimeter_m, turn_rad};

/// A car that turns on 4.5 m gets round this with room to spare.
pub(crate) const KINK_RADIUS_M: f64 = 7.0;
/// Aims a little wide, since rejoining the old road tightens the corner again.
const OVERSHOOT: f64 = 1.2;
/// The eased road is back on the old one within about three times this.
const REJOIN_M: f64 = 16.0;
const MOST_ROUNDS: usize = 40;
const MOST_SWEEPS: usize = 400;

/// Opens corners that a car could not take, and gives the distances at which they were.
///
/// It passes a corner's excess turn to its neighbours, which keeps the length; smoothing the points would only pull
/// a narrow hairpin back without ever opening it.
pub(crate) fn ease_kinks(ring: &mut Ring, radius_m: f64) -> Vec<f64> {
    let (found_m, lap_m) = (kinks_m(ring, radius_m), perimeter_m(&ring.nodes));
    for _ in 0..MOST_ROUNDS {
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

fn kinks_m(ring: &Ring, radius_m: f64) -> Vec<f64> {
    let step_m = perimeter_m(&ring.nodes) / ring.nodes.len() as f64;
    let is_kink = |nodes: [_; 3]| turn_rad(nodes).abs() * radius_m > span_m(nodes);
    (0..).zip(triples(&ring.nodes)).filter(|&(_, nodes)| is_kink(nodes)).map(|(at, _)| f64::from(at) * step_m).collect()
}

fn span_m([before, node, after]: [Node; 3]) -> f64 {
    0.5 * (before.distance_m(&node) + node.distance_m(&after))
}

/// How far to turn the chord after each node so that no node turns too much.
fn swings_rad(ring: &Ring, radius_m: f64) -> Vec<f64> {
    let count = ring.nodes.len();
    let turns_rad: Vec<(f64, f64)> =
        triples(&ring.nodes).map(|nodes| (turn_rad(nodes), span_m(nodes) / radius_m)).collect();
    let mut swings_rad = vec![0.0; count];
    let mut unsettled: Vec<usize> = (0..count).collect();
    for _ in 0..MOST_SWEEPS {
        let mut touched = Vec::new();
        for index in unsettled {
            let (before, (turn_rad, most_rad)) = ((index + count - 1) % count, turns_rad[index]);
            let turn_rad = turn_rad + swings_rad[index] - swings_rad[before];
            let excess_rad = turn_rad - turn_rad.clamp(-most_rad, most_rad);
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
    let is_untouched: Vec<f64> = swings_rad.iter().map(|&swing_rad| f64::from(swing_rad == 0.0)).collect();
    let soft_m = blurred(&ring.get(|node| node.position_m), 1);
    for ((node, soft_m), kept) in ring.nodes.iter_mut().zip(soft_m).zip(blurred(&eroded(&is_untouched, 5), 2)) {
        node.position_m = soft_m.lerp(node.position_m, kept);
    }
}

/// Turning a chord would carry all later nodes along; taking the blur off that movement leaves only its local part.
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
    ring.nodes.iter_mut().zip(moves_m).for_each(|(node, move_m)| node.position_m += move_m);
}
