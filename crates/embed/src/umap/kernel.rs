//! How alike two points of the plane are, `1 / (1 + A d^2B)`, and the forces that follow from it.

/// `A` and `B` are the least-squares fit to a similarity that is one up to a distance of 0.1, and then falls
/// exponentially.
const A: f32 = 1.576_943;
const B: f32 = 0.895_061;
/// This floor on a squared distance keeps the attraction finite where points meet.
const MIN_DISTANCE_SQUARED: f32 = 1e-12;
/// Adding this to a squared distance keeps the repulsion finite where points meet.
const SOFTENING: f32 = 1e-3;

/// What it costs for neighbours to lie apart: minus the logarithm of their similarity.
pub(super) fn strain(distance_squared: f32) -> f32 {
    (A * distance_squared.powf(B)).ln_1p()
}

/// The gradient of [`strain`], divided by the distance.
pub(super) fn attraction(distance_squared: f32) -> f32 {
    let distance_squared = distance_squared.max(MIN_DISTANCE_SQUARED);
    let dissimilarity = A * distance_squared.powf(B);
    2.0 * B * dissimilarity / (distance_squared * (1.0 + dissimilarity))
}

/// The force between items that are not neighbours, divided by the distance.
pub(super) fn repulsion(distance_squared: f32) -> f32 {
    2.0 * B / ((SOFTENING + distance_squared) * (1.0 + A * distance_squared.powf(B)))
}
