//! The four landscapes, and the order in which the road passes through them.

use glam::I64Vec2;

use crate::random::{SplitMix64, Stream};

const LENGTH_M: f64 = 900.0;
const BLEND_M: f64 = 250.0;
/// The road starts this far into its first landscape, so that no other shows from the start line.
const HEAD_START_M: f64 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Landscape {
    Alpine,
    Autumn,
    Canyon,
    Snow,
}

impl Landscape {
    pub const ALL: [Self; 4] = [Self::Alpine, Self::Autumn, Self::Canyon, Self::Snow];
}

/// The landscapes in the order that repeats along X.
#[derive(Clone, Copy)]
pub(crate) struct LandscapeOrder([Landscape; 4]);

impl LandscapeOrder {
    pub fn new(seed: u64) -> Self {
        let mut random = SplitMix64::new(seed, Stream::Order, I64Vec2::ZERO);
        let mut order = Landscape::ALL;
        order.sort_by_cached_key(|_| random.next_u64());
        Self(order)
    }

    /// One landscape everywhere.
    pub fn only(landscape: Landscape) -> Self {
        Self([landscape; 4])
    }

    pub fn blend(&self, x_m: f64) -> Blend {
        let along_m = x_m + HEAD_START_M;
        let nth = |stage: f64| self.0[stage.rem_euclid(self.0.len() as f64) as usize];
        // Nothing lies behind the start but more of the first landscape.
        let stage = (along_m / LENGTH_M).floor().max(0.0);
        let share = smoothstep(LENGTH_M - BLEND_M, LENGTH_M, along_m - stage * LENGTH_M) as f32;
        Blend {
            from: nth(stage),
            to: nth(stage + 1.0),
            share,
        }
    }
}

/// A place on the way from one landscape to the next.
#[derive(Clone, Copy)]
pub(crate) struct Blend {
    pub from: Landscape,
    pub to: Landscape,
    pub share: f32,
}

impl Blend {
    /// Picks one of the two landscapes. If `lot` is uniform between zero and one, each is as likely as its share.
    pub fn choose(self, lot: f32) -> Landscape {
        if lot < self.share { self.to } else { self.from }
    }

    /// Interpolates between the values that the two landscapes have.
    pub fn mix<T>(self, value: impl Fn(Landscape) -> T, lerp: impl Fn(T, T, f32) -> T) -> T {
        if self.share > 0.0 {
            lerp(value(self.from), value(self.to), self.share)
        } else {
            value(self.from)
        }
    }
}

/// A smoothstep: zero at `from` and one at `to`.
pub(crate) fn smoothstep(from: f64, to: f64, value: f64) -> f64 {
    let share = ((value - from) / (to - from)).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}
