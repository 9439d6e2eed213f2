//! Models of a player, fitted to their drives (Togelius, De Nardi and Lucas 2006), and the files that hold them.
//! `docs/personal.md` compares the methods.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod course;
mod fit;
mod neural;
mod persona;
mod style;

pub use fit::{Fit, FitError, Method, Road, fit};
pub use neural::Academy;
pub use persona::Persona;
