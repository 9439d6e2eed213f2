//! A limit on how much work a circuit from outside can ask of the checks and repairs.

use std::f64::consts::TAU;
use std::ops::ControlFlow;

use glam::DVec2;
use hairpin_track::Circuit;

use crate::placed::PlacedStretch;
use crate::ring::Node;
use crate::sweep::near_pairs;

/// The most stretches in a lap: one for every 2 m of the longest lap.
const MAX_STRETCHES: usize = 100_000;
/// The most that a lap may turn in all. The Isle of Man course, with some 200 corners, makes less than 50 full turns.
const MAX_FULL_TURNS: f64 = 2000.0;
/// The most neighbours that stretches may have on average. Those of a metre on a road 20 m wide have 20 each way.
const MAX_NEIGHBOURS: usize = 100;
/// The pairs of neighbours that any lap is allowed, so that a short one may be as crowded as it likes.
const FREE_PAIRS: usize = 200_000;
/// The distance between the points by which a drawing is judged.
const SAMPLE_STEP_M: f64 = 10.0;

/// Refuses a circuit with so many stretches, turns or layers that measuring it would take more than a moment.
pub fn check_bulk(circuit: &Circuit) -> Result<(), String> {
    let count = circuit.stretches().len();
    if count > MAX_STRETCHES {
        return Err(format!(
            "the lap has {count} stretches, and may have at most {MAX_STRETCHES}"
        ));
    }
    let lap = PlacedStretch::lap(circuit);
    let turns = lap[count - 1].end.winding_rad / TAU;
    if turns > MAX_FULL_TURNS {
        return Err(format!(
            "the corners add up to {turns:.0} full turns, and may be at most {MAX_FULL_TURNS}"
        ));
    }
    let mut bends = Vec::with_capacity(count);
    for placed in &lap {
        cut_into_bends(placed, &mut bends);
    }
    let boxes = bends
        .iter()
        .map(|bend| (bend.chord_m(), bend.bulge_m() + 0.5 * bend.widest_m()));
    let Some(index) = crowded_at(boxes, MAX_NEIGHBOURS) else {
        return Ok(());
    };
    let distance_m = bends[index].start.distance_m;
    Err(format!(
        "{distance_m:.0} m into the lap, the road lies on top of itself many times, or is cut too finely"
    ))
}

/// Refuses evenly spaced points that lie on top of each other, before they are smoothed and fitted.
pub(crate) fn check_drawing(nodes: &[Node], step_m: f64) -> Result<(), String> {
    let samples_m: Vec<DVec2> = nodes
        .iter()
        .step_by((SAMPLE_STEP_M / step_m) as usize)
        .map(|node| node.position_m)
        .collect();
    // On a lap that is not on top of itself, each side has one neighbour.
    match crowded_at(samples_m.windows(2).map(|side| ([side[0], side[1]], 1.0)), 3) {
        Some(_) => Err("most of the road lies on top of itself; give one lap only, with its points in order".into()),
        None => Ok(()),
    }
}

/// Cuts a stretch into bends of a radian or less, since a coil may lie on itself within one stretch.
fn cut_into_bends(placed: &PlacedStretch, bends: &mut Vec<PlacedStretch>) {
    if placed.end.winding_rad - placed.start.winding_rad <= 1.0 {
        bends.push(*placed);
    } else {
        for half in &placed.halves() {
            cut_into_bends(half, bends);
        }
    }
}

/// If the line segments have more than `max_neighbours` neighbours each on average, the index of a crowded one.
fn crowded_at(segments: impl ExactSizeIterator<Item = ([DVec2; 2], f64)>, max_neighbours: usize) -> Option<usize> {
    let mut pairs_left = FREE_PAIRS + max_neighbours * segments.len();
    let count = |first: usize, _| {
        pairs_left -= 1;
        if pairs_left == 0 {
            ControlFlow::Break(first)
        } else {
            ControlFlow::Continue(())
        }
    };
    near_pairs(segments, count).break_value()
}
