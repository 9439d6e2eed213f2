//! The mean of a sample, its spread and its confidence interval.

use serde::Serialize;
use statrs::distribution::{ContinuousCDF, StudentsT};

use crate::confidence::TAIL;

/// A sample's mean, with its spread and confidence interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Mean {
    /// The number of values.
    pub n: usize,
    /// The arithmetic mean, or `None` if there are no values.
    pub mean: Option<f64>,
    /// The standard deviation, with n − 1 as the divisor. It needs two values.
    pub sd: Option<f64>,
    /// The 95% confidence interval of the mean, from Student's t. It needs two values.
    pub ci95: Option<[f64; 2]>,
}

/// Describes a sample for a report. For plain numbers, use [`mean_of`] or [`mean_and_deviation`].
pub fn mean(values: &[f64]) -> Mean {
    let n = values.len();
    if n == 0 {
        return Mean {
            n,
            mean: None,
            sd: None,
            ci95: None,
        };
    }
    let count = n as f64;
    let (mean, sd) = mean_and_deviation(values.iter().copied());
    let Ok(student) = StudentsT::new(0.0, 1.0, count - 1.0) else {
        return Mean {
            n,
            mean: Some(mean),
            sd: None,
            ci95: None,
        };
    };
    let margin = student.inverse_cdf(1.0 - TAIL) * sd / count.sqrt();
    Mean {
        n,
        mean: Some(mean),
        sd: Some(sd),
        ci95: Some([mean - margin, mean + margin]),
    }
}

/// The mean of one independent group minus that of another, with Welch's interval.
///
/// `n` counts both groups, and `sd` is their pooled standard deviation. The spread needs two values in each group.
pub fn difference_of_means(first: &[f64], second: &[f64]) -> Mean {
    let mut difference = Mean {
        n: first.len() + second.len(),
        mean: None,
        sd: None,
        ci95: None,
    };
    if first.is_empty() || second.is_empty() {
        return difference;
    }
    let centre = mean_of(first.iter().copied()) - mean_of(second.iter().copied());
    difference.mean = Some(centre);
    if first.len() < 2 || second.len() < 2 {
        return difference;
    }
    let mut sum_of_squares = 0.0;
    let mut squared_error = 0.0;
    let mut welch_divisor = 0.0;
    for group in [first, second] {
        let freedom = (group.len() - 1) as f64;
        let variance = population_variance(group);
        sum_of_squares += variance * group.len() as f64;
        squared_error += variance / freedom;
        welch_divisor += (variance / freedom).powi(2) / freedom;
    }
    difference.sd = Some((sum_of_squares / (difference.n - 2) as f64).sqrt());
    if let Ok(student) = StudentsT::new(0.0, 1.0, squared_error.powi(2) / welch_divisor) {
        let margin = student.inverse_cdf(1.0 - TAIL) * squared_error.sqrt();
        difference.ci95 = Some([centre - margin, centre + margin]);
    }
    difference
}

/// The arithmetic mean, or zero if there are no values.
pub fn mean_of(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut count: usize = 0;
    let sum: f64 = values.into_iter().inspect(|_| count += 1).sum();
    if count == 0 { 0.0 } else { sum / count as f64 }
}

/// The mean and the sample standard deviation, whose divisor is n − 1.
///
/// The mean is zero if there are no values, and the deviation is zero if there are fewer than two.
pub fn mean_and_deviation(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let values: Vec<f64> = values.into_iter().collect();
    let mean = mean_of(values.iter().copied());
    if values.len() < 2 {
        return (mean, 0.0);
    }
    let variance = squared_deviations(&values, mean).sum::<f64>() / (values.len() - 1) as f64;
    (mean, variance.sqrt())
}

/// The variance with n as the divisor, or zero if there are no values.
///
/// It suits values that are the whole population. For a sample, use [`mean_and_deviation`].
pub fn population_variance(values: &[f64]) -> f64 {
    let mean = mean_of(values.iter().copied());
    mean_of(squared_deviations(values, mean))
}

fn squared_deviations(values: &[f64], mean: f64) -> impl Iterator<Item = f64> {
    values.iter().map(move |value| (value - mean).powi(2))
}
