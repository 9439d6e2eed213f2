//! Reads and writes the track files of TORCS and Speed Dreams.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod decode;
mod fault;
mod params;
mod read;
mod relief;
mod seam;
mod segments;
mod steps;
mod write;

pub use read::{Track, read};
pub use write::{Export, write};
