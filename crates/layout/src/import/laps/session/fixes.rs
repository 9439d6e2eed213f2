//! Drops the fixes at which a logger leapt off the road and back.

use crate::import::drawing::Drawing;
use crate::import::median::median;

/// A step is a leap if it is at least this long, and this many times as long as the steps round it.
const SHORTEST_LEAP_M: f64 = 12.0;
const LEAP_RATIO: f64 = 6.0;
/// The steps to each side that say what is usual.
const USUAL_REACH: usize = 10;
/// A logger that is lost for longer than this many fixes spoils its lap, which is then left out.
const MAX_BAD_RUN: usize = 50;

pub(in crate::import::laps) fn drop_bad_fixes(drawing: &mut Drawing) {
    // A logger that writes more often than it gets a fix repeats each.
    let positions_m: Vec<glam::DVec2> = drawing.nodes.iter().map(|node| node.position_m).collect();
    drawing.retain(|index, node| index == 0 || node.position_m != positions_m[index - 1]);

    let nodes = &drawing.nodes;
    let steps_m: Vec<f64> = nodes.windows(2).map(|side| side[0].distance_m(&side[1])).collect();
    let usual_m = |step: usize| {
        let around_m = &steps_m[step.saturating_sub(USUAL_REACH)..steps_m.len().min(step + USUAL_REACH)];
        median(around_m.iter().copied())
    };
    let is_leap = |step: usize| steps_m[step] > SHORTEST_LEAP_M && steps_m[step] > LEAP_RATIO * usual_m(step);
    let mut is_bad = vec![false; nodes.len()];
    let mut out = 0;
    while out < steps_m.len() {
        let returns = |back: &usize| {
            let driven_m = 1.5 * usual_m(out) * (back + 1 - out) as f64;
            is_leap(*back) && nodes[out].distance_m(&nodes[back + 1]) < 0.5 * steps_m[out] + driven_m
        };
        if is_leap(out)
            && let Some(back) = (out + 1..steps_m.len()).take(MAX_BAD_RUN).find(returns)
        {
            is_bad[out + 1..=back].fill(true);
            out = back;
        }
        out += 1;
    }
    let dropped = drawing.retain(|index, _| !is_bad[index]);
    if dropped > 0 {
        drawing
            .notes
            .push(format!("Left out {dropped} fix(es) that leapt off the road and back."));
    }
}
