//! Searches that know nothing of what they search for.

mod breeding;
mod cascade;
mod genetic;
mod ranking;

use serde::{Deserialize, Serialize};

pub use cascade::{Cascade, Mutate};
pub use genetic::Genetic;
pub use ranking::Ranking;

/// A search that leaves the judging to its caller, which may be a simulator or a person.
pub trait Search {
    /// What is searched for.
    type Candidate;
    /// What is learnt about one.
    type Score;

    /// The next batch. It is the same until [`Search::tell`] is called, so a batch that was lost can be asked for again.
    fn ask(&self) -> Vec<Self::Candidate>;

    /// Learns from the batch.
    fn tell(&mut self, scored: impl IntoIterator<Item = (Self::Candidate, Self::Score)>);
}

/// How good a candidate is. Less violation always wins; the objectives decide between equals.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Score {
    /// Each is maximised.
    pub objectives: Vec<f64>,
    /// How far it is outside its bounds; zero within them.
    pub violation: f64,
}

/// A candidate that has been scored.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Member {
    /// Each from 0 to 1.
    pub genes: Vec<f64>,
    /// What it was told.
    pub score: Score,
}

impl Score {
    /// Within bounds.
    pub fn new(objectives: Vec<f64>) -> Self {
        Self { objectives, violation: 0.0 }
    }

    /// The mean of the objectives.
    pub fn fitness(&self) -> f64 {
        self.objectives.iter().sum::<f64>() / self.objectives.len() as f64
    }

    /// Whether it beats or equals the other in every way.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        let is_no_worse = || self.objectives.iter().zip(&other.objectives).all(|(own, other)| own >= other);
        self.violation < other.violation || (self.violation == other.violation && is_no_worse())
    }
}
