//! The signals that sounds are made from: seeded noise, slow random drift, and a sine.

use std::f32::consts::TAU;

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use crate::filter::{Filter, smoothstep};
use crate::frame::FRAME_S;

/// Hiss is cut off above this frequency, where it only tires the ear.
const HISS_CUTOFF_HZ: f32 = 6500.0;

pub(crate) struct Noise {
    rng: SmallRng,
    hiss_filter: Filter,
}

impl Noise {
    pub fn new(seed: u64) -> Self {
        Self {
            rng: SmallRng::seed_from_u64(seed),
            hiss_filter: Filter::new(HISS_CUTOFF_HZ, 0.7),
        }
    }

    /// A sample of white noise, uniform between -1 and 1.
    pub fn white(&mut self) -> f32 {
        2.0 * self.rng.random::<f32>() - 1.0
    }

    pub fn happens(&mut self, probability: f32) -> bool {
        self.rng.random::<f32>() < probability
    }

    /// Noise with a root mean square of about 0.3. Take one sample a frame, which its low-pass filter assumes.
    pub fn hiss(&mut self) -> f32 {
        let white = self.white();
        self.hiss_filter.low_pass(white)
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
            *self = Self {
                from: self.to,
                to: noise.white(),
                progress: self.progress - 1.0,
            };
        }
        self.from + (self.to - self.from) * smoothstep(self.progress)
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
