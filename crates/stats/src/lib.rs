//! Statistical tests and intervals, each checked against SciPy. A result that is undefined gives its reason.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod binomial;
mod correlation;
mod friedman;
mod mean;
mod ranks;
mod wilcoxon;

pub use binomial::{Binomial, binomial};
pub use correlation::{Correlation, pearson, spearman};
pub use friedman::{Friedman, friedman};
pub use mean::{Mean, mean};
pub use wilcoxon::{Wilcoxon, holm, wilcoxon};

/// Each tail of a 95% interval.
const TAIL: f64 = 0.025;
