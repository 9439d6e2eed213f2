//! Clusters in the plane, by Lloyd's iteration from several k-means++ starts.

use glam::{DVec2, Vec2};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::table::Table;

const STARTS: usize = 10;
const MOST_ITERATIONS: usize = 100;

/// Each point's cluster, numbered from zero in order of appearance. There are at most `k`, and no more than there are
/// distinct points; a `k` of zero counts as one.
pub fn k_means(points: &[[f32; 2]], k: usize, seed: u64) -> Vec<usize> {
    if points.is_empty() {
        return Vec::new();
    }
    let points: Vec<DVec2> = Table::new(points).rows().map(|row| Vec2::from_slice(row).as_dvec2()).collect();
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let tries = (0..STARTS).map(|_| settle(&points, spread_centres(&points, k, &mut random)));
    let (labels, _) = tries.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
    let mut seen = Vec::new();
    let renumber = |label| {
        seen.iter().position(|known| *known == label).unwrap_or_else(|| {
            seen.push(label);
            seen.len() - 1
        })
    };
    labels.into_iter().map(renumber).collect()
}

/// Draws each further centre by its squared distance from those before.
fn spread_centres(points: &[DVec2], k: usize, random: &mut ChaCha8Rng) -> Vec<DVec2> {
    let mut centres = vec![points[random.random_range(0..points.len())]];
    while centres.len() < k {
        let squares: Vec<f64> = points.iter().map(|point| nearest(*point, &centres).1).collect();
        let mut left = random.random::<f64>() * squares.iter().sum::<f64>();
        let Some(drawn) = squares.iter().position(|square| {
            left -= square;
            left < 0.0
        }) else {
            break;
        };
        centres.push(points[drawn]);
    }
    centres
}

/// The labels, and the sum of squared distances to their centres.
fn settle(points: &[DVec2], mut centres: Vec<DVec2>) -> (Vec<usize>, f64) {
    let mut labels = Vec::new();
    for _ in 0..MOST_ITERATIONS {
        let next: Vec<usize> = points.iter().map(|point| nearest(*point, &centres).0).collect();
        if next == labels {
            break;
        }
        labels = next;
        let mut sums = vec![(DVec2::ZERO, 0.0); centres.len()];
        for (point, label) in points.iter().zip(&labels) {
            sums[*label].0 += point;
            sums[*label].1 += 1.0;
        }
        for (centre, (sum, count)) in centres.iter_mut().zip(sums).filter(|(_, (_, count))| *count > 0.0) {
            *centre = sum / count;
        }
    }
    let scatter = points.iter().zip(&labels).map(|(point, label)| point.distance_squared(centres[*label])).sum();
    (labels, scatter)
}

/// The index of the nearest centre, and the squared distance to it.
fn nearest(point: DVec2, centres: &[DVec2]) -> (usize, f64) {
    let squares = centres.iter().map(|centre| point.distance_squared(*centre));
    squares.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
}
