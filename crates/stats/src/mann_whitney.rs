//! The Mann-Whitney U test of two independent groups.

use serde::Serialize;
use statrs::distribution::{ContinuousCDF, Normal};

use crate::ranks::{mid_ranks, spread};

/// Up to this many values in all, every count of splits is a whole number that an `f64` holds exactly.
const MAX_EXACT_VALUES: usize = 50;

/// The result of the test of whether one group's values tend to be higher than another's.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MannWhitney {
    /// The sizes of the first group and the second.
    pub sizes: [usize; 2],
    /// The first group's U: in how many pairs of one value from each group the first is higher. A tie counts a half.
    pub statistic: Option<f64>,
    /// The two-sided p-value: twice the smaller tail.
    pub p: Option<f64>,
    /// Whether `p` is exact. If not, it is the normal approximation, corrected for ties and for continuity.
    pub exact: bool,
    /// The standard score from which an approximate `p` comes. It is positive when the first group is higher.
    pub z: Option<f64>,
    /// The effect size, from −1 to 1. It is positive when the first group is higher.
    pub rank_biserial: Option<f64>,
    /// Why there is no result.
    pub reason: Option<&'static str>,
}

/// Tests whether the values of one group tend to be higher than those of the other.
pub fn mann_whitney(first: &[f64], second: &[f64]) -> MannWhitney {
    let mut test = MannWhitney {
        sizes: [first.len(), second.len()],
        ..MannWhitney::default()
    };
    if first.is_empty() || second.is_empty() {
        test.reason = Some("a group has no values");
        return test;
    }
    let ranks = mid_ranks(&[first, second].concat());
    let spread = spread(&ranks);
    if spread == 0.0 {
        test.reason = Some("all values are equal");
        return test;
    }
    let rank_sum: f64 = ranks[..first.len()].iter().sum();
    let u = rank_sum - 0.5 * (first.len() * (first.len() + 1)) as f64;
    let pairs = first.len() as f64 * second.len() as f64;
    test.exact = ranks.len() <= MAX_EXACT_VALUES;
    let tail = if test.exact {
        smaller_tail(&ranks, first.len())
    } else {
        let count = ranks.len() as f64;
        let deviation = (pairs * spread / (count * (count - 1.0))).sqrt();
        let lead = u - 0.5 * pairs;
        let z = (lead.abs() - 0.5).max(0.0) / deviation;
        test.z = Some(z.copysign(lead));
        Normal::standard().sf(z)
    };
    test.statistic = Some(u);
    test.p = Some((2.0 * tail).min(1.0));
    test.rank_biserial = Some(2.0 * u / pairs - 1.0);
    test
}

/// The share of all splits whose first group has a rank sum as low as the observed one, or as high, whichever is less.
fn smaller_tail(ranks: &[f64], first_size: usize) -> f64 {
    // Doubled ranks are whole numbers.
    let mut doubled: Vec<usize> = ranks.iter().map(|rank| (2.0 * rank) as usize).collect();
    let observed_sum: usize = doubled[..first_size].iter().sum();
    doubled.sort_unstable();
    let lowest_sum: usize = doubled[..first_size].iter().sum();
    let counts = count_subsets(&doubled, first_size);
    let observed = observed_sum - lowest_sum;
    let as_low: f64 = counts[..=observed].iter().sum();
    let as_high: f64 = counts[observed..].iter().sum();
    as_low.min(as_high) / counts.iter().sum::<f64>()
}

/// Counts the subsets of one size by dynamic programming. An index is how far a subset's sum exceeds the lowest.
fn count_subsets(sorted: &[usize], size: usize) -> Vec<f64> {
    let mut by_size: Vec<Vec<f64>> = vec![Vec::new(); size + 1];
    by_size[0].push(1.0);
    for (index, value) in sorted.iter().enumerate() {
        let values_left = sorted.len() - index - 1;
        let smallest_useful = size.saturating_sub(values_left).max(1);
        for grown_size in (smallest_useful..=size.min(index + 1)).rev() {
            let (smaller, larger) = by_size.split_at_mut(grown_size);
            let without = &smaller[grown_size - 1];
            let with = &mut larger[0];
            let excess = value - sorted[grown_size - 1];
            with.resize(with.len().max(excess + without.len()), 0.0);
            for (total, count) in with[excess..].iter_mut().zip(without) {
                *total += count;
            }
        }
    }
    by_size.swap_remove(size)
}
