//! The plan of a closed circuit: fitting it to points, closing it, checking it, and importing it.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod biarc;
mod bulk;
mod close;
mod crossing;
mod cyclic;
mod export;
mod fit;
mod import;
mod overlap;
mod placed;
mod repair;
mod ring;
mod split;
mod straighten;
mod sweep;
mod validate;

pub use bulk::check_bulk;
pub use close::close;
pub use crossing::crossings;
pub use export::write_csv;
pub use fit::{Waypoint, fit};
pub use import::{ImportOptions, Imported, adjust, parse_geojson, read_csv, read_geojson};
pub use repair::repair;
pub use validate::{Fault, FaultKind, Limits, validate};
