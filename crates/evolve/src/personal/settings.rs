use hairpin_drive::Model;
use serde::{Deserialize, Serialize};

use crate::error::{EvolveError, Result};
use crate::settings::check;

/// How far the driver should get in a trial.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Target {
    /// Of what they cover on a straight road.
    Share(f64),
    /// Whoever they are.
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
    /// The paper's: equal segments, with obstacles, that wrap.
    Ribbon,
    /// A closed lap of the polar genome.
    Circuit,
}

/// All that decides a run's result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// Of all the randomness.
    pub seed: u64,
    /// What the page and the tracks call the driver.
    pub driver: String,
    /// How they drive.
    pub model: Model,
    /// The first fitness.
    pub target: Target,
    /// What is bred.
    pub shape: Shape,
    /// The first included.
    pub generations: u32,
    /// Whether top speed and the spread of progress are left out of the selection.
    #[serde(rename = "progress_only")]
    pub is_progress_only: bool,
}

impl Settings {
    /// A ribbon at 0.6, in the middle of the paper's range, by the whole cascade.
    pub fn new(driver: &str, model: Model, seed: u64) -> Self {
        let (driver, target) = (driver.into(), Target::Share(0.6));
        Self { seed, driver, model, target, shape: Shape::Ribbon, generations: 60, is_progress_only: false }
    }

    pub(super) fn check(&self) -> Result<()> {
        self.model.check().map_err(EvolveError::Settings)?;
        check("the number of generations", self.generations.into(), 1.0..=100_000.0)
    }
}
