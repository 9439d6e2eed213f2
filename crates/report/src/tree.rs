//! A dendrogram that lies on its side.

use maud::{Markup, html};

use crate::colours::{DARK_BLUE, GRID};

const NAMES_PX: f64 = 180.0;
const SPAN_PX: f64 = 620.0;
const ROW_PX: f64 = 22.0;

/// A dendrogram: names that are joined two at a time, at distances from 0 to 1.
#[derive(Clone, Debug)]
pub struct Tree {
    /// The names of the leaves, from top to bottom.
    names: Vec<String>,
    joins: Vec<Join>,
    root: Node,
}

/// The place of a leaf or a join in the drawing.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Node {
    distance: f64,
    row: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Join {
    distance: f64,
    /// The upper branch, then the lower one.
    branches: [Node; 2],
}

impl Tree {
    /// A tree of one name.
    pub fn leaf(name: &str) -> Self {
        Self {
            names: vec![name.into()],
            joins: Vec::new(),
            root: Node {
                distance: 0.0,
                row: 0.0,
            },
        }
    }

    /// Joins this tree at `distance` to another, which is drawn beneath it.
    pub fn joined(mut self, lower: Self, distance: f64) -> Self {
        let rows_above = self.names.len() as f64;
        let lowered = |node: Node| Node {
            row: node.row + rows_above,
            ..node
        };
        let lower_root = lowered(lower.root);
        self.names.extend(lower.names);
        self.joins.extend(lower.joins.into_iter().map(|join| Join {
            branches: join.branches.map(lowered),
            ..join
        }));
        self.joins.push(Join {
            distance,
            branches: [self.root, lower_root],
        });
        self.root = Node {
            distance,
            row: self.root.row.midpoint(lower_root.row),
        };
        self
    }

    /// The names from top to bottom, an order in which near relatives are neighbours.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn figure(&self, axis_name: &str) -> Markup {
        let bottom_px = y_px(self.names.len() as f64 - 0.3);
        html! {
            figure.wide { svg width=(x_px(1.05)) height=(bottom_px + 46.0) font-size="13" text-anchor="middle" {
                @for tick in [0.0, 0.2, 0.4, 0.6, 0.8, 1.0] {
                    path d=(format!("M{} 8V{bottom_px}", x_px(tick))) stroke=(GRID) {}
                    text x=(x_px(tick)) y=(bottom_px + 16.0) { (tick) }
                }
                text x=(x_px(0.5)) y=(bottom_px + 38.0) { (axis_name) }
                @for (row, name) in self.names.iter().enumerate() {
                    text x=(NAMES_PX - 8.0) y=(y_px(row as f64) + 4.0) text-anchor="end" { (name) }
                }
                @for join in &self.joins { path fill="none" stroke=(DARK_BLUE) stroke-width="2" d=(join.path()) {} }
            } }
        }
    }
}

impl Join {
    /// The SVG path of the bracket that connects the two branches.
    fn path(&self) -> String {
        let [upper, lower] = self.branches;
        let start = format!("M{} {}", x_px(upper.distance), y_px(upper.row));
        format!(
            "{start}H{}V{}H{}",
            x_px(self.distance),
            y_px(lower.row),
            x_px(lower.distance)
        )
    }
}

fn x_px(distance: f64) -> f64 {
    (NAMES_PX + SPAN_PX * distance).round()
}

fn y_px(row: f64) -> f64 {
    (ROW_PX * (row + 1.0)).round()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_branch_leaves_from_the_middle_of_its_join() {
        let tree = Tree::leaf("a").joined(Tree::leaf("b").joined(Tree::leaf("c"), 0.2), 0.7);
        let leaf = |row: f64| Node { distance: 0.0, row };
        let inner = Join {
            distance: 0.2,
            branches: [leaf(1.0), leaf(2.0)],
        };
        let outer = Join {
            distance: 0.7,
            branches: [
                leaf(0.0),
                Node {
                    distance: 0.2,
                    row: 1.5,
                },
            ],
        };
        assert_eq!(tree.names(), ["a", "b", "c"]);
        assert_eq!(tree.joins, [inner, outer]);
    }
}
