//! How far a map's neighbourhoods can be believed.

use crate::table::Table;

/// Scores how well an embedding keeps neighbours together, as scikit-learn's `trustworthiness` does.
///
/// The score is one if each point's nearest `neighbours` in the plane are also its nearest in the data, and about a
/// half for a random map. A false neighbour costs as much as its rank in the data exceeds `neighbours`.
///
/// The measure is defined for fewer neighbours than half of the items, so a greater number is reduced to that. If
/// `data` and `points` differ in length, the end of the longer is left out.
pub fn trustworthiness(data: &[Vec<f32>], points: &[[f32; 2]], neighbours: usize) -> f64 {
    let count = data.len().min(points.len());
    let neighbours = neighbours.min(count.saturating_sub(1) / 2);
    if neighbours == 0 {
        return 1.0;
    }
    let data = Table::new(&data[..count]);
    let points = Table::new(&points[..count]);
    let mut ranks = vec![0_usize; count];
    let mut excess = 0;
    for index in 0..count {
        for (rank, other) in (1..).zip(data.neighbours(index, count)) {
            ranks[other.index] = rank;
        }
        let shown = points.neighbours(index, neighbours);
        excess += shown
            .iter()
            .map(|other| ranks[other.index].saturating_sub(neighbours))
            .sum::<usize>();
    }
    1.0 - 2.0 * excess as f64 / (count * neighbours * (2 * count - 3 * neighbours - 1)) as f64
}
