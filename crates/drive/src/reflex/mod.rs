//! Drivers that go straight from eight senses to two commands (Togelius, De Nardi and Lucas 2006).
//! Both physics run this very code.

mod examples;
mod network;
mod senses;
mod surround;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use crate::random::random_stream;
use crate::{Model, View};
pub use examples::Examples;
pub use network::Network;
pub use senses::{Command, Senses, command_of};
pub use surround::{Sensor, Surround};

/// The most that noise adds to or takes from a sense.
const NOISE: f32 = 0.02;
#[derive(Clone, Debug)]
enum Policy {
    Network(Box<Network>),
    Nearest(Examples),
}

/// A reacting driver, with the noise of its senses.
#[derive(Clone, Debug)]
pub struct Reflex {
    policy: Policy,
    rays: surround::Rays,
    random: ChaCha8Rng,
}

impl Reflex {
    /// The time from one decision to the next: twenty a second.
    pub const DECISION_S: f64 = 0.05;

    /// The reacting driver of a model; `None` for a human-like driver.
    pub fn of(model: &Model, seed: u64) -> Option<Self> {
        let (policy, sensors) = match model {
            Model::Network(network) => (Policy::Network(network.clone()), network.sensors),
            Model::Nearest(examples) => (Policy::Nearest(examples.clone()), examples.sensors),
            Model::Style(_) | Model::Keys(_) | Model::Preset(_) => return None,
        };
        Some(Self {
            policy,
            rays: surround::Rays::of(&sensors),
            random: random_stream(seed, u64::MAX),
        })
    }

    /// What to do until the next decision.
    #[inline(always)]
    pub fn decide(&mut self, surround: &Surround, view: &View) -> Command {
        let exact = surround.sense_with(&self.rays, view);
        let noise = self.random.random::<u64>().to_le_bytes();
        let senses: Senses = std::array::from_fn(|i| exact[i] + (f32::from(noise[i]) - 127.5) * (NOISE / 127.5));
        match &self.policy {
            Policy::Network(network) => command_of(network.outputs(&senses).1),
            Policy::Nearest(examples) => examples.command(&senses),
        }
    }
}
