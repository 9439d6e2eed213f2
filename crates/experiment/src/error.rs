//! Why an experiment can fail.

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
