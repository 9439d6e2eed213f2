//! Hierarchical clustering, for a dendrogram.

/// The joining of two clusters.
///
/// Clusters are numbered as in SciPy: each of the `n` items has its own index, and merge `i` makes cluster `n + i`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Merge {
    /// The cluster with the lower number.
    pub left: usize,
    /// The cluster with the higher number.
    pub right: usize,
    /// The mean distance over all pairs that have an item in each of the two clusters.
    pub distance: f64,
}

/// Joins the two nearest clusters until one is left, given a matrix of the distances between items.
///
/// Only the upper triangle is read. An entry that is missing or not finite counts as the greatest of the others.
/// The cost grows with the cube of the number of items.
pub fn average_linkage(distances: &[Vec<f64>]) -> Vec<Merge> {
    let count = distances.len();
    let mut distances = symmetric(distances);
    // A merged cluster takes over the row of its first part.
    let mut rows: Vec<usize> = (0..count).collect();
    let mut numbers = rows.clone();
    let mut sizes = vec![1.0; count];
    let mut merges = Vec::new();
    while let Some((kept, gone)) = pairs(&rows).min_by(|a, b| distances[a.0][a.1].total_cmp(&distances[b.0][b.1])) {
        let left = numbers[kept].min(numbers[gone]);
        let right = numbers[kept].max(numbers[gone]);
        numbers[kept] = count + merges.len();
        merges.push(Merge {
            left,
            right,
            distance: distances[kept][gone],
        });
        rows.retain(|row| *row != gone);
        sizes[kept] += sizes[gone];
        let share = sizes[gone] / sizes[kept];
        for &other in &rows {
            distances[kept][other] += share * (distances[gone][other] - distances[kept][other]);
            distances[other][kept] = distances[kept][other];
        }
    }
    merges
}

fn pairs(rows: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    rows.iter()
        .enumerate()
        .flat_map(|(index, a)| rows[index + 1..].iter().map(|b| (*a, *b)))
}

fn symmetric(distances: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let rows: Vec<usize> = (0..distances.len()).collect();
    let entry = |(a, b): (usize, usize)| {
        distances[a.min(b)]
            .get(a.max(b))
            .copied()
            .filter(|entry| entry.is_finite())
    };
    let greatest = pairs(&rows).filter_map(entry).fold(0.0, f64::max);
    rows.iter()
        .map(|a| rows.iter().map(|b| entry((*a, *b)).unwrap_or(greatest)).collect())
        .collect()
}
