//! Names from the first release, kept so that programs written against it still compile.

use crate::personal::PersonalSearch;

#[doc(hidden)]
#[deprecated(note = "renamed to `PersonalSearch`")]
pub type Tailor = PersonalSearch;

#[doc(hidden)]
#[deprecated(note = "use `hairpin_stats::mean_and_deviation`")]
pub fn mean_and_spread(values: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
    hairpin_stats::mean_and_deviation(values)
}
