//! Means, spreads, statistical tests and intervals.
//!
//! - [`mean_of`], [`mean_and_deviation`] and [`population_variance`] return plain numbers, for use in calculations.
//! - [`mean()`] describes a sample for a report, with a confidence interval, and [`quartiles()`] gives its median.
//! - [`cronbach_alpha`] says how consistent the items of a scale are.
//! - [`binomial()`], [`wilcoxon()`], [`friedman()`], [`mann_whitney()`], [`kruskal_wallis()`], [`pearson`] and
//!   [`spearman`] are tests, checked against SciPy. Values that only rounding has parted are ranked as ties.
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

mod alpha;
mod binomial;
mod confidence;
mod correlation;
mod friedman;
mod kruskal_wallis;
mod mann_whitney;
mod mean;
mod quartiles;
mod ranks;
mod wilcoxon;

pub use alpha::cronbach_alpha;
pub use binomial::{Binomial, binomial};
pub use correlation::{Correlation, pearson, spearman};
pub use friedman::{Friedman, friedman};
pub use kruskal_wallis::{KruskalWallis, kruskal_wallis};
pub use mann_whitney::{MannWhitney, mann_whitney};
pub use mean::{Mean, difference_of_means, mean, mean_and_deviation, mean_of, population_variance};
pub use quartiles::{Quartiles, quartiles};
pub use wilcoxon::{Wilcoxon, holm, wilcoxon, wilcoxon_of_pairs};
