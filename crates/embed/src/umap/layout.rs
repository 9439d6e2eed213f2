//! Stochastic gradient descent: edges pull, as often as their weight says, and random other points push.

use glam::Vec2;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::graph::Edge;
use super::kernel::{attraction, repulsion};
use crate::principal::principal_plane;
use crate::table::Table;

const EPOCHS: u16 = 500;
/// The number of random points that push a point each time that an edge pulls it.
const NEGATIVE_SAMPLES: usize = 5;
const START_REACH: f32 = 5.0;
const MAX_FORCE: Vec2 = Vec2::splat(4.0);

pub(super) fn lay_out(items: &Table, edges: &[Edge], random: &mut ChaCha8Rng) -> Vec<[f32; 2]> {
    let mut points = principal_plane(items, START_REACH, random);
    let mut credits = vec![0.0; edges.len()];
    for epoch in 0..EPOCHS {
        let rate = 1.0 - f32::from(epoch) / f32::from(EPOCHS);
        for (edge, credit) in edges.iter().zip(&mut credits) {
            *credit += edge.weight;
            if *credit < 1.0 {
                continue;
            }
            *credit -= 1.0;
            let pull = force(points[edge.to] - points[edge.from], attraction) * rate;
            points[edge.to] -= pull;
            let own = points[edge.from] + pull;
            points[edge.from] = own;
            // All pushes are taken from one place, so that the processor can overlap them.
            let pushes =
                (0..NEGATIVE_SAMPLES).map(|_| force(own - points[random.random_range(0..points.len())], repulsion));
            points[edge.from] = own + pushes.sum::<Vec2>() * rate;
        }
    }
    points.iter().map(Vec2::to_array).collect()
}

fn force(offset: Vec2, law: impl Fn(f32) -> f32) -> Vec2 {
    (offset * law(offset.length_squared())).clamp(-MAX_FORCE, MAX_FORCE)
}
