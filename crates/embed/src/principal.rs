//! The start of both embeddings. Unlike a random one, it keeps the data's large-scale order.

use glam::Vec2;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use crate::table::Table;

const ITERATIONS: usize = 40;
/// Of the reach. Equal items would otherwise feel no force to part them.
const JITTER: f32 = 1e-4;

/// The first two principal components by power iteration, each scaled to lie within plus and minus `reach`.
pub(crate) fn principal_plane(table: &Table, reach: f32, random: &mut ChaCha8Rng) -> Vec<Vec2> {
    let mut mean = vec![0.0; table.width()];
    let mut rows: Vec<Vec<f64>> = table.rows().map(|row| row.iter().copied().map(f64::from).collect()).collect();
    rows.iter().for_each(|row| add(&mut mean, row, 1.0 / table.count() as f64));
    rows.iter_mut().for_each(|row| add(row, &mean, -1.0));
    let [xs, ys] = [(); 2].map(|()| take_component(&mut rows, table.width(), random));
    let mut jitter = || random.random_range(-JITTER..JITTER);
    xs.into_iter().zip(ys).map(|(x, y)| Vec2::new(x + jitter(), y + jitter()) * reach).collect()
}

/// Removes the greatest component from the rows, and gives each row's share of it, from -1 to 1.
fn take_component(rows: &mut [Vec<f64>], width: usize, random: &mut ChaCha8Rng) -> Vec<f32> {
    let mut axis: Vec<f64> = (0..width).map(|_| random.random_range(-1.0..1.0)).collect();
    for _ in 0..ITERATIONS {
        let mut next = vec![0.0; width];
        rows.iter().for_each(|row| add(&mut next, row, dot(row, &axis)));
        let length = dot(&next, &next).sqrt().max(f64::MIN_POSITIVE);
        axis = next.iter().map(|value| value / length).collect();
    }
    let scores: Vec<f64> = rows.iter().map(|row| dot(row, &axis)).collect();
    rows.iter_mut().zip(&scores).for_each(|(row, score)| add(row, &axis, -score));
    // Dividing by the signed extreme turns the axis the same way for every seed.
    let extreme = scores.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs())).filter(|score| *score != 0.0);
    scores.iter().map(|score| (score / extreme.unwrap_or(1.0)) as f32).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add(sum: &mut [f64], term: &[f64], factor: f64) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += factor * term);
}
