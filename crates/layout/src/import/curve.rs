//! Lines of nodes that need not close: their lengths, and smooth curves through them.

use glam::DVec2;

use crate::ring::Node;

/// Sides that meet at more than 60° make a corner, which no curve is drawn round.
const MIN_COSINE_OF_CURVE: f64 = 0.5;
/// A side is cut into no more parts than this, however long it is.
const MAX_PARTS: f64 = 50.0;

pub(super) fn length_m(nodes: &[Node]) -> f64 {
    nodes.windows(2).map(|side| side[0].distance_m(&side[1])).sum()
}

pub(super) fn direction(from: &Node, to: &Node) -> DVec2 {
    (to.position_m - from.position_m).normalize_or_zero()
}

/// The nodes `reach` places before and after one. They stop at a line's ends, unless it ends where it began.
fn around(nodes: &[Node], index: usize, reach: usize) -> [&Node; 2] {
    let last = nodes.len() - 1;
    if last > 2 * reach && nodes[0].position_m == nodes[last].position_m {
        [&nodes[(index + last - reach) % last], &nodes[(index + reach) % last]]
    } else {
        [&nodes[index.saturating_sub(reach)], &nodes[(index + reach).min(last)]]
    }
}

/// The direction of a line at a node, from those up to `reach` places before and after it.
pub(super) fn direction_at(nodes: &[Node], index: usize, reach: usize) -> DVec2 {
    let [before, after] = around(nodes, index, reach);
    direction(before, after)
}

/// The size of the box round some places.
pub(super) fn extent(places: impl Iterator<Item = DVec2> + Clone) -> DVec2 {
    places.clone().fold(DVec2::NEG_INFINITY, DVec2::max) - places.fold(DVec2::INFINITY, DVec2::min)
}

/// The nodes strictly between two, about `step_m` apart, on the cubic that has these directions at its ends.
pub(super) fn bridge(
    [from, to]: [Node; 2],
    [leaving, arriving]: [DVec2; 2],
    step_m: f64,
) -> impl Iterator<Item = Node> {
    let chord_m = to.position_m - from.position_m;
    let [leaving_m, arriving_m] = [leaving, arriving].map(|direction| direction * chord_m.length() - chord_m);
    let parts = (chord_m.length() / step_m).round().min(MAX_PARTS);
    (1..parts as usize).map(move |part| {
        let share = part as f64 / parts;
        let mut node = from.towards(to, share);
        node.position_m += (leaving_m * (1.0 - share) - arriving_m * share) * share * (1.0 - share);
        node
    })
}

/// Adds nodes on a smooth curve wherever two are far apart, since the straight between them would cut a corner.
pub(super) fn densified(nodes: &[Node], step_m: f64) -> Vec<Node> {
    let mut dense: Vec<Node> = nodes.first().copied().into_iter().collect();
    for (index, side) in nodes.windows(2).enumerate() {
        let chord = direction(&side[0], &side[1]);
        let directions = [index, index + 1].map(|end| {
            let [before, after] = around(nodes, end, 1);
            let is_in_curve = direction(before, &nodes[end]).dot(direction(&nodes[end], after)) > MIN_COSINE_OF_CURVE;
            if is_in_curve { direction(before, after) } else { chord }
        });
        dense.extend(bridge([side[0], side[1]], directions, step_m));
        dense.push(side[1]);
    }
    dense
}

/// Replaces each run of nodes within `reach_m` of its first by their mean, with the index of that first.
pub(super) fn clusters(nodes: &[Node], reach_m: f64) -> impl Iterator<Item = (usize, Node)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = next;
        let (first, others) = nodes[start..].split_first()?;
        let near = others.iter().take_while(|node| node.distance_m(first) < reach_m);
        let mut mean = *first;
        next += 1;
        for node in near {
            next += 1;
            mean = mean.towards(*node, 1.0 / (next - start) as f64);
        }
        Some((start, mean))
    })
}
