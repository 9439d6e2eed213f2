//! The Kruskal-Wallis test of several independent groups.

use serde::Serialize;
use statrs::distribution::{ChiSquared, ContinuousCDF};

use crate::ranks::{mid_ranks, spread};

/// The result of the test of whether some groups are ranked above others.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct KruskalWallis {
    /// The number of values in all groups.
    pub n: usize,
    /// H, corrected for ties.
    pub statistic: Option<f64>,
    /// The degrees of freedom: one less than the groups that have values.
    pub df: Option<usize>,
    /// The p-value, from the chi-squared distribution.
    pub p: Option<f64>,
    /// The effect size H / (n − 1): the share of the ranks' variance that lies between the groups.
    pub epsilon_squared: Option<f64>,
    /// Why there is no result.
    pub reason: Option<&'static str>,
}

/// Runs the Kruskal-Wallis test. An empty group is left out.
pub fn kruskal_wallis(groups: &[Vec<f64>]) -> KruskalWallis {
    let ranks = mid_ranks(&groups.concat());
    let n = ranks.len();
    let undefined = |reason: &'static str| KruskalWallis {
        n,
        reason: Some(reason),
        ..KruskalWallis::default()
    };
    let sizes: Vec<usize> = groups.iter().map(Vec::len).filter(|size| *size > 0).collect();
    let df = sizes.len().saturating_sub(1);
    let Ok(chi_squared) = ChiSquared::new(df as f64) else {
        return undefined("it needs values from two groups or more");
    };
    let total_spread = spread(&ranks);
    if total_spread == 0.0 {
        return undefined("all values are equal");
    }
    let middle = 0.5 * (n + 1) as f64;
    let mut spread_between = 0.0;
    let mut start = 0;
    for size in sizes {
        let lead: f64 = ranks[start..start + size].iter().map(|rank| rank - middle).sum();
        spread_between += lead * lead / size as f64;
        start += size;
    }
    let epsilon_squared = spread_between / total_spread;
    let statistic = (n - 1) as f64 * epsilon_squared;
    KruskalWallis {
        n,
        statistic: Some(statistic),
        df: Some(df),
        p: Some(chi_squared.sf(statistic)),
        epsilon_squared: Some(epsilon_squared),
        reason: None,
    }
}
