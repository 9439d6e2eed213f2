//! The ways of a map as edges between the places at which they meet.

use std::collections::{HashMap, HashSet};

use glam::{DVec2, I64Vec2};

use super::joints::place_key;
use crate::import::curve::{direction, length_m};
use crate::import::decode::{Flow, Way};
use crate::ring::Node;

/// The direction in which an edge leaves a junction is taken over this distance.
const HEADING_REACH_M: f64 = 8.0;

/// A part of a way from one junction to the next.
pub(super) struct Edge {
    /// The index of its way.
    pub way: usize,
    pub flow: Flow,
    pub length_m: f64,
    /// The indices of the junctions at its first and its last node.
    pub junctions: [usize; 2],
    /// The direction in which it leaves each of them.
    headings: [DVec2; 2],
    nodes: Vec<Node>,
}

/// An edge, driven one way.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Leg {
    pub edge: usize,
    pub is_reversed: bool,
}

pub(super) type Route = Vec<Leg>;

pub(super) struct Graph {
    /// In the order of the file.
    pub edges: Vec<Edge>,
    /// The legs that leave each junction.
    pub exits: Vec<Vec<Leg>>,
}

impl Leg {
    pub fn reversed(self) -> Self {
        Self {
            is_reversed: !self.is_reversed,
            ..self
        }
    }
}

impl Graph {
    pub fn new(ways: &[Way]) -> Self {
        // The first way at each place, and whether another is there too.
        let mut users: HashMap<I64Vec2, (usize, bool)> = HashMap::new();
        for (index, way) in ways.iter().enumerate() {
            for node in &way.nodes {
                let (first, is_shared) = users.entry(place_key(node.position_m)).or_insert((index, false));
                *is_shared |= *first != index;
            }
        }
        let mut graph = Self {
            edges: Vec::new(),
            exits: Vec::new(),
        };
        let mut junctions: HashMap<I64Vec2, usize> = HashMap::new();
        // A map may draw one road twice, which would double the number of loops each time.
        let mut drawn: HashSet<([usize; 2], i64)> = HashSet::new();
        for (index, way) in ways.iter().enumerate() {
            let mut first = 0;
            for last in 1..way.nodes.len() {
                if last + 1 < way.nodes.len() && !users[&place_key(way.nodes[last].position_m)].1 {
                    continue;
                }
                let nodes = &way.nodes[std::mem::replace(&mut first, last)..=last];
                let ends = [nodes[0], nodes[nodes.len() - 1]].map(|node| {
                    let count = junctions.len();
                    *junctions.entry(place_key(node.position_m)).or_insert(count)
                });
                let length_mm = (1000.0 * length_m(nodes)).round() as i64;
                if length_mm > 0 && drawn.insert(([ends[0].min(ends[1]), ends[0].max(ends[1])], length_mm)) {
                    graph.exits.resize(junctions.len(), Vec::new());
                    graph.add(index, way.flow, ends, nodes);
                }
            }
        }
        graph
    }

    fn add(&mut self, way: usize, flow: Flow, junctions: [usize; 2], nodes: &[Node]) {
        let [first, last] = [&nodes[0], &nodes[nodes.len() - 1]];
        let after_first = nodes.iter().find(|node| node.distance_m(first) >= HEADING_REACH_M);
        let before_last = nodes.iter().rfind(|node| node.distance_m(last) >= HEADING_REACH_M);
        let headings = [
            direction(first, after_first.unwrap_or(last)),
            direction(last, before_last.unwrap_or(first)),
        ];
        for (junction, is_reversed) in junctions.into_iter().zip([false, true]) {
            self.exits[junction].push(Leg {
                edge: self.edges.len(),
                is_reversed,
            });
        }
        self.edges.push(Edge {
            way,
            flow,
            length_m: length_m(nodes),
            junctions,
            headings,
            nodes: nodes.to_vec(),
        });
    }

    pub fn start_of(&self, leg: Leg) -> usize {
        self.edges[leg.edge].junctions[usize::from(leg.is_reversed)]
    }

    pub fn end_of(&self, leg: Leg) -> usize {
        self.start_of(leg.reversed())
    }

    /// The cosine of the turn from one leg into the next.
    pub fn straightness(&self, from: Leg, to: Leg) -> f64 {
        let heading = |leg: Leg| self.edges[leg.edge].headings[usize::from(leg.is_reversed)];
        -heading(from.reversed()).dot(heading(to))
    }

    /// The length of a leg if it goes with its way's traffic, the negative if against it, and zero on a two-way road.
    pub fn with_traffic_m(&self, leg: Leg) -> f64 {
        let Edge { flow, length_m, .. } = self.edges[leg.edge];
        match (flow, leg.is_reversed) {
            (Flow::Both, _) => 0.0,
            (Flow::Forward, false) | (Flow::Backward, true) => length_m,
            _ => -length_m,
        }
    }

    pub fn length_m(&self, route: &[Leg]) -> f64 {
        route.iter().map(|leg| self.edges[leg.edge].length_m).sum()
    }

    pub fn nodes_of(&self, route: &[Leg]) -> Vec<Node> {
        let mut nodes: Vec<Node> = Vec::new();
        for leg in route {
            nodes.pop();
            let first = nodes.len();
            nodes.extend(&self.edges[leg.edge].nodes);
            if leg.is_reversed {
                nodes[first..].reverse();
            }
        }
        nodes
    }
}
