//! The ways in which a survey can fail.

use std::path::PathBuf;

use hairpin_generate::Method;
use hairpin_store::StoreError;

use crate::settings::TRACKS;

/// Why there is no survey.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SurveyError {
    /// There are too few tracks to analyse, or too many to embed.
    #[error("the number of tracks is {0}, but must be from {low} to {high}", low = TRACKS.start(), high = TRACKS.end())]
    Tracks(usize),
    /// The survey would replace a file that no survey wrote.
    #[error("{} already exists, and no survey of features wrote it; choose another folder", .0.display())]
    Taken(PathBuf),
    /// The survey was asked to stop.
    #[error("stopped; nothing was written")]
    Stopped,
    /// The genome kept giving invalid circuits.
    #[error("too few {0} genomes were valid; try another seed")]
    NothingValid(Method),
    /// A file could not be used.
    #[error(transparent)]
    Store(#[from] StoreError),
}

pub(crate) type Result<T> = std::result::Result<T, SurveyError>;
