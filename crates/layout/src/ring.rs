//! A lap as evenly spaced points: the form in which it is smoothed and bent.

use glam::DVec2;
use hairpin_track::{Circuit, plan_of};

use crate::close::close;
use crate::cyclic::{triples, value_at};
use crate::fit::{Waypoint, fit};
use crate::split::split_and_edit;
use crate::straighten::straightened;
use crate::way_back::{cut_off, with_way_back};

/// The distance between the nodes of a ring. The tightest hairpin still gets ten.
pub(crate) const STEP_M: f64 = 2.0;
const MIN_NODES: usize = 16;
const FIT_TOLERANCE_M: f64 = 0.06;
/// Gradient and bank change evenly along a stretch, so a road that has them needs a joint this often.
const RELIEF_STEP_M: f64 = 20.0;

/// A point of a centre line, with all that a file may say of it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Node {
    pub position_m: DVec2,
    pub width_m: f64,
    /// How far the middle of the road is to the left of the point.
    pub middle_left_m: f64,
    pub height_m: f64,
    pub bank_deg: f64,
    /// 0 on the road, and 1 on the way back that closes an open one.
    pub way_back: f64,
}

impl Node {
    /// The node at a share of the way from this one to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| from + (to - from) * share;
        Self {
            position_m: self.position_m + (other.position_m - self.position_m) * share,
            width_m: mix(self.width_m, other.width_m),
            middle_left_m: mix(self.middle_left_m, other.middle_left_m),
            height_m: mix(self.height_m, other.height_m),
            bank_deg: mix(self.bank_deg, other.bank_deg),
            way_back: mix(self.way_back, other.way_back),
        }
    }

    pub fn distance_m(&self, other: &Self) -> f64 {
        self.position_m.distance(other.position_m)
    }
}

/// The length of the closed polyline through these nodes.
pub(crate) fn perimeter_m(nodes: &[Node]) -> f64 {
    triples(nodes).map(|[_, node, next]| node.distance_m(&next)).sum()
}

/// The angle that a polyline turns through at the middle of three nodes, positive to the left.
pub(crate) fn turn_rad([before, node, after]: [Node; 3]) -> f64 {
    let arriving_m = node.position_m - before.position_m;
    let leaving_m = after.position_m - node.position_m;
    arriving_m.perp_dot(leaving_m).atan2(arriving_m.dot(leaving_m))
}

/// The mean length of the two sides that meet at the middle of three nodes.
pub(crate) fn mean_side_m([before, node, after]: [Node; 3]) -> f64 {
    0.5 * (before.distance_m(&node) + node.distance_m(&after))
}

/// Nodes about [`STEP_M`] apart from a circuit's start line. Only a ribbon has one at its end.
pub(crate) fn nodes_along(circuit: &Circuit) -> Vec<Node> {
    let road = circuit.road();
    let lap_m = circuit.length_m();
    let count = ((lap_m / STEP_M).round() as usize).max(MIN_NODES);
    let node = |index: usize| {
        let distance_m = lap_m * index as f64 / count as f64;
        let frame = if circuit.wraps() {
            road.frame_from(distance_m, 0.0)
        } else {
            road.frame(distance_m)
        };
        Node {
            position_m: plan_of(frame.centre_m),
            width_m: frame.width_m,
            height_m: frame.centre_m.y,
            bank_deg: frame.bank_rad.to_degrees(),
            ..Node::default()
        }
    };
    (0..count + usize::from(circuit.wraps())).map(node).collect()
}

/// A closed lap of nodes that are about [`STEP_M`] apart.
pub(crate) struct Ring {
    pub nodes: Vec<Node>,
}

impl Ring {
    /// Spaces nodes evenly along a closed polyline, from its first corner.
    pub fn along(corners: &[Node]) -> Self {
        let lap_m = perimeter_m(corners);
        let count = ((lap_m / STEP_M).round() as usize).max(MIN_NODES);
        let mut nodes = Vec::with_capacity(count);
        let mut passed_m = 0.0;
        for [_, from, to] in triples(corners) {
            let side_m = from.distance_m(&to);
            while nodes.len() < count {
                let along_m = lap_m * nodes.len() as f64 / count as f64 - passed_m;
                if along_m >= side_m {
                    break;
                }
                nodes.push(from.towards(to, along_m / side_m));
            }
            passed_m += side_m;
        }
        Self { nodes }
    }

    /// Spaces nodes evenly along a circuit, from its start line. A ribbon gets a way back.
    pub fn of(circuit: &Circuit) -> Self {
        let nodes = nodes_along(circuit);
        if circuit.wraps() {
            Self::along(&with_way_back(&nodes))
        } else {
            Self { nodes }
        }
    }

    /// Spaces the nodes evenly again. Moving them along the chords would ripple the curvature, so each chord is
    /// first bowed, by the four-point subdivision rule.
    pub fn respace(&mut self) {
        for _ in 0..2 {
            let nodes = &self.nodes;
            let count = self.nodes.len();
            let halves = triples(nodes).enumerate().flat_map(|(index, [before, from, to])| {
                let mut middle = from.towards(to, 0.5);
                let outer_m = before.position_m.midpoint(nodes[(index + 2) % count].position_m);
                middle.position_m += (middle.position_m - outer_m) / 8.0;
                [from, middle]
            });
            self.nodes = halves.collect();
        }
        *self = Self::along(&self.nodes);
    }

    /// Scales the plan to a length.
    pub fn resize(&mut self, lap_m: f64) {
        let scale = lap_m / perimeter_m(&self.nodes);
        for node in &mut self.nodes {
            node.position_m *= scale;
        }
    }

    /// One field of every node.
    pub fn get<T>(&self, field: impl Fn(&Node) -> T) -> Vec<T> {
        self.nodes.iter().map(field).collect()
    }

    /// Replaces one field of every node.
    pub fn set<T>(&mut self, values: Vec<T>, field: impl Fn(&mut Node) -> &mut T) {
        for (node, value) in self.nodes.iter_mut().zip(values) {
            *field(node) = value;
        }
    }

    /// The unit vector to the left of the road at each node.
    pub fn normals(&self) -> Vec<DVec2> {
        let normal = |[before, _, after]: [Node; 3]| (after.position_m - before.position_m).normalize_or_zero().perp();
        triples(&self.nodes).map(normal).collect()
    }

    /// Fits a circuit to the nodes, with their widths, heights and banks. With a way back, it is a ribbon without that.
    pub fn circuit(&self) -> Result<Circuit, String> {
        let waypoints = self.get(|node| Waypoint {
            position_m: node.position_m,
            width_m: node.width_m,
        });
        let plan = straightened(&fit(&waypoints, FIT_TOLERANCE_M)?)?;
        let lap_m = plan.length_m();
        let step_m = lap_m / self.nodes.len() as f64;
        let slopes: Vec<f64> = triples(&self.nodes)
            .map(|[before, _, after]| (after.height_m - before.height_m) / (2.0 * step_m))
            .collect();
        let banks_deg = self.get(|node| node.bank_deg);
        let has_relief = |distance_m: f64| {
            let near = [-RELIEF_STEP_M, 0.0, RELIEF_STEP_M].map(|ahead_m| (distance_m + ahead_m) / lap_m);
            near.iter()
                .any(|&share| value_at(&slopes, share).abs() + value_at(&banks_deg, share).abs() > 1e-9)
        };
        let mut cuts_m = Vec::new();
        let mut start_m = 0.0;
        for stretch in plan.stretches() {
            let parts = (stretch.length_m / RELIEF_STEP_M).ceil();
            let evenly = (1..parts as usize).map(|part| start_m + stretch.length_m * part as f64 / parts);
            cuts_m.extend(evenly.filter(|&cut_m| has_relief(cut_m)));
            start_m += stretch.length_m;
        }
        let with_relief = split_and_edit(&plan, cuts_m, |stretch, end_m| {
            stretch.gradient_deg = value_at(&slopes, end_m / lap_m).atan().to_degrees();
            stretch.bank_deg = value_at(&banks_deg, end_m / lap_m);
        })?;
        let lap = close(&with_relief)?;
        match self.nodes.iter().position(|node| node.way_back > 0.5) {
            Some(past_end) => cut_off(&lap, (past_end as f64 - 1.0) * step_m),
            None => Ok(lap),
        }
    }
}
