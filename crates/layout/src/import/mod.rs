//! Circuits from other people's files.
//!
//! A reader, `csv` or `geojson`, makes a `Drawing` of the file's points. Then `pipeline` has the drawing scaled, cut to
//! one lap, rounded, smoothed, fitted with arcs and repaired.

mod columns;
mod csv;
mod drawing;
mod geojson;
mod globe;
mod imported;
mod lap;
mod marks;
mod median;
mod options;
mod pipeline;
mod rounding;
mod scale;
mod smoothing;

pub use self::csv::read_csv;
pub use geojson::{parse_geojson, read_geojson};
pub use imported::Imported;
pub use options::{ImportOptions, adjust};
