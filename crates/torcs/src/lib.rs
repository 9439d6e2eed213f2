//! Reads and writes the track files of TORCS and Speed Dreams.
//!
//! [`read()`] works in stages, a file each. `decode` finds the text's encoding and `params` parses its XML. `steps`
//! repeats TORCS's own arithmetic, which cuts each segment into steps of constant radius and slope. `relief` smooths
//! their heights into the stretches of a circuit, and `seam` joins the end of the lap to its start.
//!
//! [`write()`] has `segments` cut a circuit into segments that survive TORCS's `f32` arithmetic, and fills in
//! `template.xml`.
//!
//! ```
//! use std::f64::consts::PI;
//!
//! use hairpin_track::{Circuit, Stretch};
//!
//! let straight = Stretch::flat(200.0, 0.0, 12.0);
//! let half_turn = Stretch::flat(50.0 * PI, 1.0 / 50.0, 12.0);
//! let oval = Circuit::new(vec![straight, half_turn, straight, half_turn])?;
//!
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("oval.xml");
//! std::fs::write(&path, hairpin_torcs::write(&oval, "My oval", "oval").xml)?;
//!
//! let track = hairpin_torcs::read(&path)?;
//! assert_eq!(track.name, "My oval");
//! assert!((track.circuit.length_m() - oval.length_m()).abs() < 1e-6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod decode;
mod error;
mod params;
mod read;
mod relief;
mod seam;
mod segments;
mod steps;
mod write;

pub use read::{Track, read};
pub use write::{Export, write};
