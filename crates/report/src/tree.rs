//! A dendrogram that lies on its side.

use maud::html;

use crate::Page;

const NAMES_PX: f64 = 180.0;
const SPAN_PX: f64 = 620.0;
const ROW_PX: f64 = 22.0;

/// Names, joined two at a time at distances from 0 to 1.
#[derive(Clone, Debug)]
pub struct Tree {
    /// From top to bottom.
    names: Vec<String>,
    /// The distance of each join, and the distance and row of its two branches.
    joins: Vec<(f64, [(f64, f64); 2])>,
    root: (f64, f64),
}

impl Tree {
    /// One name alone.
    pub fn leaf(name: &str) -> Self {
        Self { names: vec![name.into()], joins: Vec::new(), root: (0.0, 0.0) }
    }

    /// With `lower` drawn beneath it.
    pub fn joined(mut self, lower: Self, distance: f64) -> Self {
        let rows = self.names.len() as f64;
        let lowered = |(distance, row): (f64, f64)| (distance, row + rows);
        let branches = [self.root, lowered(lower.root)];
        self.names.extend(lower.names);
        self.joins.extend(lower.joins.into_iter().map(|(distance, branches)| (distance, branches.map(lowered))));
        self.joins.push((distance, branches));
        Self { root: (distance, branches[0].1.midpoint(branches[1].1)), ..self }
    }

    /// From top to bottom, so that near relatives are neighbours.
    pub fn names(&self) -> &[String] {
        &self.names
    }
}

impl Page {
    /// Adds a dendrogram, with `axis` as the name of its distance.
    pub fn tree(&mut self, tree: &Tree, axis: &str) {
        let x_px = |distance: f64| (NAMES_PX + SPAN_PX * distance).round();
        let y_px = |row: f64| (ROW_PX * (row + 1.0)).round();
        let bottom_px = y_px(tree.names.len() as f64 - 0.3);
        self.parts.push(html! {
            figure.wide { svg width=(x_px(1.05)) height=(bottom_px + 46.0) font-size="13" text-anchor="middle" {
                @for tick in [0.0, 0.2, 0.4, 0.6, 0.8, 1.0] {
                    path d=(format!("M{} 8V{bottom_px}", x_px(tick))) stroke="#e6e9ee" {}
                    text x=(x_px(tick)) y=(bottom_px + 16.0) { (tick) }
                }
                text x=(x_px(0.5)) y=(bottom_px + 38.0) { (axis) }
                @for (row, name) in tree.names.iter().enumerate() {
                    text x=(NAMES_PX - 8.0) y=(y_px(row as f64) + 4.0) text-anchor="end" { (name) }
                }
                @for (distance, [upper, lower]) in &tree.joins {
                    path fill="none" stroke="#00488c" stroke-width="2"
                        d=(format!("M{} {}H{}V{}H{}", x_px(upper.0), y_px(upper.1), x_px(*distance), y_px(lower.1), x_px(lower.0))) {}
                }
            } }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_branch_leaves_from_the_middle_of_its_join() {
        let tree = Tree::leaf("a").joined(Tree::leaf("b").joined(Tree::leaf("c"), 0.2), 0.7);
        assert_eq!(tree.names(), ["a", "b", "c"]);
        assert_eq!(tree.joins, [(0.2, [(0.0, 1.0), (0.0, 2.0)]), (0.7, [(0.0, 0.0), (0.2, 1.5)])]);
    }
}
