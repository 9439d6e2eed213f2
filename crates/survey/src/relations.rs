//! Which features go together.

use hairpin_embed::average_linkage;
use hairpin_report::Tree;
use hairpin_stats::pearson;

/// One feature that varies, with each family's mean.
pub(crate) struct Column {
    pub name: &'static str,
    pub values: Vec<f64>,
}

impl Column {
    pub fn paired(&self, others: impl IntoIterator<Item = f64>) -> Vec<(f64, f64)> {
        self.values.iter().copied().zip(others).collect()
    }

    pub fn pearson(&self, other: &Self) -> Option<f64> {
        pearson(&self.paired(other.values.iter().copied())).r
    }
}

/// The dendrogram of the features, by average linkage. The distance is 1 - |r|, since a feature and its opposite say
/// the same thing.
pub(crate) fn tree(columns: &[Column]) -> Option<Tree> {
    let distances_from = |a: &Column| {
        columns
            .iter()
            .map(|b| 1.0 - a.pearson(b).unwrap_or(0.0).abs())
            .collect()
    };
    let mut trees: Vec<Option<Tree>> = columns.iter().map(|column| Some(Tree::leaf(column.name))).collect();
    let distances: Vec<Vec<f64>> = columns.iter().map(distances_from).collect();
    for merge in average_linkage(&distances) {
        let upper = trees[merge.left].take()?;
        let lower = trees[merge.right].take()?;
        trees.push(Some(upper.joined(lower, merge.distance)));
    }
    trees.pop().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_feature_and_its_opposite_are_neighbours() {
        let columns = [
            ("up", [1., 2., 3., 4.]),
            ("other", [1., -1., -1., 1.]),
            ("down", [8., 6., 4., 2.]),
        ];
        let tree = tree(&columns.map(|(name, values)| Column {
            name,
            values: values.into(),
        }))
        .unwrap();
        assert_eq!(tree.names(), ["other", "up", "down"]);
    }
}
