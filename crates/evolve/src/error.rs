//! Why a search can fail.

use std::path::PathBuf;

use hairpin_generate::GenerateError;
use hairpin_report::PlotError;
use hairpin_store::StoreError;

/// Why a run gave no circuits.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum EvolveError {
    /// The settings make no sense.
    #[error("{0}")]
    Settings(String),
    /// The folder holds a run with other settings.
    #[error("{} holds a run with other settings: {}; choose another folder", folder.display(), differences.join(", "))]
    OtherSettings {
        /// The run's folder.
        folder: PathBuf,
        /// Each setting that differs, with both values.
        differences: Vec<String>,
    },
    /// The folder holds a run of another search.
    #[error("{} holds a run of another kind of search; choose another folder", .0.display())]
    OtherSearch(PathBuf),
    /// The run would replace something that it did not write.
    #[error("{} already exists, and no evolution wrote it; choose another folder", .0.display())]
    Taken(PathBuf),
    /// The run was asked to stop, and has saved its work.
    #[error("stopped after {done} of {total} {unit}; the same command resumes")]
    Stopped {
        /// How much is done.
        done: u32,
        /// How much was asked for.
        total: u32,
        /// What `done` and `total` count, such as generations.
        unit: &'static str,
    },
    /// The run ended with nothing to deliver.
    #[error("none of {0} candidates was valid; in another folder, try wider bounds, fewer points or more generations")]
    NothingValid(u64),
    /// The bounds describe no road.
    #[error(transparent)]
    Generate(#[from] GenerateError),
    /// A file could not be used.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// The report could not be drawn.
    #[error(transparent)]
    Plot(#[from] PlotError),
}

pub(crate) type Result<T> = std::result::Result<T, EvolveError>;
