//! The plan of a closed circuit: fitting it to points, closing it, checking it, and importing it.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod biarc;
mod close;
mod crossing;
mod fit;
mod overlap;
mod placed;
mod sweep;
mod validate;

pub use close::close;
pub use crossing::crossings;
pub use fit::{Waypoint, fit};
pub use validate::{Fault, FaultKind, Limits, validate};
