//! How alike two points of the plane are, `1 / (1 + A d^2B)`, and the forces that follow from it.

/// The least-squares fit to a likeness of one up to 0.1, and an exponential fall beyond.
const A: f32 = 1.576_943;
const B: f32 = 0.895_061;
/// Keep the forces finite where points meet.
const LEAST_SQUARED: f32 = 1e-12;
const SOFTENING: f32 = 1e-3;

/// What it costs for neighbours to lie apart: minus the logarithm of their likeness.
pub(super) fn strain(distance_squared: f32) -> f32 {
    (A * distance_squared.powf(B)).ln_1p()
}

/// The gradient of [`strain`], over the distance.
pub(super) fn attraction(distance_squared: f32) -> f32 {
    let distance_squared = distance_squared.max(LEAST_SQUARED);
    let unlikeness = A * distance_squared.powf(B);
    2.0 * B * unlikeness / (distance_squared * (1.0 + unlikeness))
}

/// The force between strangers, over the distance.
pub(super) fn repulsion(distance_squared: f32) -> f32 {
    2.0 * B / ((SOFTENING + distance_squared) * (1.0 + A * distance_squared.powf(B)))
}
