//! How far a map's neighbourhoods can be believed.

use crate::table::Table;

/// One if each point's nearest `neighbours` in the plane are also its nearest in the data, and about a half for a
/// random map: each intruder costs as much as its true rank is too high. This is scikit-learn's measure.
///
/// It is defined for fewer neighbours than half of the items, and more are reduced to that. Items or points without a
/// partner are left out.
pub fn trustworthiness(data: &[Vec<f32>], points: &[[f32; 2]], neighbours: usize) -> f64 {
    let count = data.len().min(points.len());
    let neighbours = neighbours.min(count.saturating_sub(1) / 2);
    if neighbours == 0 {
        return 1.0;
    }
    let (data, points) = (Table::new(&data[..count]), Table::new(&points[..count]));
    let mut ranks = vec![0_usize; count];
    let mut excess = 0;
    for index in 0..count {
        for (rank, other) in (1..).zip(data.neighbours(index, count)) {
            ranks[other.index] = rank;
        }
        let shown = points.neighbours(index, neighbours);
        excess += shown.iter().map(|other| ranks[other.index].saturating_sub(neighbours)).sum::<usize>();
    }
    1.0 - 2.0 * excess as f64 / (count * neighbours * (2 * count - 3 * neighbours - 1)) as f64
}
