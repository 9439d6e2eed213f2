//! The seeded random numbers that genomes are drawn and bred with.

use std::f64::consts::TAU;

use glam::DVec2;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Options;

/// A seeded source of random values, with the options that a genome is drawn for.
pub(crate) struct Sampler<'a> {
    pub options: &'a Options,
    /// How adventurous the shapes are. It starts at one, and falls towards zero, for plainer shapes, when draws keep
    /// failing.
    pub boldness: f64,
    rng: ChaCha8Rng,
}

impl<'a> Sampler<'a> {
    pub fn new(options: &'a Options, seed: u64) -> Self {
        Self {
            options,
            boldness: 1.0,
            rng: ChaCha8Rng::seed_from_u64(seed),
        }
    }

    /// Switches to a stream whose numbers have nothing to do with those of the same seed on another.
    pub fn on_stream(mut self, stream: u64) -> Self {
        self.rng.set_stream(stream);
        self
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.rng.random::<f64>()
    }

    /// A value from `-max` to `max`.
    pub fn either_way(&mut self, max: f64) -> f64 {
        self.between(-max, max)
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.rng.random_bool(probability)
    }

    /// An index below `count`, or zero if `count` is zero.
    pub fn index(&mut self, count: usize) -> usize {
        self.rng.random_range(0..count.max(1))
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        items.get(self.index(items.len())).copied()
    }

    pub fn seed(&mut self) -> u32 {
        self.rng.random()
    }

    pub fn direction(&mut self) -> DVec2 {
        DVec2::from_angle(self.between(0.0, TAU))
    }

    /// A point within a rectangle of this size that is centred on the origin.
    pub fn point_m(&mut self, size_m: DVec2) -> DVec2 {
        DVec2::new(self.either_way(0.5), self.either_way(0.5)) * size_m
    }

    /// How much busier than a lap of 2 km this one should be. A longer lap has more corners, but longer straights too.
    pub fn intricacy(&self) -> f64 {
        (self.options.length_m / 2000.0).powf(0.6) * (0.4 + 0.6 * self.boldness)
    }

    /// The number of points in the options, or else one that would be from `low` to `high` on a lap of 2 km.
    pub fn points(&mut self, low: f64, high: f64, fewest: usize) -> usize {
        let suited = (self.between(low, high) * self.intricacy()).round() as usize;
        self.options.points.unwrap_or(suited.max(fewest))
    }
}

/// Rounds to two decimals, which keeps stored genes readable.
pub(crate) fn hundredths(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}
