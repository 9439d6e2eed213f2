//! What a designer asks of MAP-Elites.

use hairpin_generate::{Crossover, Method};
use serde::{Deserialize, Serialize};

use super::objective::feature_names;
use super::{Objective, Ranges};
use crate::error::{EvolveError, Result};
use crate::settings::check;

pub(super) const EMBEDDING_AXES: [&str; 2] = ["umap1", "umap2"];

/// How the archive is divided into cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Boundaries {
    /// The edges of the cells move to the quantiles of recent candidates.
    Sliding,
    /// The cells are equal, and never move.
    Grid,
}

/// All that decides a run's result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// The seed of all the run's randomness.
    pub seed: u64,
    /// The kind of genome that is bred.
    pub genome: Method,
    /// How two parents are joined.
    pub crossover: Crossover,
    /// The number of candidates in all, invalid ones included.
    pub evaluations: u32,
    /// What is maximised in each cell.
    pub objective: Objective,
    /// The archive's axes: names of features, `umap1` or `umap2`.
    pub descriptors: [String; 2],
    /// The kind of archive.
    pub archive: Boundaries,
    /// The number of cells along each axis.
    pub side: usize,
    /// The ranges of the descriptors. Without them, the archive spans the random candidates that come first.
    pub ranges: Option<Ranges>,
    /// What is subtracted from each elite's fitness in the QD score.
    pub qd_offset: f64,
    /// Whether every candidate is random, as a baseline for the search to beat.
    #[serde(rename = "random")]
    pub is_random: bool,
}

impl Settings {
    /// The settings of the main experiment in Piaggi 2025, except for the objective.
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            genome: Method::Voronoi,
            crossover: Crossover::Relative,
            evaluations: 10_000,
            objective: Objective::default(),
            descriptors: [EMBEDDING_AXES[0], "speed_entropy"].map(String::from),
            archive: Boundaries::Sliding,
            side: 30,
            ranges: None,
            qd_offset: 0.0,
            is_random: false,
        }
    }

    /// The number of random candidates that come first. A short run keeps half of its budget for breeding.
    pub(super) fn starters(&self) -> u32 {
        (self.evaluations / 2).min(1000)
    }

    pub(super) fn uses_embedding(&self) -> bool {
        self.descriptors
            .iter()
            .any(|name| EMBEDDING_AXES.contains(&name.as_str()))
    }

    /// Says what is out of range or unknown. A run does this too.
    pub fn check(&self) -> Result<()> {
        check(
            "the number of evaluations",
            self.evaluations.into(),
            10.0..=10_000_000.0,
        )?;
        check("the side of the archive", self.side as f64, 2.0..=100.0)?;
        check("the QD offset", self.qd_offset, -1e9..=1e9)?;
        let refuse = |message: String| Err(EvolveError::Settings(message));
        let known: Vec<&str> = EMBEDDING_AXES.into_iter().chain(feature_names()).collect();
        if let Some(name) = self.descriptors.iter().find(|name| !known.contains(&name.as_str())) {
            return refuse(format!(
                "there is no descriptor `{name}`; choose from {}",
                known.join(", ")
            ));
        }
        if self.descriptors[0] == self.descriptors[1] {
            return refuse(format!(
                "both descriptors are `{}`, but they must differ",
                self.descriptors[0]
            ));
        }
        for (name, [least, most]) in self.descriptors.iter().zip(self.ranges.into_iter().flatten()) {
            if !(least < most && (most - least).is_finite()) {
                return refuse(format!(
                    "the range of `{name}` is {least} to {most}, but must be finite and rise"
                ));
            }
        }
        if self.ranges.is_some() && self.archive == Boundaries::Sliding {
            return refuse("a sliding archive finds its own ranges; leave them out, or choose a grid".into());
        }
        Ok(())
    }
}
