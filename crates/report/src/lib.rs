//! Self-contained HTML pages with tables and figures.
//!
//! A [`Page`] is built from top to bottom. Its figures are a [`Plot`] of lines and dots, a [`Map`] of a road, a
//! [`CellMap`] of an archive, a [`Scatter`] of an embedding, a [`Tree`] of clusters, a correlation matrix and diverging
//! bars. All are written with `maud`, which escapes every text that goes in, so a user's words never become markup.
//!
//! ```
//! use hairpin_report::{Cell, Page, Plot};
//!
//! let mut plot = Plot::new("Lap times", ("lap", 1.0..3.0), ("seconds", 50.0..70.0));
//! plot.line("novice", [(1.0, 68.0), (2.0, 63.0), (3.0, 61.0)]);
//!
//! let mut page = Page::new("Practice");
//! page.table(&["driver", "best lap"], &[("novice".into(), vec![Cell::new(61.0)])]);
//! page.plots(&[plot])?;
//! assert!(page.html().contains("<svg"));
//! # Ok::<(), hairpin_report::PlotError>(())
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod axis;
mod bars;
mod cell_map;
mod colours;
mod compat;
mod form;
mod map;
mod matrix;
mod page;
mod plot;
mod scatter;
mod tree;

pub use cell_map::CellMap;
pub use form::{Form, FormPoint, FormQuestion};
pub use map::Map;
pub use page::{Cell, Page};
pub use plot::{Plot, PlotError};
pub use scatter::{Scatter, three_digits};
pub use tree::Tree;
