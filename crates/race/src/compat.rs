//! Released names that have since been replaced.

use crate::heat::Heat;
use crate::streaming::MAX_LIVE_SEGMENTS;

#[doc(hidden)]
#[deprecated(note = "use `MAX_LIVE_SEGMENTS`")]
pub const MOST_LIVE_SEGMENTS: usize = MAX_LIVE_SEGMENTS;

impl Heat {
    #[doc(hidden)]
    #[deprecated(note = "use `Heat::MAX_CARS`")]
    pub const MOST_CARS: usize = Self::MAX_CARS;
}
