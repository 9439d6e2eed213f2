//! Released names that have since been replaced.

use crate::reflex::Examples;

impl Examples {
    #[doc(hidden)]
    #[deprecated(note = "use `Examples::MAX_MOMENTS`")]
    pub const MOST: usize = Self::MAX_MOMENTS;
}
