use serde::Serialize;
use statrs::distribution::{ChiSquared, ContinuousCDF};

use crate::ranks::mid_ranks;

/// Whether some conditions are ranked above others.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Friedman {
    /// How many rows.
    pub n: usize,
    /// Chi-squared, corrected for ties.
    pub statistic: Option<f64>,
    /// From the chi-squared distribution.
    pub p: Option<f64>,
    /// Agreement between the rows, from 0 to 1.
    pub kendall_w: Option<f64>,
    /// Why there is no result.
    pub reason: Option<&'static str>,
}

/// Each row is one participant, with a value for every condition.
pub fn friedman(rows: &[Vec<f64>]) -> Friedman {
    let undefined = |reason: &'static str| Friedman { n: rows.len(), reason: Some(reason), ..Friedman::default() };
    let Some(conditions) = rows.first().map(Vec::len) else { return undefined("nobody answered for every condition") };
    let freedom = conditions as f64 - 1.0;
    let Some(chi_squared) = ChiSquared::new(freedom).ok().filter(|_| conditions >= 3) else {
        return undefined("the test needs three conditions or more");
    };
    // Dividing by the ranks' own spread is the tie correction.
    let (mut sums, mut spread): (Vec<f64>, f64) = (vec![0.0; conditions], 0.0);
    for row in rows {
        for (sum, rank) in sums.iter_mut().zip(mid_ranks(row)) {
            let off_middle = rank - 1.0 - 0.5 * freedom;
            (*sum, spread) = (*sum + off_middle, spread + off_middle * off_middle);
        }
    }
    if spread == 0.0 {
        return undefined("each participant gave the same answer every time");
    }
    let statistic = freedom * sums.iter().map(|sum| sum * sum).sum::<f64>() / spread;
    Friedman {
        n: rows.len(),
        statistic: Some(statistic),
        p: Some(chi_squared.sf(statistic)),
        kendall_w: Some(statistic / (rows.len() as f64 * freedom)),
        reason: None,
    }
}
