//! Why a server cannot start or go on.

use std::io;
use std::net::SocketAddr;

use hairpin_store::StoreError;
use hairpin_study::StudyError;

/// Why a server cannot start or go on. The message is complete.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OnlineError {
    /// A file could not be used.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// The study could not be opened.
    #[error(transparent)]
    Study(#[from] StudyError),
    /// The address could not be listened on.
    #[error("cannot listen on {0}: {1}; choose another address with --listen")]
    Listen(SocketAddr, io::Error),
    /// The study cannot be run online as it is.
    #[error("{0}")]
    Unfit(String),
}
