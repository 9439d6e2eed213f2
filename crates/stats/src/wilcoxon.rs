use serde::Serialize;
use statrs::distribution::{ContinuousCDF, Normal};

use crate::ranks::mid_ranks;

/// Up to here, every count of sign patterns is a whole number that an `f64` holds.
const MOST_EXACT_PAIRS: usize = 50;

/// The signed-rank test of paired values.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Wilcoxon {
    /// The pairs that differ; the others are dropped.
    pub n_differing: usize,
    /// The smaller sum of ranks.
    pub statistic: Option<f64>,
    /// Two-sided.
    pub p: Option<f64>,
    /// False where `p` is from the normal approximation, with ties allowed for and no continuity correction.
    pub exact: bool,
    /// The effect's size, from −1 to 1; positive when the differences are.
    pub rank_biserial: Option<f64>,
    /// Why there is no result.
    pub reason: Option<&'static str>,
}

/// Tests whether differences lean to one side.
pub fn wilcoxon(differences: &[f64]) -> Wilcoxon {
    let differing: Vec<f64> = differences.iter().copied().filter(|difference| *difference != 0.0).collect();
    if differing.is_empty() {
        let reason = if differences.is_empty() { "nobody answered for both" } else { "every pair of answers is equal" };
        return Wilcoxon { reason: Some(reason), ..Wilcoxon::default() };
    }
    let ranks = mid_ranks(&differing.iter().map(|difference| difference.abs()).collect::<Vec<f64>>());
    let total: f64 = ranks.iter().sum();
    let positive: f64 = ranks.iter().zip(&differing).filter(|(_, own)| **own > 0.0).map(|(rank, _)| rank).sum();
    let (smaller, exact) = (positive.min(total - positive), ranks.len() <= MOST_EXACT_PAIRS);
    let tail = if exact {
        chance_of_at_most(smaller, &ranks)
    } else {
        Normal::standard().cdf((2.0 * smaller - total) / ranks.iter().map(|rank| rank * rank).sum::<f64>().sqrt())
    };
    Wilcoxon {
        n_differing: ranks.len(),
        statistic: Some(smaller),
        p: Some((2.0 * tail).min(1.0)),
        exact,
        rank_biserial: Some(2.0 * positive / total - 1.0),
        reason: None,
    }
}

/// Over every pattern of signs, by dynamic programming. Doubling makes mid-ranks whole.
fn chance_of_at_most(sum: f64, ranks: &[f64]) -> f64 {
    let mut patterns: Vec<f64> = vec![0.0; (2.0 * sum) as usize + 1];
    patterns[0] = 1.0;
    for rank in ranks.iter().map(|rank| (2.0 * rank) as usize) {
        (rank..patterns.len()).rev().for_each(|reached| patterns[reached] += patterns[reached - rank]);
    }
    patterns.iter().sum::<f64>() / 2f64.powi(ranks.len() as i32)
}

/// Holm's step-down correction, over the tests that are defined.
pub fn holm(values: &[Option<f64>]) -> Vec<Option<f64>> {
    let mut order: Vec<(usize, f64)> =
        values.iter().enumerate().filter_map(|(index, p)| Some((index, (*p)?))).collect();
    order.sort_by(|a, b| a.1.total_cmp(&b.1));
    let (mut adjusted, mut highest): (Vec<Option<f64>>, f64) = (vec![None; values.len()], 0.0);
    for (place, (index, p)) in order.iter().enumerate() {
        highest = highest.max(p * (order.len() - place) as f64).min(1.0);
        adjusted[*index] = Some(highest);
    }
    adjusted
}
