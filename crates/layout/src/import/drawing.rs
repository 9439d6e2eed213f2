//! The points of a file on their way to being a circuit.

use glam::DVec2;

use super::refusal::Refusal;
use super::{centre, globe};
use crate::ring::Node;

/// A line of points in order, and what is known of it.
#[derive(Default)]
pub(super) struct Drawing {
    pub name: Option<String>,
    pub nodes: Vec<Node>,
    /// The line of the file that each node is on. It is empty if they have none.
    pub lines: Vec<usize>,
    pub has_widths: bool,
    /// Whether the points cannot be a scale model, as those from longitude and latitude cannot.
    pub is_full_size: bool,
    /// Whether a logger recorded the points, so that some may be wrong.
    pub is_log: bool,
    /// Where the file says that a lap begins.
    pub start_line_m: Option<DVec2>,
    /// The longitude and latitude of the plan's origin.
    pub origin_deg: Option<DVec2>,
    /// The circuits or laps that the file holds, if it has several.
    pub choices: Vec<String>,
    pub notes: Vec<String>,
}

impl Drawing {
    /// Drops the nodes that are not wanted, by their index, and gives how many those were.
    pub fn retain(&mut self, is_wanted: impl Fn(usize, &Node) -> bool) -> usize {
        let wanted: Vec<usize> = (0..self.nodes.len())
            .filter(|&index| is_wanted(index, &self.nodes[index]))
            .collect();
        let dropped = self.nodes.len() - wanted.len();
        self.lines = wanted
            .iter()
            .filter_map(|&index| self.lines.get(index).copied())
            .collect();
        self.nodes = wanted.iter().map(|&index| self.nodes[index]).collect();
        dropped
    }

    /// Replaces the nodes by some that were worked out, and so are on no line of the file.
    pub fn redraw(&mut self, nodes: Vec<Node>) {
        self.nodes = nodes;
        self.lines.clear();
    }

    /// Becomes the middle of two borders, in the direction of the first.
    pub fn become_road_between(&mut self, first: &[Node], second: &[Node]) {
        self.redraw(centre::between(first, second));
        self.has_widths = true;
        self.is_log = false;
    }

    /// Lays the points of a map out about another origin.
    pub fn move_origin_to(&mut self, origin_deg: Option<DVec2>) {
        let Some((from_deg, to_deg)) = self.origin_deg.zip(origin_deg) else {
            return;
        };
        for node in &mut self.nodes {
            node.position_m = globe::plan_m(to_deg, globe::degrees_of(from_deg, node.position_m));
        }
        self.origin_deg = origin_deg;
    }

    /// A refusal that says where in the file the node with this index is.
    pub fn refusal_at(&self, index: usize, cause: String) -> Refusal {
        match self.lines.get(index) {
            Some(&line) => Refusal::on_line(line, cause),
            None => format!("point {} of the line: {cause}", index + 1).into(),
        }
    }

    /// Makes the road flat unless every node has a height, or a logger has only missed some.
    pub fn settle_heights(&mut self) {
        let missing = self.nodes.iter().filter(|node| node.height_m.is_nan()).count();
        let first_m = self
            .nodes
            .iter()
            .map(|node| node.height_m)
            .find(|height_m| !height_m.is_nan());
        if let Some(mut latest_m) = first_m.filter(|_| self.is_log || missing == 0) {
            for node in &mut self.nodes {
                if node.height_m.is_nan() {
                    node.height_m = latest_m;
                }
                latest_m = node.height_m;
            }
            return;
        }
        if first_m.is_some() {
            self.notes
                .push(format!("Left out the heights, as {missing} of the points have none."));
        }
        for node in &mut self.nodes {
            node.height_m = 0.0;
        }
    }
}
