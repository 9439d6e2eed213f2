//! Summaries of many numbers.

use hairpin_track::entropy_bits;

const BINS: usize = 30;

/// Both are zero of nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Moments {
    pub mean: f64,
    pub variance: f64,
}

impl Moments {
    pub fn of(values: &[f64]) -> Self {
        let count = values.len().max(1) as f64;
        let mean = values.iter().fold(0.0, |sum, value| sum + value) / count;
        Self { mean, variance: values.iter().fold(0.0, |sum, value| sum + (value - mean).powi(2)) / count }
    }
}

/// Of weighted values, in 30 equal bins. The range is fixed, so that circuits can be compared; the outer bins are open.
pub(crate) fn entropy_30([low, high]: [f32; 2], weighted: impl Iterator<Item = (f32, f32)>) -> f64 {
    let (mut bins, per_unit): ([f32; BINS], f32) = ([0.0; BINS], BINS as f32 / (high - low));
    weighted
        .for_each(|(value, weight)| bins[usize::from(((value - low) * per_unit + 1e-4) as u8).min(BINS - 1)] += weight);
    entropy_bits(&bins.map(f64::from))
}
