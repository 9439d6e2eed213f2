//! Wilcoxon's signed-rank test, and Holm's correction for running several tests.

use serde::Serialize;
use statrs::distribution::{ContinuousCDF, Normal};

use crate::ranks::{for_each_tie, mid_ranks, rounding_error};

/// Up to this many pairs, every count of sign patterns is a whole number that an `f64` holds exactly.
const MAX_EXACT_PAIRS: usize = 50;

/// The signed-rank test of paired values.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Wilcoxon {
    /// The number of pairs that differ. The others are left out of the test.
    pub n_differing: usize,
    /// The sum of the ranks of the positive differences or of the negative ones, whichever is smaller.
    pub statistic: Option<f64>,
    /// The two-sided p-value.
    pub p: Option<f64>,
    /// Whether `p` is exact. If not, it is the normal approximation, corrected for ties but not for continuity.
    pub exact: bool,
    /// The standard score from which an approximate `p` comes. It has the sign of `rank_biserial`.
    pub z: Option<f64>,
    /// The effect size, from −1 to 1. It is positive when the positive differences outrank the negative ones.
    pub rank_biserial: Option<f64>,
    /// Why there is no result.
    pub reason: Option<&'static str>,
}

/// Tests whether the first value of each pair tends to be higher or lower than the second.
///
/// It sees how large the values are, so it knows better than [`wilcoxon`] which differences only rounding has parted.
pub fn wilcoxon_of_pairs(pairs: &[[f64; 2]]) -> Wilcoxon {
    let tolerance = rounding_error(pairs.as_flattened());
    let mut differences: Vec<f64> = pairs.iter().map(|[first, second]| first - second).collect();
    let sizes: Vec<f64> = differences.iter().map(|difference| difference.abs()).collect();
    for_each_tie(&sizes, tolerance, |tied| {
        let smallest = sizes[tied[0]];
        let shared_size = if smallest <= tolerance { 0.0 } else { smallest };
        for &index in tied {
            differences[index] = shared_size.copysign(differences[index]);
        }
    });
    wilcoxon(&differences)
}

/// Tests whether the differences within pairs tend to be positive or negative.
pub fn wilcoxon(differences: &[f64]) -> Wilcoxon {
    let tolerance = rounding_error(differences);
    let differing: Vec<f64> = differences
        .iter()
        .copied()
        .filter(|difference| difference.abs() > tolerance)
        .collect();
    if differing.is_empty() {
        let reason = if differences.is_empty() {
            "nobody answered for both"
        } else {
            "every pair of answers is equal"
        };
        return Wilcoxon {
            reason: Some(reason),
            ..Wilcoxon::default()
        };
    }
    let sizes: Vec<f64> = differing.iter().map(|difference| difference.abs()).collect();
    let ranks = mid_ranks(&sizes);
    let total: f64 = ranks.iter().sum();
    let positive: f64 = ranks
        .iter()
        .zip(&differing)
        .filter(|(_, difference)| **difference > 0.0)
        .map(|(rank, _)| rank)
        .sum();
    // An empty sum is a negative zero, which would be printed with its sign.
    let smaller = positive.min(total - positive).abs();
    let exact = ranks.len() <= MAX_EXACT_PAIRS;
    let sum_of_squares: f64 = ranks.iter().map(|rank| rank * rank).sum();
    let z = (2.0 * positive - total) / sum_of_squares.sqrt();
    let tail = if exact {
        chance_of_at_most(smaller, &ranks)
    } else {
        Normal::standard().cdf(-z.abs())
    };
    Wilcoxon {
        n_differing: ranks.len(),
        statistic: Some(smaller),
        p: Some((2.0 * tail).min(1.0)),
        exact,
        z: if exact { None } else { Some(z) },
        rank_biserial: Some(2.0 * positive / total - 1.0),
        reason: None,
    }
}

/// The share of all patterns of signs whose positive ranks add up to `sum` or less.
///
/// The patterns are counted by dynamic programming, on doubled ranks because those are whole numbers.
fn chance_of_at_most(sum: f64, ranks: &[f64]) -> f64 {
    let mut patterns: Vec<f64> = vec![0.0; (2.0 * sum) as usize + 1];
    patterns[0] = 1.0;
    for rank in ranks.iter().map(|rank| (2.0 * rank) as usize) {
        for reached in (rank..patterns.len()).rev() {
            patterns[reached] += patterns[reached - rank];
        }
    }
    patterns.iter().sum::<f64>() / 2f64.powi(ranks.len() as i32)
}

/// Adjusts p-values by Holm's step-down correction. An undefined test stays `None` and is not counted.
pub fn holm(values: &[Option<f64>]) -> Vec<Option<f64>> {
    let mut order: Vec<(usize, f64)> = values
        .iter()
        .enumerate()
        .filter_map(|(index, p)| Some((index, (*p)?)))
        .collect();
    order.sort_by(|a, b| a.1.total_cmp(&b.1));
    let mut adjusted = vec![None; values.len()];
    let mut highest: f64 = 0.0;
    for (place, (index, p)) in order.iter().enumerate() {
        highest = highest.max(p * (order.len() - place) as f64).min(1.0);
        adjusted[*index] = Some(highest);
    }
    adjusted
}
