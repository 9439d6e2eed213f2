//! A linear ramp between two values.

/// 0 at `from` and 1 at `to`, linear between them and level beyond.
pub(super) fn ramp(value: f64, [from, to]: [f64; 2]) -> f64 {
    ((value - from) / (to - from)).clamp(0.0, 1.0)
}
