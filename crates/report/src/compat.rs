//! Released names that have since been replaced.

use crate::plot::Plot;

impl Plot {
    #[doc(hidden)]
    #[deprecated(note = "use `Plot::MAX_LINES`")]
    pub const MOST_LINES: usize = Self::MAX_LINES;
}
