//! Raw material: seeded noise, slow random drift, and a sine.

use std::f32::consts::TAU;

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use crate::FRAME_S;
use crate::filter::{Filter, ease};

/// Noise above this only tires the ear.
const HISS_TOP_HZ: f32 = 6500.0;

pub(crate) struct Noise {
    rng: SmallRng,
    top: Filter,
}

impl Noise {
    pub fn new(seed: u64) -> Self {
        Self { rng: SmallRng::seed_from_u64(seed), top: Filter::new(HISS_TOP_HZ, 0.7) }
    }

    /// Between -1 and 1.
    pub fn spread(&mut self) -> f32 {
        2.0 * self.rng.random::<f32>() - 1.0
    }

    pub fn happens(&mut self, probability: f32) -> bool {
        self.rng.random::<f32>() < probability
    }

    /// Noise with a root mean square of about 0.3. Take one sample a frame, or its top is no longer cut.
    pub fn hiss(&mut self) -> f32 {
        let white = self.spread();
        self.top.low(white)
    }
}

/// Drifts smoothly between random values from -1 to 1.
#[derive(Clone, Copy, Default)]
pub(crate) struct Drift {
    from: f32,
    to: f32,
    progress: f32,
}

impl Drift {
    pub fn step(&mut self, rate_hz: f32, noise: &mut Noise) -> f32 {
        self.progress += rate_hz * FRAME_S;
        if self.progress >= 1.0 {
            *self = Self { from: self.to, to: noise.spread(), progress: self.progress - 1.0 };
        }
        self.from + (self.to - self.from) * ease(self.progress)
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Sine {
    turns: f32,
}

impl Sine {
    pub fn step(&mut self, pitch_hz: f32) -> f32 {
        self.turns += pitch_hz * FRAME_S;
        if self.turns >= 1.0 {
            self.turns -= 1.0;
        }
        (TAU * self.turns).sin()
    }
}
