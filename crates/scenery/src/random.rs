//! Random numbers that depend only on the seed and a place, so tiles can be built in any order.

use std::ops::Range;

use glam::I64Vec2;

/// Each use has a stream of its own, so that changing one leaves the others alone.
#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Order,
    Noise,
    Vertex,
    Face,
    Tree,
    Feature,
    Roadside,
    Landmark,
}

/// A SplitMix64 generator, which costs next to nothing to seed.
pub(crate) struct Dice(u64);

impl Dice {
    pub fn new(seed: u64, stream: Stream, cell: I64Vec2) -> Self {
        [stream as u64, cell.x as u64, cell.y as u64]
            .into_iter()
            .fold(Self(seed), |mut dice, key| Self(dice.bits() ^ key))
    }

    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }

    /// From zero up to one.
    pub fn share(&mut self) -> f32 {
        (self.bits() >> 40) as f32 / (1 << 24) as f32
    }

    pub fn within(&mut self, range: Range<f32>) -> f32 {
        range.start + (range.end - range.start) * self.share()
    }

    /// Up to `reach` either side of zero.
    pub fn spread(&mut self, reach: f32) -> f32 {
        self.within(-reach..reach)
    }

    pub fn chance(&mut self, probability: f32) -> bool {
        self.share() < probability
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(self.bits() % choices.len() as u64) as usize]
    }
}
