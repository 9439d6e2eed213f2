//! The middle of a road, with its width and bank, from its two borders.

mod cones;

use super::curve::{clusters, densified, direction_at, length_m};
use super::line_index::LineIndex;
use super::median::median;
use crate::ring::Node;
pub(super) use cones::between_cones;

const STEP_M: f64 = 3.0;
/// Two lines are compared at about so many places.
const COMPARED_POINTS: usize = 200;
/// Lines that are nearer are two laps of one line, and lines that are further apart are two roads.
const WIDTHS_M: std::ops::RangeInclusive<f64> = 2.5..=40.0;
/// A border's ends are joined if they are no further apart than this many of its longest steps.
const CLOSING_STEPS: f64 = 2.0;
const STEEPEST_BANK_DEG: f64 = 45.0;

/// Whether two lines run side by side from end to end, a road's width apart, and never change sides.
pub(super) fn are_borders(first: &[Node], second: &[Node]) -> bool {
    if first.len().min(second.len()) < 4 || !(0.7..1.43).contains(&(length_m(first) / length_m(second))) {
        return false;
    }
    let other = index_alongside(first, second);
    let left_m = |index: usize| {
        let forward = direction_at(first, index, 1);
        let foot = other.nearest_along(first[index].position_m, forward)?;
        let across_m = foot.node.position_m - first[index].position_m;
        Some(across_m.length().copysign(forward.perp_dot(across_m)))
    };
    let compared = (0..first.len()).step_by(first.len().div_ceil(COMPARED_POINTS));
    let lefts_m: Vec<f64> = compared.map(|index| left_m(index).unwrap_or(0.0)).collect();
    let usual_m = median(lefts_m.iter().copied());
    let alike = lefts_m
        .iter()
        .filter(|left_m| (0.3..3.0).contains(&(*left_m / usual_m)))
        .count();
    WIDTHS_M.contains(&usual_m.abs()) && 10 * alike >= 9 * lefts_m.len()
}

/// The line that is as far from one border as from the other, in the direction of the first.
pub(super) fn between(first: &[Node], second: &[Node]) -> Vec<Node> {
    let guide = smooth_border(first);
    let borders = [LineIndex::new(guide.clone()), index_alongside(first, second)];
    let middle_at = |index: usize| {
        let forward = direction_at(&guide, index, 1);
        let mut middle = guide[index];
        let mut edges = [middle; 2];
        // Where the width changes, the nearest point across is not yet opposite. A second look from the middle is.
        for _ in 0..2 {
            for (edge, border) in edges.iter_mut().zip(&borders) {
                *edge = border.nearest_along(middle.position_m, forward)?.node;
            }
            middle = edges[0].towards(edges[1], 0.5);
        }
        let across_m = edges[1].position_m - edges[0].position_m;
        middle.width_m = across_m.length();
        let left_fall_m = (edges[0].height_m - edges[1].height_m) * forward.perp_dot(across_m).signum();
        middle.bank_deg = left_fall_m
            .atan2(middle.width_m)
            .to_degrees()
            .clamp(-STEEPEST_BANK_DEG, STEEPEST_BANK_DEG);
        Some(middle)
    };
    (0..guide.len()).filter_map(middle_at).collect()
}

/// How far the second border is to the left of the first, on the whole.
fn side_of_m(first: &[Node], second: &[Node]) -> f64 {
    let other = LineIndex::new(second.to_vec());
    let left_m = |index: usize| {
        let place_m = first[index].position_m;
        Some(direction_at(first, index, 1).perp_dot(other.nearest(place_m)?.node.position_m - place_m))
    };
    (0..first.len()).filter_map(left_m).sum()
}

/// The second border, turned if need be to run the way that the first does.
fn index_alongside(first: &[Node], second: &[Node]) -> LineIndex {
    let mut border = smooth_border(second);
    let as_drawn = LineIndex::new(border.clone());
    let agreement = |index: usize| {
        Some(
            as_drawn
                .nearest(first[index].position_m)?
                .direction
                .dot(direction_at(first, index, 1)),
        )
    };
    let compared = (0..first.len()).step_by(first.len().div_ceil(COMPARED_POINTS).max(1));
    if compared.filter_map(agreement).sum::<f64>() >= 0.0 {
        return as_drawn;
    }
    border.reverse();
    LineIndex::new(border)
}

/// A border with a node about every [`STEP_M`]. If its ends nearly meet, it ends where it began.
fn smooth_border(nodes: &[Node]) -> Vec<Node> {
    let mut nodes: Vec<Node> = clusters(nodes, 0.5 * STEP_M).map(|(_, node)| node).collect();
    if let [first, _, .., last] = nodes[..] {
        let longest_m = nodes
            .windows(2)
            .map(|side| side[0].distance_m(&side[1]))
            .fold(0.0, f64::max);
        let gap_m = last.distance_m(&first);
        let is_ahead = (first.position_m - last.position_m).dot(direction_at(&nodes, nodes.len() - 1, 1)) > 0.0;
        if is_ahead && gap_m < (CLOSING_STEPS * longest_m).min(0.3 * length_m(&nodes)) {
            nodes.push(first);
        }
    }
    densified(&nodes, STEP_M)
}
