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

/// A network that is being fitted to a player has only a share of its parameters changed: one of these.
const FINE_SHARES: [f64; 3] = [0.05, 0.15, 0.4];

#[derive(Clone, Debug)]
struct Brain {
    network: Network,
    /// Changing all of a good driver's parameters at once nearly always makes it crash.
    is_fine: bool,
}

impl Mutate for Brain {
    fn mutated(&self, rng: &mut ChaCha8Rng) -> Self {
        let share = self.is_fine.then(|| FINE_SHARES[rng.random_range(0..FINE_SHARES.len())]);
        let mut step = || match share.is_none_or(|share| rng.random_bool(share)) {
            true => MUTATION * rng.sample::<f32, _>(StandardNormal),
            false => 0.0,
        };
        let mut child = self.network.clone();
        child.weights_mut().for_each(|weight| *weight += step());
        for sensor in &mut child.sensors {
            sensor.direction_rad = (sensor.direction_rad + step()).clamp(-std::f32::consts::PI, std::f32::consts::PI);
            sensor.range_m = (sensor.range_m + step() * Sensor::LONGEST_M).clamp(0.0, Sensor::LONGEST_M);
        }
        Self { network: child, ..*self }
    }
}
