//! Weights that fall with distance, at a rate fitted to each item's own neighbourhood.

const HALVINGS: usize = 24;
/// The logarithm of the rate is sought within this much of zero, with distances in units of their mean excess.
const LOG_RATE_RANGE: f32 = 12.0;

/// The weight `exp(-rate * (distance - nearest))` for each of the ascending distances.
///
/// The rate is found by bisection, so that the `breadth` of the weights comes to `target`. `breadth` must fall as the
/// rate rises.
pub(crate) fn decaying_weights(distances: &[f32], target: f32, breadth: impl Fn(&[f32]) -> f32) -> Vec<f32> {
    let mut weights = vec![1.0; distances.len()];
    let Some(nearest) = distances.first() else {
        return weights;
    };
    let mean_excess = distances.iter().map(|distance| distance - nearest).sum::<f32>() / distances.len() as f32;
    if !mean_excess.is_normal() {
        return weights;
    }
    let mut low = -LOG_RATE_RANGE;
    let mut high = LOG_RATE_RANGE;
    for _ in 0..HALVINGS {
        let middle = 0.5 * (low + high);
        let rate = middle.exp();
        for (weight, distance) in weights.iter_mut().zip(distances) {
            *weight = ((nearest - distance) / mean_excess * rate).exp();
        }
        if breadth(&weights) > target {
            low = middle;
        } else {
            high = middle;
        }
    }
    weights
}
