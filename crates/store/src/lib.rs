//! Files on disk: tolerant reading, atomic writing, format versions, and errors that say where.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod atomic;
mod error;
mod home;
mod kept;
mod memory;
mod text;

pub use atomic::{AtomicFile, create_atomically, write_atomically};
pub use error::{StoreError, check_header, check_version};
pub use home::home_dir;
pub use kept::{Format, Kept};
pub use memory::resident_mb;
pub use text::{parse_number, read_text};
