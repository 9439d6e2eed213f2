//! Models of a player, fitted to their drives (Togelius, De Nardi and Lucas 2006), and the files that hold them.
//! `docs/personal.md` compares the methods.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod course;
mod error;
mod fit;
mod neural;
mod persona;
mod style;
mod usable;

pub use error::FitError;
pub use fit::{Fit, Method, Road, fit};
pub use neural::Academy;
pub use persona::Persona;
pub use style::StyleFit;
