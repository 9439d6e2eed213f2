//! Random closed circuits, and the genomes that searches breed them by.
//!
//! Each [`Method`] draws a [`Genome`], and a deterministic mapping turns that into a validated circuit: first the
//! plan, which is the lap seen from above, then the start line, the hills and the banking. Only the plan differs
//! between methods; each has its file in `plan/`.
//!
//! [`generate()`] keeps drawing until a genome is valid and meets the [`Options`]. A search starts from
//! [`Genome::random`] instead, and uses [`Genome::mutated`] and [`Genome::crossed`], whose results may be invalid. An
//! editor draws a genome's [`Construction`], and moves its handles.
//!
//! ```
//! use hairpin_generate::{Method, Options, generate};
//!
//! let mut options = Options::default();
//! options.length_m = 3000.0;
//! let (genome, circuit) = generate(Method::Voronoi, &options, 7)?;
//! assert!((circuit.length_m() - 3000.0).abs() <= 150.0);
//! assert_eq!(genome.circuit()?, circuit);
//! # Ok::<(), hairpin_generate::GenerateError>(())
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod banking;
mod construction;
mod crossover;
mod error;
mod generate;
mod genome;
mod hill_limits;
mod hills;
mod method;
mod options;
mod plan;
mod sampler;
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
