//! Circuits with a name: our own level files, the bundled ones, and the way in and out of every other format.
//!
//! A [`Level`] is a circuit with its name and, if a generator made it, its seed and genome. [`Level::open`] and
//! [`Level::save`] choose a format by the file's extension. Only our own JSON is handled here: CSV and GeoJSON go to
//! `hairpin-layout`, TORCS's XML to `hairpin-torcs`, and SVG and glTF to `hairpin-scenery`. The last two formats need
//! the `scenery` feature, which is on by default; a crate that writes neither turns it off, and links no terrain.
//!
//! ```
//! use std::path::Path;
//!
//! use hairpin_layout::ImportOptions;
//! use hairpin_levels::Level;
//!
//! let level = Level::open(Path::new("meadow"), &ImportOptions::default())?;
//! assert!(level.metrics().closed);
//! assert_eq!(level.fault(), None);
//! # Ok::<(), hairpin_store::StoreError>(())
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod built_in;
mod bundled;
mod daily;
mod json;
mod level;
mod open;
mod save;

pub use bundled::{TEST_TRACKS, bundled_names};
pub use daily::Day;
pub use level::{Level, Metrics};
pub use open::{READABLE_FILES, is_readable};
