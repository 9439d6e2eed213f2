//! Self-contained HTML pages with plots. All text that goes in stays text.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod bars;
mod map;
mod page;
mod plot;

pub use map::Map;
pub use page::{Cell, Page};
pub use plot::{Plot, PlotError};
