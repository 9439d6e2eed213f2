//! Released names that have since been replaced.

use plotters::drawing::DrawingAreaErrorKind;

use crate::plot::{Plot, PlotError};

impl Plot {
    #[doc(hidden)]
    #[deprecated(note = "use `Plot::MAX_LINES`")]
    pub const MOST_LINES: usize = Self::MAX_LINES;
}

/// This released conversion is the only use of `plotters`.
#[doc(hidden)]
impl From<DrawingAreaErrorKind<std::io::Error>> for PlotError {
    fn from(error: DrawingAreaErrorKind<std::io::Error>) -> Self {
        Self(error.to_string())
    }
}
