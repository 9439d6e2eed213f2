//! Means, spreads, statistical tests and intervals.
//!
//! - [`mean_of`], [`mean_and_deviation`] and [`population_variance`] return plain numbers, for use in calculations.
//! - [`mean()`] describes a sample for a report, with a confidence interval.
//! - [`binomial()`], [`wilcoxon()`], [`friedman()`], [`pearson`] and [`spearman`] are tests, checked against SciPy.
//!   A test that is undefined for its data returns no numbers and says why. [`holm`] corrects for running several.
//!
//! ```
//! use hairpin_stats::{mean_and_deviation, wilcoxon};
//!
//! assert_eq!(mean_and_deviation([1.0, 2.0, 3.0]), (2.0, 1.0));
//!
//! // All six differences are positive, which is one of the two most extreme of 64 patterns of signs.
//! assert_eq!(wilcoxon(&[1.0, 2.0, 1.0, 3.0, 2.0, 1.0]).p, Some(2.0 / 64.0));
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod binomial;
mod confidence;
mod correlation;
mod friedman;
mod mean;
mod ranks;
mod wilcoxon;

pub use binomial::{Binomial, binomial};
pub use correlation::{Correlation, pearson, spearman};
pub use friedman::{Friedman, friedman};
pub use mean::{Mean, mean, mean_and_deviation, mean_of, population_variance};
pub use wilcoxon::{Wilcoxon, holm, wilcoxon};
