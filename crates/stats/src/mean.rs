use serde::Serialize;
use statrs::distribution::{ContinuousCDF, StudentsT};

use crate::TAIL;

/// A sample's mean.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Mean {
    /// How many values.
    pub n: usize,
    /// `None` of nothing.
    pub mean: Option<f64>,
    /// With n − 1 as the divisor; it needs two values.
    pub sd: Option<f64>,
    /// From Student's t; it needs two values.
    pub ci95: Option<[f64; 2]>,
}

/// The mean, with its spread and interval.
pub fn mean(values: &[f64]) -> Mean {
    let count = values.len() as f64;
    let centre = values.iter().sum::<f64>() / count;
    let sd = (values.iter().map(|value| (value - centre).powi(2)).sum::<f64>() / (count - 1.0)).sqrt();
    let reach = StudentsT::new(0.0, 1.0, count - 1.0).ok().map(|t| t.inverse_cdf(1.0 - TAIL) * sd / count.sqrt());
    Mean {
        n: values.len(),
        mean: (count > 0.0).then_some(centre),
        sd: reach.map(|_| sd),
        ci95: reach.map(|reach| [centre - reach, centre + reach]),
    }
}
