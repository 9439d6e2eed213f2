//! Where the obstacles of a lap stand, and the way past each.

use crate::{Obstacle, Stretch};

const CENTRE_BLOCK_WIDTH_M: f64 = 1.6;
/// The share of the road's width that a block against a wall takes.
const SIDE_BLOCK_SHARE: f64 = 0.35;

/// An [`Obstacle`] in road coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// The distance from the start line to the middle of the block.
    pub distance_m: f64,
    /// The lateral offsets of the block's right and left sides.
    pub sides_m: [f64; 2],
    /// The lateral offsets of the right and left sides of the passage that simulated drivers take.
    pub passage_m: [f64; 2],
}

impl Block {
    /// The length of every block, along the road.
    pub const LENGTH_M: f64 = 3.0;

    /// The blocks of a lap, in the order of driving.
    pub(crate) fn all_on(stretches: &[Stretch]) -> Vec<Self> {
        let mut blocks: Vec<Self> = Vec::new();
        let mut end_m = 0.0;
        for (stretch, before) in stretches.iter().zip(stretches.last().into_iter().chain(stretches)) {
            end_m += stretch.length_m;
            let Some(obstacle) = stretch.obstacle else { continue };
            let edge_m = 0.25 * (before.width_m + stretch.width_m);
            let inner_m = edge_m * (1.0 - 2.0 * SIDE_BLOCK_SHARE);
            let sides_m = match obstacle {
                Obstacle::Left => [inner_m, edge_m],
                Obstacle::Centre => [-0.5 * CENTRE_BLOCK_WIDTH_M, 0.5 * CENTRE_BLOCK_WIDTH_M],
                Obstacle::Right => [-edge_m, -inner_m],
            };
            // In the centre: by the inside of a bend, or else on the side that the last block left open.
            let passes_left = match obstacle {
                Obstacle::Centre if stretch.curvature_per_m != 0.0 => stretch.curvature_per_m > 0.0,
                Obstacle::Centre => blocks.last().is_none_or(|last| last.passage_m[1] > last.sides_m[1]),
                _ => obstacle == Obstacle::Right,
            };
            let passage_m = if passes_left {
                [sides_m[1], edge_m]
            } else {
                [-edge_m, sides_m[0]]
            };
            blocks.push(Self {
                distance_m: end_m - 0.5 * stretch.length_m,
                sides_m,
                passage_m,
            });
        }
        blocks
    }

    /// How far the block's middle is ahead of a distance on any lap, the shorter way round. It is negative once the
    /// block is behind.
    #[inline]
    pub fn ahead_m(&self, distance_m: f64, lap_m: f64) -> f64 {
        let ahead_m = self.distance_m - distance_m;
        ahead_m - lap_m * (ahead_m / lap_m).round()
    }

    /// The lateral offset halfway across the passage.
    pub fn way_m(&self) -> f64 {
        self.passage_m[0].midpoint(self.passage_m[1])
    }
}
