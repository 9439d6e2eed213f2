//! What a circuit is like: its shape, and how a race of simulated drivers goes on it (Piaggi 2025, section 3.4.3).
//!
//! [`FEATURES`] lists what is measured. [`measure`] races on circuits, and returns the [`Features`] of each.
//!
//! ```
//! use std::f64::consts::PI;
//!
//! use hairpin_features::measure;
//! use hairpin_track::{Circuit, Stretch};
//!
//! let straight = Stretch::flat(200.0, 0.0, 12.0);
//! let bend = Stretch::flat(40.0 * PI, 1.0 / 40.0, 12.0);
//! let oval = Circuit::new(vec![straight, bend, straight, bend]).unwrap();
//!
//! let features = measure(&[(&oval, 1)]);
//! assert_eq!(features[0].get("radius_mean_m").map(f64::round), Some(40.0));
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod features;
mod racing;
mod shape;
mod summary;

pub use features::{FEATURES, Feature, Features, measure};
