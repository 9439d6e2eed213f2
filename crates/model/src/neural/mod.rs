//! The paper's controllers: an evolved general driver, and four ways to make one like a player.

mod academy;
mod adapting;
mod supervised;

use hairpin_drive::{Network, Sensor};
use hairpin_evolve::Mutate;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

pub use academy::Academy;
pub(crate) use adapting::adapt;
pub(crate) use supervised::{remember, train};

/// The standard deviation that is added to every weight and sensor parameter. A range counts as a share of the longest.
const MUTATION: f32 = 0.1;

/// A mutant has one of these shares of its parameters changed. Changing all of a good driver's nearly always makes it crash.
const SHARES: [f64; 3] = [0.08, 0.25, 1.0];

#[derive(Clone, Debug)]
struct Brain(Network);

impl Mutate for Brain {
    fn mutated(&self, rng: &mut ChaCha8Rng) -> Self {
        let (mut child, share) = (self.0.clone(), SHARES[rng.random_range(0..SHARES.len())]);
        let mut step = || if rng.random_bool(share) { MUTATION * rng.sample::<f32, _>(StandardNormal) } else { 0.0 };
        child.weights_mut().for_each(|weight| *weight += step());
        for sensor in &mut child.sensors {
            sensor.direction_rad = (sensor.direction_rad + step()).clamp(-std::f32::consts::PI, std::f32::consts::PI);
            sensor.range_m = (sensor.range_m + step() * Sensor::LONGEST_M).clamp(0.0, Sensor::LONGEST_M);
        }
        Self(child)
    }
}
