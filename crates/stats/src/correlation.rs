use serde::Serialize;
use statrs::distribution::{ContinuousCDF, Normal, StudentsT};

use crate::TAIL;
use crate::ranks::mid_ranks;

/// How two quantities go together.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Correlation {
    /// How many points.
    pub n: usize,
    /// From −1 to 1.
    pub r: Option<f64>,
    /// Two-sided, from Student's t.
    pub p: Option<f64>,
    /// By Fisher's transformation; it needs four points.
    pub ci95: Option<[f64; 2]>,
    /// Why there is no result.
    pub reason: Option<&'static str>,
}

/// The sample correlation coefficient.
pub fn pearson(points: &[(f64, f64)]) -> Correlation {
    let (n, count) = (points.len(), points.len() as f64);
    let undefined = |reason: &'static str| Correlation { n, reason: Some(reason), ..Correlation::default() };
    let Ok(student) = StudentsT::new(0.0, 1.0, count - 2.0) else { return undefined("it needs three points or more") };
    if points.iter().all(|point| point.0 == points[0].0) || points.iter().all(|point| point.1 == points[0].1) {
        return undefined("one of the two quantities never varies");
    }
    let (mean_x, mean_y) = points.iter().fold((0.0, 0.0), |sum, (x, y)| (sum.0 + x / count, sum.1 + y / count));
    let sum = |term: fn(f64, f64) -> f64| points.iter().map(|(x, y)| term(x - mean_x, y - mean_y)).sum::<f64>();
    let r = (sum(|x, y| x * y) / (sum(|x, _| x * x) * sum(|_, y| y * y)).sqrt()).clamp(-1.0, 1.0);
    let t = r.abs() * ((count - 2.0) / (1.0 - r * r)).sqrt();
    let reach = Normal::standard().inverse_cdf(1.0 - TAIL) / (count - 3.0).sqrt();
    Correlation {
        n,
        r: Some(r),
        p: Some(if t.is_finite() { 2.0 * student.sf(t) } else { 0.0 }),
        ci95: (n > 3).then(|| [-reach, reach].map(|side| (r.atanh() + side).tanh())),
        reason: None,
    }
}

/// The correlation of the mid-ranks.
pub fn spearman(points: &[(f64, f64)]) -> Correlation {
    let (xs, ys): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
    pearson(&mid_ranks(&xs).into_iter().zip(mid_ranks(&ys)).collect::<Vec<(f64, f64)>>())
}
