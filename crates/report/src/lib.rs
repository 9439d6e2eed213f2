//! Self-contained HTML pages with plots. All text that goes in stays text.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod bars;
mod cell_map;
mod map;
mod matrix;
mod page;
mod plot;
mod scatter;
mod tree;

pub use cell_map::CellMap;
pub use map::Map;
pub use page::{Cell, Page};
pub use plot::{Plot, PlotError};
pub use scatter::{Scatter, three_digits};
pub use tree::Tree;
