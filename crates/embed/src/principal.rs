//! The layout that both embeddings start from. Unlike a random start, it keeps the data's large-scale order.

use glam::Vec2;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use crate::table::Table;

const ITERATIONS: usize = 40;
/// Points are moved at random by up to this share of the reach, or equal items would feel no force to part them.
const JITTER: f32 = 1e-4;

/// The first two principal components by power iteration, each scaled to lie within plus and minus `reach`.
pub(crate) fn principal_plane(table: &Table, reach: f32, random: &mut ChaCha8Rng) -> Vec<Vec2> {
    let mut mean = vec![0.0; table.width()];
    let mut rows: Vec<Vec<f64>> = table
        .rows()
        .map(|row| row.iter().copied().map(f64::from).collect())
        .collect();
    for row in &rows {
        add_scaled(&mut mean, row, 1.0 / table.count() as f64);
    }
    for row in &mut rows {
        add_scaled(row, &mean, -1.0);
    }
    let xs = take_component(&mut rows, table.width(), random);
    let ys = take_component(&mut rows, table.width(), random);
    let mut jitter = || random.random_range(-JITTER..JITTER);
    xs.into_iter()
        .zip(ys)
        .map(|(x, y)| Vec2::new(x + jitter(), y + jitter()) * reach)
        .collect()
}

/// Removes the greatest component from the rows, and gives each row's share of it, from -1 to 1.
fn take_component(rows: &mut [Vec<f64>], width: usize, random: &mut ChaCha8Rng) -> Vec<f32> {
    let mut axis: Vec<f64> = (0..width).map(|_| random.random_range(-1.0..1.0)).collect();
    for _ in 0..ITERATIONS {
        let mut next = vec![0.0; width];
        for row in rows.iter() {
            add_scaled(&mut next, row, dot(row, &axis));
        }
        let length = dot(&next, &next).sqrt().max(f64::MIN_POSITIVE);
        axis = next.iter().map(|value| value / length).collect();
    }
    let scores: Vec<f64> = rows.iter().map(|row| dot(row, &axis)).collect();
    for (row, score) in rows.iter_mut().zip(&scores) {
        add_scaled(row, &axis, -score);
    }
    // Dividing by the signed extreme turns the axis the same way for every seed.
    let extreme = scores
        .iter()
        .copied()
        .max_by(|a, b| a.abs().total_cmp(&b.abs()))
        .unwrap_or(0.0);
    let divisor = if extreme == 0.0 { 1.0 } else { extreme };
    scores.iter().map(|score| (score / divisor) as f32).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add_scaled(sum: &mut [f64], term: &[f64], factor: f64) {
    for (sum, term) in sum.iter_mut().zip(term) {
        *sum += factor * term;
    }
}
