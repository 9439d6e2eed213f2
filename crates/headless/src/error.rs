//! The error of everything in this crate.

use hairpin_evolve::EvolveError;
use hairpin_generate::GenerateError;

use hairpin_report::PlotError;
use hairpin_store::StoreError;

/// Why a race, a comparison or a task could not be finished. The message is complete.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum HeadlessError {
    /// A file could not be read or written.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// A page could not be drawn.
    #[error(transparent)]
    Plot(#[from] PlotError),
    /// A search failed or was stopped.
    #[error(transparent)]
    Search(#[from] EvolveError),
    /// A circuit could not be generated.
    #[error(transparent)]
    Generate(#[from] GenerateError),

    /// The caller asked for the work to stop.
    #[error("stopped; run the same command to go on from here")]
    Stopped,
    /// The work cannot be done, for the reason given.
    #[error("{0}")]
    Failed(String),
}

pub(crate) type Result<T> = std::result::Result<T, HeadlessError>;
