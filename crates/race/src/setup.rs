//! What an endless race is started with.

use hairpin_adapt::{Challenge, Level, Rule, Tuning};
use hairpin_drive::{Assists, CarKind, Style};
use hairpin_track::Conditions;
use serde::{Deserialize, Serialize};

/// Everything but the controls that decides how an endless race goes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setup {
    /// How the road adapts.
    pub rule: Rule,
    /// What the `flow` rule aims at.
    #[serde(default)]
    pub challenge: Challenge,
    /// The seed of the road.
    pub seed: u64,
    /// The kind of car.
    pub car: CarKind,
    /// The aids that are on at the start.
    pub assists: Assists,
    /// What earlier races have shown of the driver.
    #[serde(default)]
    pub level: Level,
    /// The light and the weather.
    #[serde(default, skip_serializing_if = "Conditions::is_default")]
    pub conditions: Conditions,
    /// A simulated driver in a second car, who starts just ahead.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rival: Option<Style>,
    /// The constants of the rules, which must pass [`Tuning::validate`].
    pub tuning: Tuning,
}

impl Setup {
    /// A setup with the default car, assists and tuning.
    pub fn new(rule: Rule, seed: u64) -> Self {
        Self {
            rule,
            challenge: Challenge::default(),
            seed,
            car: CarKind::default(),
            assists: Assists::default(),
            level: Level::default(),
            conditions: Conditions::default(),
            rival: None,
            tuning: Tuning::default(),
        }
    }
}
