//! A network as something that evolution can mutate.

use hairpin_drive::{Network, Sensor};
use hairpin_evolve::Mutate;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

/// The standard deviation that is added to every weight and sensor parameter. A range counts as a share of the longest.
const MUTATION_DEVIATION: f32 = 0.1;

/// A mutant has one of these shares of its parameters changed. Changing all of a good driver's nearly always makes it
/// crash.
const MUTATED_SHARES: [f64; 3] = [0.08, 0.25, 1.0];

#[derive(Clone, Debug)]
pub(super) struct Genome(pub Network);

impl Mutate for Genome {
    fn mutated(&self, rng: &mut ChaCha8Rng) -> Self {
        let mut child = self.0.clone();
        let share = MUTATED_SHARES[rng.random_range(0..MUTATED_SHARES.len())];
        let mut step = || {
            if rng.random_bool(share) {
                MUTATION_DEVIATION * rng.sample::<f32, _>(StandardNormal)
            } else {
                0.0
            }
        };
        for weight in child.weights_mut() {
            *weight += step();
        }
        for sensor in &mut child.sensors {
            sensor.direction_rad = (sensor.direction_rad + step()).clamp(-std::f32::consts::PI, std::f32::consts::PI);
            sensor.range_m = (sensor.range_m + step() * Sensor::LONGEST_M).clamp(0.0, Sensor::LONGEST_M);
        }
        Self(child)
    }
}
