//! The plan of a closed circuit: fitting it to points, closing it, checking it, and importing it.
//!
//! - [`fit()`] turns a ring of points into straights and arcs, and [`close()`] removes the small gap that an edit or
//!   rounding leaves between the end of a lap and its start.
//! - [`validate()`] checks a circuit against [`Limits`] and says where the first [`Fault`] is. [`repair()`] changes a
//!   circuit until the game can race it. [`check_bulk`] first refuses one that would make either of them slow.
//! - [`read()`] uses all of these to make a raceable circuit of other people's points, in any [`Format`].
//!   [`write_csv`] goes the other way.
//!
//! Inside the crate, a lap has two working forms. The checks use `placed`, which is each stretch with its two ends
//! worked out. Smoothing and bending use `ring`, which is evenly spaced points.
//!
//! ```
//! use glam::DVec2;
//! use hairpin_layout::{Limits, Waypoint, fit, validate};
//!
//! let corners_m = [(200.0, 0.0), (0.0, 120.0), (-200.0, 0.0), (0.0, -120.0)];
//! let ring = corners_m.map(|corner_m| Waypoint { position_m: DVec2::from(corner_m), width_m: 12.0 });
//! let circuit = fit(&ring, 0.1)?;
//! assert_eq!(validate(&circuit, &Limits::GENERATED), Ok(()));
//! # Ok::<(), String>(())
//! ```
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
mod way_back;

pub use bulk::check_bulk;
pub use close::close;
pub use crossing::crossings;
pub use export::{write_csv, write_geojson, write_placed_csv};
pub use fit::{Waypoint, fit};
pub use import::{
    Axes, Format, ImportOptions, Imported, Pick, adjust, close_any_gap, parse, parse_geojson, read, read_csv,
    read_geojson, turn,
};
pub use repair::repair;
pub use validate::{Fault, FaultKind, Limits, validate};
