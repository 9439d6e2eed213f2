//! The error of every operation on a study.

use hairpin_report::PlotError;
use hairpin_store::StoreError;

/// Why a study could not do what was asked. The message is complete.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StudyError {
    /// A file could not be used.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// The report could not be drawn.
    #[error(transparent)]
    Plot(#[from] PlotError),
    /// The request was refused, because it would spoil or lose data.
    #[error("{0}")]
    Refused(String),
}

pub(crate) type Result<T> = std::result::Result<T, StudyError>;

pub(crate) fn refuse<T>(message: String) -> Result<T> {
    Err(StudyError::Refused(message))
}
