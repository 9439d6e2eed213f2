//! A limit on how much work a circuit from outside can ask of the checks and repairs.

use std::f64::consts::TAU;
use std::ops::ControlFlow;

use glam::DVec2;
use hairpin_track::Circuit;

use crate::placed::Placed;
use crate::ring::Node;
use crate::sweep::near_pairs;

/// One for every 2 m of the longest lap.
const MOST_STRETCHES: usize = 100_000;
/// The Isle of Man course has some 200 corners, which is less than 50 full turns.
const MOST_FULL_TURNS: f64 = 2000.0;
/// Stretches of a metre on a road 20 m wide have 20 neighbours each way.
const MOST_NEIGHBOURS: usize = 100;
/// A short lap may be as crowded as it likes.
const FREE_PAIRS: usize = 200_000;
/// Between the points by which a drawing is judged.
const SAMPLE_STEP_M: f64 = 10.0;

/// Refuses a circuit with so many stretches, turns or layers that measuring it would take more than a moment.
pub fn check_bulk(circuit: &Circuit) -> Result<(), String> {
    let count = circuit.stretches().len();
    if count > MOST_STRETCHES {
        return Err(format!("the lap has {count} stretches, and may have at most {MOST_STRETCHES}"));
    }
    let lap = Placed::lap(circuit);
    let turns = lap[count - 1].end.winding_rad / TAU;
    if turns > MOST_FULL_TURNS {
        return Err(format!("the corners add up to {turns:.0} full turns, and may be at most {MOST_FULL_TURNS}"));
    }
    let mut pieces = Vec::with_capacity(count);
    lap.iter().for_each(|placed| cut_into_bends(placed, &mut pieces));
    let boxes = pieces.iter().map(|piece| (piece.chord_m(), piece.bulge_m() + 0.5 * piece.widest_m()));
    crowded_at(boxes, MOST_NEIGHBOURS).map_or(Ok(()), |index| {
        let distance_m = pieces[index].start.distance_m;
        Err(format!("{distance_m:.0} m into the lap, the road lies on top of itself many times, or is cut too finely"))
    })
}

/// The same for evenly spaced points, before they are smoothed and fitted.
pub(crate) fn check_drawing(nodes: &[Node], step_m: f64) -> Result<(), String> {
    let samples_m: Vec<DVec2> =
        nodes.iter().step_by((SAMPLE_STEP_M / step_m) as usize).map(|node| node.position_m).collect();
    // A lap that is not on top of itself has one.
    match crowded_at(samples_m.windows(2).map(|side| ([side[0], side[1]], 1.0)), 3) {
        Some(_) => Err("most of the road lies on top of itself; give one lap only, with its points in order".into()),
        None => Ok(()),
    }
}

/// A coil may lie on itself within one stretch.
fn cut_into_bends(placed: &Placed, pieces: &mut Vec<Placed>) {
    if placed.end.winding_rad - placed.start.winding_rad <= 1.0 {
        pieces.push(*placed);
    } else {
        placed.halves().iter().for_each(|half| cut_into_bends(half, pieces));
    }
}

/// One of the segments, if they have more than this many neighbours each.
fn crowded_at(segments: impl ExactSizeIterator<Item = ([DVec2; 2], f64)>, most_neighbours: usize) -> Option<usize> {
    let mut pairs_left = FREE_PAIRS + most_neighbours * segments.len();
    let count = |first: usize, _| {
        pairs_left -= 1;
        if pairs_left == 0 { ControlFlow::Break(first) } else { ControlFlow::Continue(()) }
    };
    near_pairs(segments, count).break_value()
}
