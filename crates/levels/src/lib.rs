//! Circuits with a name: our own level files, the bundled ones, and the way in and out of every other format.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod bundled;
mod files;
mod json;
mod level;

pub use bundled::{TEST_TRACKS, bundled_names};
pub use files::is_readable;
pub use level::{Level, Metrics};
