//! Pearson's and Spearman's correlation.

use serde::Serialize;
use statrs::distribution::{ContinuousCDF, Normal, StudentsT};

use crate::confidence::TAIL;
use crate::ranks::mid_ranks;

/// The correlation of two quantities, with its test.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Correlation {
    /// The number of points.
    pub n: usize,
    /// The correlation coefficient, from −1 to 1.
    pub r: Option<f64>,
    /// The two-sided p-value, from Student's t.
    pub p: Option<f64>,
    /// The 95% confidence interval of the coefficient, by Fisher's transformation. It needs four points.
    pub ci95: Option<[f64; 2]>,
    /// Why there is no result.
    pub reason: Option<&'static str>,
}

/// Pearson's sample correlation of the points' two coordinates.
pub fn pearson(points: &[(f64, f64)]) -> Correlation {
    let n = points.len();
    let count = n as f64;
    let undefined = |reason: &'static str| Correlation {
        n,
        reason: Some(reason),
        ..Correlation::default()
    };
    let Ok(student) = StudentsT::new(0.0, 1.0, count - 2.0) else {
        return undefined("it needs three points or more");
    };
    let (first_x, first_y) = points[0];
    if points.iter().all(|&(x, _)| x == first_x) || points.iter().all(|&(_, y)| y == first_y) {
        return undefined("one of the two quantities never varies");
    }
    let r = coefficient(points);
    let t = r.abs() * ((count - 2.0) / (1.0 - r * r)).sqrt();
    let p = if t.is_finite() { 2.0 * student.sf(t) } else { 0.0 };
    Correlation {
        n,
        r: Some(r),
        p: Some(p),
        ci95: fisher_interval(r, n),
        reason: None,
    }
}

/// Spearman's rank correlation: Pearson's correlation of the ranks, where tied values share their mean rank.
pub fn spearman(points: &[(f64, f64)]) -> Correlation {
    let (xs, ys): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
    let ranks: Vec<(f64, f64)> = mid_ranks(&xs).into_iter().zip(mid_ranks(&ys)).collect();
    pearson(&ranks)
}

fn coefficient(points: &[(f64, f64)]) -> f64 {
    let count = points.len() as f64;
    let mean_x: f64 = points.iter().map(|(x, _)| x / count).sum();
    let mean_y: f64 = points.iter().map(|(_, y)| y / count).sum();
    let centred = || points.iter().map(|(x, y)| (x - mean_x, y - mean_y));
    let sum_xy: f64 = centred().map(|(x, y)| x * y).sum();
    let sum_xx: f64 = centred().map(|(x, _)| x * x).sum();
    let sum_yy: f64 = centred().map(|(_, y)| y * y).sum();
    (sum_xy / (sum_xx * sum_yy).sqrt()).clamp(-1.0, 1.0)
}

fn fisher_interval(r: f64, n: usize) -> Option<[f64; 2]> {
    if n <= 3 {
        return None;
    }
    let margin = Normal::standard().inverse_cdf(1.0 - TAIL) / (n as f64 - 3.0).sqrt();
    Some([(r.atanh() - margin).tanh(), (r.atanh() + margin).tanh()])
}
