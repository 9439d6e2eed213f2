//! A grid of settings and seeds: its plan, its folder of results, and the page that merges them. It knows nothing of
//! what a run does, which is left to the caller. `docs/experiments.md` is the manual.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod bundled;
mod folder;
mod measured;
mod page;
mod plan;
mod read;
mod sheets;
mod slurm;
mod summary;

pub use bundled::bundled_names;
pub use folder::Folder;
pub use measured::{Curves, Measured};
pub use plan::{Plan, Run, Setting, Shard, Value};
pub use slurm::Job;
pub use summary::{Merged, Row, Table};

/// Why an experiment could not go on. The message is complete.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExperimentError {
    /// A file could not be read or written.
    #[error(transparent)]
    Store(#[from] hairpin_store::StoreError),
    /// The page could not be drawn.
    #[error(transparent)]
    Plot(#[from] hairpin_report::PlotError),
}
