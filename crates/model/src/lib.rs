//! Models of a player, fitted to their drives (Togelius, De Nardi and Lucas 2006), and the files that hold them.
//!
//! - [`fit()`] makes a model from recorded drives by any [`Method`]. `docs/personal.md` compares the methods.
//! - [`StyleFit`] runs the default method in small steps, and has an example.
//! - [`DriverTrainer`] evolves the general neural driver, from which two of the methods start.
//! - [`Persona`] is a model with a name: a preset, or a driver file.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod compat;
mod error;
mod fit;
mod neural;
mod persona;
mod recorded_road;
mod style;
mod usable;

#[allow(deprecated)]
pub use compat::Academy;
pub use error::FitError;
pub use fit::{Fit, Method, Road, fit};
pub use neural::DriverTrainer;
pub use persona::Persona;
pub use style::StyleFit;
