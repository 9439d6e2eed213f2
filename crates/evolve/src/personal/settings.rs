//! What is asked of the search for a personal track.

use hairpin_drive::Model;
use serde::{Deserialize, Serialize};

use crate::error::{EvolveError, Result};
use crate::settings::check;

/// How far the driver should get in a trial.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Target {
    /// A share of the distance that the driver covers on a straight road.
    Share(f64),
    /// A distance in metres, whoever the driver is.
    Metres(f64),
}

impl Target {
    pub(super) fn share(self, straight_m: f64) -> f64 {
        match self {
            Self::Share(share) => share,
            Self::Metres(target_m) => target_m / straight_m,
        }
    }
}

/// What kind of track is bred.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Shape {
    /// Equal segments with obstacles, as in the paper. A car is carried from the end to the start.
    Ribbon,
    /// A closed lap of the polar genome.
    Circuit,
}

/// All that decides a run's result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// The seed of all the run's randomness.
    pub seed: u64,
    /// What the page and the tracks call the driver.
    pub driver: String,
    /// The model of the driver.
    pub model: Model,
    /// How far the driver should get in a trial, which is the first fitness.
    pub target: Target,
    /// The kind of track that is bred.
    pub shape: Shape,
    /// The number of generations, the first included.
    pub generations: u32,
    /// Whether top speed and the spread of progress are left out of the selection.
    #[serde(rename = "progress_only")]
    pub is_progress_only: bool,
}

impl Settings {
    /// Settings for a ribbon, selected by all three fitnesses, with a target of 0.6: the middle of the paper's range.
    pub fn new(driver: &str, model: Model, seed: u64) -> Self {
        Self {
            seed,
            driver: driver.into(),
            model,
            target: Target::Share(0.6),
            shape: Shape::Ribbon,
            generations: 60,
            is_progress_only: false,
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        self.model.check().map_err(EvolveError::Settings)?;
        check("the number of generations", self.generations.into(), 1.0..=100_000.0)
    }
}
