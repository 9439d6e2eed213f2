//! A course that is marked by two rows of cones, which may be listed in any order.

use super::{between, side_of_m};
use crate::ring::{Node, perimeter_m};

/// A longer row is taken as it is listed, since ordering takes time that grows with the square of its length.
const MAX_ORDERED_CONES: usize = 2000;
const MAX_PASSES: usize = 20;
/// The file's order is kept if it makes a row no more than this times as long as the best that is found.
const TOLERATED_DETOUR: f64 = 1.05;

/// The middle of the course, in the direction that has the left row on the left.
pub(in crate::import) fn between_cones(left: Vec<Node>, right: Vec<Node>) -> Vec<Node> {
    let mut left = in_order(left);
    let right = in_order(right);
    if side_of_m(&left, &right) > 0.0 {
        left.reverse();
    }
    between(&left, &right)
}

/// The cones as a short round tour: nearest neighbours, and then 2-opt (Croes 1958).
fn in_order(listed: Vec<Node>) -> Vec<Node> {
    if listed.len() > MAX_ORDERED_CONES {
        return listed;
    }
    let mut tour = listed.clone();
    for next in 1..tour.len() {
        let away_m = |index: &usize| tour[*index].distance_m(&tour[next - 1]);
        let nearest = (next..tour.len()).min_by(|a, b| away_m(a).total_cmp(&away_m(b)));
        tour.swap(next, nearest.unwrap_or(next));
    }
    for _ in 0..MAX_PASSES {
        if !uncross(&mut tour) {
            break;
        }
    }
    if perimeter_m(&listed) <= TOLERATED_DETOUR * perimeter_m(&tour) {
        listed
    } else {
        tour
    }
}

/// Reverses each part of the tour that is shorter the other way round. Says whether there was one.
fn uncross(tour: &mut [Node]) -> bool {
    let mut has_changed = false;
    for first in 1..tour.len() {
        for last in first + 1..tour.len() {
            let [before, after] = [tour[first - 1], tour[(last + 1) % tour.len()]];
            let now_m = before.distance_m(&tour[first]) + tour[last].distance_m(&after);
            if before.distance_m(&tour[last]) + tour[first].distance_m(&after) < now_m - 1e-6 {
                tour[first..=last].reverse();
                has_changed = true;
            }
        }
    }
    has_changed
}
