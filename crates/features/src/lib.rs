//! What a circuit is like: its shape, and how a race of simulated drivers goes on it (Piaggi 2025, section 3.4.3).
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod features;
mod histogram;
mod racing;
mod shape;

pub use features::{FEATURES, Feature, Features, measure};
