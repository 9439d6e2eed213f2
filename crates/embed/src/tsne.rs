//! t-distributed stochastic neighbour embedding: attraction between near items, and exact repulsion between all.

use glam::Vec2;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::decay::decaying_weights;
use crate::principal::principal_plane;
use crate::table::{LANES, Table};

const PERPLEXITY: f32 = 30.0;
const ITERATIONS: usize = 750;
/// During this many first iterations, attraction is exaggerated, so that clusters form before they spread.
const EARLY_ITERATIONS: usize = 250;
const EXAGGERATION: f32 = 12.0;
const START_REACH: f32 = 3e-4;
const MIN_RATE: f32 = 50.0;
const MIN_GAIN: f32 = 0.01;
/// The coordinate that pads the last lanes. A point so far away exerts no force.
const FAR: f32 = 1e9;

/// Embeds items in a plane by t-SNE, and returns a point for each.
///
/// The perplexity is 30, or less for under 91 items. The cost grows with the square of their number.
pub fn tsne(data: &[Vec<f32>], seed: u64) -> Vec<[f32; 2]> {
    let count = data.len();
    if count < 2 {
        return vec![[0.0; 2]; count];
    }
    let table = Table::new(data);
    let affinities = affinities(&table);
    let mut points = principal_plane(&table, START_REACH, &mut ChaCha8Rng::seed_from_u64(seed));
    let mut velocities = vec![Vec2::ZERO; count];
    let mut gains = vec![Vec2::ONE; count];
    // A handful of points would fly apart at the least rate that suits hundreds.
    let rate = (count as f32 / (4.0 * EXAGGERATION)).max(MIN_RATE.min(count as f32 / 4.0));
    for iteration in 0..ITERATIONS {
        let is_early = iteration < EARLY_ITERATIONS;
        let exaggeration = if is_early { EXAGGERATION } else { 1.0 };
        let momentum = if is_early { 0.5 } else { 0.8 };
        let mut forces = repulsions(&points);
        for &(from, to, affinity) in &affinities {
            let offset = points[to] - points[from];
            let pull = offset * (exaggeration * affinity / (1.0 + offset.length_squared()));
            forces[from] += pull;
            forces[to] -= pull;
        }
        for (((point, velocity), gain), force) in points.iter_mut().zip(&mut velocities).zip(&mut gains).zip(forces) {
            let is_steady = (force * *velocity).cmpgt(Vec2::ZERO);
            *gain = Vec2::select(is_steady, *gain + 0.2, *gain * 0.8).max(Vec2::splat(MIN_GAIN));
            *velocity = *velocity * momentum + *gain * force * (4.0 * rate);
            *point += *velocity;
        }
    }
    points.iter().map(Vec2::to_array).collect()
}

/// For each item and each of its neighbours: their two indices, and the item's half of their joint probability.
fn affinities(table: &Table) -> Vec<(usize, usize, f32)> {
    let perplexity = PERPLEXITY.min((table.count() - 1) as f32 / 3.0).max(1.0);
    let mut affinities = Vec::new();
    for index in 0..table.count() {
        let neighbours = table.neighbours(index, (3.0 * perplexity) as usize);
        let squares: Vec<f32> = neighbours.iter().map(|other| other.distance_squared).collect();
        let weights = decaying_weights(&squares, perplexity.ln(), entropy_nats);
        let total = 2.0 * table.count() as f32 * weights.iter().sum::<f32>();
        affinities.extend(
            neighbours
                .iter()
                .zip(weights)
                .map(|(other, weight)| (index, other.index, weight / total)),
        );
    }
    affinities
}

fn entropy_nats(weights: &[f32]) -> f32 {
    let total: f32 = weights.iter().sum();
    weights
        .iter()
        .map(|weight| weight / total)
        .filter(|share| *share > 0.0)
        .map(|share| -share * share.ln())
        .sum()
}

/// The force with which all the other points push each point away.
fn repulsions(points: &[Vec2]) -> Vec<Vec2> {
    let lanes = |chunk: &[Vec2]| -> [[f32; LANES]; 2] {
        [0, 1].map(|axis| std::array::from_fn(|lane| chunk.get(lane).map_or(FAR, |point| point[axis])))
    };
    let chunks: Vec<_> = points.chunks(LANES).map(lanes).collect();
    let mut total = 0.0;
    let mut pushes = Vec::with_capacity(points.len());
    for point in points {
        let mut push_x = [0.0f32; LANES];
        let mut push_y = [0.0f32; LANES];
        let mut similarities = [0.0f32; LANES];
        for [xs, ys] in &chunks {
            for lane in 0..LANES {
                let x = point.x - xs[lane];
                let y = point.y - ys[lane];
                let similarity = 1.0 / (1.0 + x * x + y * y);
                similarities[lane] += similarity;
                push_x[lane] += x * similarity * similarity;
                push_y[lane] += y * similarity * similarity;
            }
        }
        // The point's similarity to itself, which is one, does not count.
        total += similarities.into_iter().map(f64::from).sum::<f64>() - 1.0;
        pushes.push(Vec2::new(push_x.iter().sum(), push_y.iter().sum()));
    }
    let total = (total as f32).max(f32::EPSILON);
    pushes.iter().map(|push| push / total).collect()
}
