//! What the `flow` rule reports of a driver, and what it remembers between races.

use serde::{Deserialize, Serialize};

use super::belief::Belief;
use super::demand::FEATURES;
use super::fitted::POPULATION;
use super::model::{JUDGEMENT, PACE, PRECISION};
use super::opening::OpeningMemory;
use super::portrait::Portrait;
use super::tracker::unknown_driver;
use super::traits::Traits;

/// The weights of a driver's control: precision and judgement in equal parts.
const CONTROL: Traits = [0.5, 0.5, 0.0, 0.0, 0.0];

/// A mean and its standard deviation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Guess {
    /// The most likely value. Zero is a middling driver.
    pub mean: f64,
    /// The standard deviation of the estimate.
    pub spread: f64,
}

/// What the `flow` rule believes after a segment.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Estimate {
    /// How well the driver holds a line. One more is one more standard deviation between the car and the wall.
    pub precision: Guess,
    /// How well the driver chooses speeds and braking points, on the scale of `precision`.
    pub judgement: Guess,
    /// The logarithm of speed over a middling driver's.
    pub pace: Guess,
    /// The chance of a clean segment that was predicted when this one was made.
    pub clean_chance: f64,
    /// This segment as the model read it, for fitting the model anew.
    pub features: [f64; FEATURES],
}

impl Estimate {
    pub(super) fn new(belief: &Belief, clean_chance: f64, features: [f64; FEATURES]) -> Self {
        let [precision, judgement, pace] =
            [PRECISION, JUDGEMENT, PACE]
                .map(|weights| belief.along(&weights))
                .map(|(mean, variance)| Guess {
                    mean,
                    spread: variance.sqrt(),
                });
        Self {
            precision,
            judgement,
            pace,
            clean_chance,
            features,
        }
    }
}

/// The skill, from 0 to 1: the geometric mean of a score for control and one for pace, so that neither alone makes an
/// expert.
pub(super) fn skill(belief: &Belief) -> f64 {
    let score = |weights: &Traits| {
        let standard = belief.along(weights).0 / unknown_driver().along(weights).1.sqrt();
        1.0 / (1.0 + (-2.0 * standard).exp())
    };
    (score(&CONTROL) * score(&PACE)).sqrt()
}

/// A belief as a profile keeps it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Memory {
    /// Precision, judgement, wander, pace and unevenness.
    traits: Traits,
    /// The variance that is left, as a share of that for an unknown driver.
    doubt: f64,
    /// How the corners were opened, for a player who does not brake.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) opening: Option<OpeningMemory>,
}

/// The share of variance that is added between races, since a player is not quite the same from day to day.
const VARIANCE_BETWEEN_RACES: f64 = 0.1;

impl Memory {
    pub(super) fn of(belief: &Belief, opening: Option<OpeningMemory>) -> Self {
        Self {
            traits: belief.mean,
            doubt: belief.along(&CONTROL).1 / unknown_driver().along(&CONTROL).1,
            opening,
        }
    }

    pub(crate) fn portrait(&self) -> Portrait {
        Portrait::of(&self.belief(), self.opening.is_none())
    }

    /// The remembered belief, kept within limits that the rule can work with, whatever a file held.
    pub(super) fn belief(&self) -> Belief {
        let limit = |index: usize| 8.0 * POPULATION[index][index].sqrt();
        let mean: Traits = std::array::from_fn(|index| self.traits[index].max(-limit(index)).min(limit(index)));
        Belief::around(mean, (self.doubt.max(0.0) + VARIANCE_BETWEEN_RACES).min(1.0))
    }
}
