//! The hidden traits by which the `flow` rule describes a driver.

pub(super) const TRAITS: usize = 5;
/// Precision, judgement, wander, pace and unevenness; or a weight for each.
pub(super) type Traits = [f64; TRAITS];
/// A covariance of the traits.
pub(super) type Matrix = [Traits; TRAITS];
