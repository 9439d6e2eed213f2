//! Cuts a path into laps at a line across it.

use glam::DVec2;

use crate::import::curve::{direction, direction_at};
use crate::ring::Node;

const SHORTEST_LAP_M: f64 = 80.0;

/// A gate reaches to each side by this share of the lap, within limits, since a small track's roads lie closer together.
const REACH_SHARE: f64 = 0.012;
const REACHES_M: [f64; 2] = [2.0, 15.0];
/// A pass counts if it is within 45° of the gate's direction.
const MIN_COSINE: f64 = 0.7;

/// A line across the path at one of its nodes.
pub(super) struct Gate {
    index: usize,
    place_m: DVec2,
    forward: DVec2,
}

/// The part of a path from one pass of a gate to the next.
pub(super) struct Lap {
    /// The indices of the nodes just before each pass.
    pub first: usize,
    pub last: usize,
    pub length_m: f64,
    /// How far apart on the gate its two passes are.
    pub miss_m: f64,
}

#[derive(Clone, Copy)]
struct Pass {
    /// The index of the node just before it.
    index: usize,
    distance_m: f64,
    node: Node,
}

/// The distance of each node along a path.
pub(super) fn distances_m(path: &[Node]) -> Vec<f64> {
    let mut passed_m = 0.0;
    let distance_m = |index: usize| {
        passed_m += path[index].distance_m(&path[index.saturating_sub(1)]);
        passed_m
    };
    (0..path.len()).map(distance_m).collect()
}

impl Gate {
    pub fn at(path: &[Node], index: usize) -> Self {
        Self {
            index,
            place_m: path[index].position_m,
            forward: direction_at(path, index, 2),
        }
    }

    /// The laps between the passes, before and after the gate's own.
    pub fn laps(&self, path: &[Node], distances_m: &[f64]) -> Vec<Lap> {
        let own = Pass {
            index: self.index,
            distance_m: distances_m[self.index],
            node: path[self.index],
        };
        let mut passes = self.passes((0..self.index).rev(), own, path, distances_m);
        passes.reverse();
        passes.push(own);
        passes.extend(self.passes(self.index + 1..path.len() - 1, own, path, distances_m));
        let lap = |pair: &[Pass]| Lap {
            first: pair[0].index,
            last: pair[1].index,
            length_m: pair[1].distance_m - pair[0].distance_m,
            miss_m: pair[0].node.distance_m(&pair[1].node),
        };
        passes.windows(2).map(lap).collect()
    }

    /// The passes on these sides of the path, each at least a lap from the one that was found before it.
    fn passes(&self, sides: impl Iterator<Item = usize>, own: Pass, path: &[Node], distances_m: &[f64]) -> Vec<Pass> {
        let mut passes: Vec<Pass> = Vec::new();
        for index in sides {
            let [from, to] = [&path[index], &path[index + 1]];
            let [from_m, to_m] = [from, to].map(|node| (node.position_m - self.place_m).dot(self.forward));
            if !(from_m < 0.0 && to_m >= 0.0) {
                continue;
            }
            let node = from.towards(*to, from_m / (from_m - to_m));
            let distance_m = distances_m[index] + from.distance_m(&node);
            let lap_m = (distance_m - passes.last().unwrap_or(&own).distance_m).abs();
            let reach_m = (REACH_SHARE * lap_m).clamp(REACHES_M[0], REACHES_M[1]);
            let is_forward = direction(&path[index.saturating_sub(1)], to).dot(self.forward) > MIN_COSINE;
            if lap_m >= SHORTEST_LAP_M && is_forward && node.position_m.distance(self.place_m) <= reach_m {
                passes.push(Pass {
                    index,
                    distance_m,
                    node,
                });
            }
        }
        passes
    }
}

impl Lap {
    /// The lap's nodes from just before the gate to just past it, and so many more at each end as the path has.
    pub fn nodes<'a>(&self, path: &'a [Node], margin: usize) -> &'a [Node] {
        &path[self.first.saturating_sub(margin)..path.len().min(self.last + 4 + margin)]
    }
}
