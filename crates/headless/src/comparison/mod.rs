//! Every rule against every simulated driver: the runs, their folder, and the report.

mod cell;
mod folder;
mod page;
mod results;

pub use results::{Comparison, ComparisonDesign};
