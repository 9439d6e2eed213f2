//! Random closed circuits. Each [`Method`] draws a [`Genome`], and a deterministic mapping turns that into
//! a validated circuit: first the plan, then the start line, the hills and the banking. Genomes can be
//! mutated, crossed and edited.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod banking;
mod construction;
mod crossover;
mod draw;
mod error;
mod generate;
mod genome;
mod hills;
mod method;
mod options;
mod plan;
mod start;

pub use construction::Construction;
pub use crossover::{Crossover, UnknownCrossover};
pub use error::GenerateError;
pub use generate::generate;
pub use genome::Genome;
pub use method::{Method, UnknownMethod};
pub use options::Options;
pub use plan::PolarPoint;
pub use start::longest_straight_m;
