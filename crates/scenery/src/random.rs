//! Random numbers that depend only on the seed and a place, so tiles can be built in any order.

use std::ops::Range;

use glam::I64Vec2;

/// What random numbers are drawn for. Each use has a stream of its own, so that changing one leaves the others alone.
///
/// A variant's position is part of the seed: reordering them changes every landscape.
#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Order,
    Noise,
    Vertex,
    Face,
    Tree,
    MidSized,
    Roadside,
    Landmark,
    Places,
    Lot,
    Boat,
    Crag,
}

/// A SplitMix64 generator, which costs next to nothing to seed.
#[derive(Clone)]
pub(crate) struct SplitMix64(u64);

impl SplitMix64 {
    pub fn new(seed: u64, stream: Stream, cell: I64Vec2) -> Self {
        let mut generator = Self(seed);
        for key in [stream as u64, cell.x as u64, cell.y as u64] {
            generator = Self(generator.next_u64() ^ key);
        }
        generator
    }

    pub fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }

    /// A uniform number from zero up to, but not including, one.
    pub fn fraction(&mut self) -> f32 {
        (self.next_u64() >> 40) as f32 / (1 << 24) as f32
    }

    pub fn in_range(&mut self, range: Range<f32>) -> f32 {
        range.start + (range.end - range.start) * self.fraction()
    }

    /// A uniform number up to `reach` either side of zero.
    pub fn plus_or_minus(&mut self, reach: f32) -> f32 {
        self.in_range(-reach..reach)
    }

    pub fn chance(&mut self, probability: f32) -> bool {
        self.fraction() < probability
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(self.next_u64() % choices.len() as u64) as usize]
    }
}
