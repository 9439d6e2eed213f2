//! The confidence level that all intervals share.

/// The probability in each tail of a 95% interval.
pub(crate) const TAIL: f64 = 0.025;
