//! The names of the crossovers of Voronoi genomes.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

/// A way to cross two Voronoi genomes (Piaggi 2025, section 3.2.5).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Crossover {
    /// Each parent gives the sites on one side of a random line.
    Line,
    /// Cells of the second parent are laid over the first, with the two centres together.
    Relative,
    /// Each site lies halfway between a site of each parent.
    Midpoint,
}

impl Crossover {
    /// Every crossover.
    pub const ALL: [Self; 3] = [Self::Line, Self::Relative, Self::Midpoint];

    /// The crossover's name, as it is written in files and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Relative => "relative",
            Self::Midpoint => "midpoint",
        }
    }
}

impl fmt::Display for Crossover {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A name that no [`Crossover`] has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no crossover `{0}`; choose from {names}", names = Crossover::ALL.map(Crossover::name).join(", "))]
pub struct UnknownCrossover(String);

impl FromStr for Crossover {
    type Err = UnknownCrossover;

    fn from_str(name: &str) -> Result<Self, UnknownCrossover> {
        Self::ALL
            .into_iter()
            .find(|how| how.name() == name)
            .ok_or_else(|| UnknownCrossover(name.into()))
    }
}
