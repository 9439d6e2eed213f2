//! Conditions: what is driven, and in which car.

use hairpin_adapt::{Challenge, Rule, Tuning};
use hairpin_drive::{Assists, CarKind, Preset};
use hairpin_levels::Level;
use hairpin_track::{Conditions, TimeOfDay, Weather};
use serde::{Deserialize, Serialize};

/// The name that the data gives to the drive before the conditions.
pub(crate) const WARM_UP: &str = "warm-up";

/// One of the things that a study compares.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Condition {
    /// The condition's name in the data. Participants never see it.
    pub name: String,
    /// The road that is driven.
    pub course: Course,
    /// A seed that everyone gets. Without it, each participant has their own.
    pub seed: Option<u64>,
    /// The kind of car.
    pub car: CarKind,
    /// The car's driving aids.
    pub assists: Assists,
    /// Whether the game works the throttle.
    pub auto_throttle: bool,
    /// What is added to the plain game.
    pub extras: Extras,
}

/// What players have, and a participant has only if the protocol asks for it. The default is none of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Extras {
    /// The time of day.
    pub light: TimeOfDay,
    /// The weather.
    pub weather: Weather,
    /// Whether there are lakes, bridges, tunnels, villages, stands, reflecting posts and fair-weather clouds.
    pub places: bool,
    /// Whether music plays.
    pub music: bool,
    /// The simulated driver of a second car on an endless road.
    pub rival: Option<Preset>,
}

impl Extras {
    /// The light and the weather together.
    pub fn conditions(&self) -> Conditions {
        Conditions::new(self.light, self.weather)
    }
}

/// The road of a condition.
#[derive(Clone, Debug)]
pub enum Course {
    /// An endless road that a rule builds.
    Endless {
        /// The rule by which the road adapts.
        rule: Rule,
        /// How often the flow rule means the driver to crash.
        challenge: Challenge,
        /// The rule's constants.
        tuning: Box<Tuning>,
        /// How many segments are driven.
        segments: u32,
    },
    /// One circuit of a pool.
    Laps {
        /// The circuits to choose from, as keys of [`Protocol::circuits`](crate::Protocol::circuits). It is never empty.
        pool: Vec<String>,
        /// How many laps are driven.
        laps: u32,
    },
}

/// A circuit that takes part in a study.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entrant {
    /// The circuit, as read from its file.
    pub level: Level,
    /// The circuit's curvature entropy, unless the protocol gives another number.
    pub fitness: f64,
}
