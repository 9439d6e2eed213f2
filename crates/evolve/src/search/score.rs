//! The score of a candidate, and a candidate with its score.

use hairpin_stats::mean_of;
use serde::{Deserialize, Serialize};

/// How good a candidate is. Less violation always wins; the objectives decide between equals.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Score {
    /// The values to maximise.
    pub objectives: Vec<f64>,
    /// How far the candidate is outside its bounds, or zero within them.
    pub violation: f64,
}

/// A candidate that has been scored.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Member {
    /// The genes, each from 0 to 1.
    pub genes: Vec<f64>,
    /// The score that the search was told for these genes.
    pub score: Score,
}

impl Score {
    /// The score of a candidate that is within its bounds.
    pub fn new(objectives: Vec<f64>) -> Self {
        Self {
            objectives,
            violation: 0.0,
        }
    }

    /// The mean of the objectives.
    pub fn fitness(&self) -> f64 {
        mean_of(self.objectives.iter().copied())
    }

    /// Whether this score beats or equals the other in every way.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        let is_no_worse = || {
            self.objectives
                .iter()
                .zip(&other.objectives)
                .all(|(own, other)| own >= other)
        };
        self.violation < other.violation || (self.violation == other.violation && is_no_worse())
    }
}
