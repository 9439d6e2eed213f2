//! Clusters in the plane, by Lloyd's iteration from several k-means++ starts.

use glam::{DVec2, Vec2};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::table::Table;

const STARTS: usize = 10;
const MAX_ITERATIONS: usize = 100;

/// The cluster of each point, numbered from zero in order of appearance.
///
/// There are at most `k` clusters, and no more than there are distinct points. A `k` of zero counts as one.
pub fn k_means(points: &[[f32; 2]], k: usize, seed: u64) -> Vec<usize> {
    if points.is_empty() {
        return Vec::new();
    }
    let points: Vec<DVec2> = Table::new(points)
        .rows()
        .map(|row| Vec2::from_slice(row).as_dvec2())
        .collect();
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let attempts = (0..STARTS).map(|_| lloyd(&points, first_centres(&points, k, &mut random)));
    let best = attempts
        .min_by(|a, b| a.scatter.total_cmp(&b.scatter))
        .unwrap_or_default();
    in_order_of_appearance(best.labels)
}

#[derive(Default)]
struct Clustering {
    /// The index of each point's centre.
    labels: Vec<usize>,
    /// The sum of the points' squared distances to their centres.
    scatter: f64,
}

fn in_order_of_appearance(mut labels: Vec<usize>) -> Vec<usize> {
    let mut seen = Vec::new();
    for label in &mut labels {
        let number = seen.iter().position(|known| known == label).unwrap_or(seen.len());
        if number == seen.len() {
            seen.push(*label);
        }
        *label = number;
    }
    labels
}

/// The k-means++ start: a point's chance to be the next centre goes with its squared distance from those before.
fn first_centres(points: &[DVec2], k: usize, random: &mut ChaCha8Rng) -> Vec<DVec2> {
    let mut centres = vec![points[random.random_range(0..points.len())]];
    while centres.len() < k {
        let squares: Vec<f64> = points.iter().map(|point| nearest(*point, &centres).1).collect();
        let Some(drawn) = draw_by_weight(&squares, random) else {
            break;
        };
        centres.push(points[drawn]);
    }
    centres
}

/// Draws an index with a chance in proportion to its weight, or `None` if all weights are zero.
fn draw_by_weight(weights: &[f64], random: &mut ChaCha8Rng) -> Option<usize> {
    let mut remaining = random.random::<f64>() * weights.iter().sum::<f64>();
    for (index, weight) in weights.iter().enumerate() {
        remaining -= weight;
        if remaining < 0.0 {
            return Some(index);
        }
    }
    None
}

/// Lloyd's iteration: moves each centre to the mean of its points, until no point changes its centre.
fn lloyd(points: &[DVec2], mut centres: Vec<DVec2>) -> Clustering {
    let mut labels = Vec::new();
    for _ in 0..MAX_ITERATIONS {
        let next: Vec<usize> = points.iter().map(|point| nearest(*point, &centres).0).collect();
        if next == labels {
            break;
        }
        labels = next;
        let mut sums = vec![DVec2::ZERO; centres.len()];
        let mut counts = vec![0.0; centres.len()];
        for (point, &label) in points.iter().zip(&labels) {
            sums[label] += point;
            counts[label] += 1.0;
        }
        for (label, centre) in centres.iter_mut().enumerate() {
            if counts[label] > 0.0 {
                *centre = sums[label] / counts[label];
            }
        }
    }
    let scatter = points
        .iter()
        .zip(&labels)
        .map(|(point, label)| point.distance_squared(centres[*label]))
        .sum();
    Clustering { labels, scatter }
}

/// The index of the nearest centre, and the squared distance to it.
fn nearest(point: DVec2, centres: &[DVec2]) -> (usize, f64) {
    let squares = centres.iter().map(|centre| point.distance_squared(*centre));
    squares
        .enumerate()
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap_or_default()
}
