//! The median and the quartiles of a sample.

use serde::Serialize;

/// The values that cut a sample into four equal parts. All are `None` if there are no values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Quartiles {
    /// The lower quartile.
    pub q1: Option<f64>,
    /// The median.
    pub median: Option<f64>,
    /// The upper quartile.
    pub q3: Option<f64>,
}

/// The quartiles, interpolated linearly between the sorted values, as NumPy and R do by default.
pub fn quartiles(values: &[f64]) -> Quartiles {
    if values.is_empty() {
        return Quartiles::default();
    }
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let quantile = |share: f64| {
        let place = share * (sorted.len() - 1) as f64;
        let below = sorted[place.floor() as usize];
        let above = sorted[place.ceil() as usize];
        below + (above - below) * place.fract()
    };
    Quartiles {
        q1: Some(quantile(0.25)),
        median: Some(quantile(0.5)),
        q3: Some(quantile(0.75)),
    }
}
