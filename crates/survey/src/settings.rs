//! What a survey is asked to do.

use std::ops::RangeInclusive;

use hairpin_generate::Method;
use serde::Serialize;

/// The numbers of tracks that a survey accepts. The cost of the embeddings grows with the square of the number.
pub(crate) const TRACKS: RangeInclusive<usize> = 10..=2000;

/// What to survey.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Settings {
    /// The kind of genome.
    pub genome: Method,
    /// The number of random circuits, not counting their mutants.
    pub tracks: usize,
    /// The seed of the circuits, their races and the embeddings.
    pub seed: u64,
}

impl Settings {
    /// Makes settings, which are not checked until the survey runs.
    pub const fn new(genome: Method, tracks: usize, seed: u64) -> Self {
        Self { genome, tracks, seed }
    }
}
