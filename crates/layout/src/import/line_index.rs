//! Finds the nearest point of a line quickly.

use glam::DVec2;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Line};

use super::curve::direction;
use crate::ring::Node;

/// So many of the nearest sides are searched for one that runs the right way.
const MAX_SIDES_TRIED: usize = 24;
/// A side runs the same way if it is within 60° of a direction.
const MIN_COSINE: f64 = 0.5;

pub(super) struct LineIndex {
    nodes: Vec<Node>,
    /// Each side, with the index of the node that it begins at.
    sides: RTree<GeomWithData<Line<[f64; 2]>, usize>>,
}

/// The point of a line that is nearest to some place, and the line's direction there.
#[derive(Clone, Copy)]
pub(super) struct Foot {
    pub node: Node,
    pub direction: DVec2,
}

impl LineIndex {
    pub fn new(nodes: Vec<Node>) -> Self {
        // The tree cannot order a side whose length is zero or not a number.
        let is_measurable =
            |side: &[Node]| (1e-6..1e9).contains(&side[0].distance_m(&side[1])) && side[0].position_m.length() < 1e12;
        let sides = nodes.windows(2).enumerate().filter(|(_, side)| is_measurable(side));
        let sides = sides.map(|(index, side)| {
            GeomWithData::new(Line::new(side[0].position_m.into(), side[1].position_m.into()), index)
        });
        Self {
            sides: RTree::bulk_load(sides.collect()),
            nodes,
        }
    }

    pub fn nearest(&self, place_m: DVec2) -> Option<Foot> {
        self.feet(place_m).next()
    }

    /// The nearest point at which the line runs this way, and so is not a crossing road or the far leg of a hairpin.
    pub fn nearest_along(&self, place_m: DVec2, direction: DVec2) -> Option<Foot> {
        self.feet(place_m)
            .take(MAX_SIDES_TRIED)
            .find(|foot| foot.direction.dot(direction) > MIN_COSINE)
    }

    fn feet(&self, place_m: DVec2) -> impl Iterator<Item = Foot> {
        let sides = (place_m.length() < 1e12).then(|| self.sides.nearest_neighbor_iter(place_m.into()));
        sides.into_iter().flatten().map(move |side| {
            let [from, to] = [self.nodes[side.data], self.nodes[side.data + 1]];
            let direction = direction(&from, &to);
            let share = (place_m - from.position_m).dot(direction) / from.distance_m(&to);
            Foot {
                node: from.towards(to, share.clamp(0.0, 1.0)),
                direction,
            }
        })
    }
}
