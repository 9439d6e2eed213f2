//! Friedman's test of ranks in repeated measures.

use serde::Serialize;
use statrs::distribution::{ChiSquared, ContinuousCDF};

use crate::ranks::mid_ranks;

/// The result of Friedman's test of whether some conditions are ranked above others.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Friedman {
    /// The number of rows, one for each participant.
    pub n: usize,
    /// The chi-squared statistic, corrected for ties.
    pub statistic: Option<f64>,
    /// The degrees of freedom: one less than the conditions.
    pub df: Option<usize>,
    /// The p-value, from the chi-squared distribution.
    pub p: Option<f64>,
    /// Kendall's W: the agreement between the rows, from 0 to 1.
    pub kendall_w: Option<f64>,
    /// Why there is no result.
    pub reason: Option<&'static str>,
}

/// Runs Friedman's test. Each row is one participant, with a value for every condition.
pub fn friedman(rows: &[Vec<f64>]) -> Friedman {
    let undefined = |reason: &'static str| Friedman {
        n: rows.len(),
        reason: Some(reason),
        ..Friedman::default()
    };
    let Some(conditions) = rows.first().map(Vec::len) else {
        return undefined("nobody answered for every condition");
    };
    let freedom = conditions as f64 - 1.0;
    let chi_squared = match ChiSquared::new(freedom) {
        Ok(chi_squared) if conditions >= 3 => chi_squared,
        _ => return undefined("the test needs three conditions or more"),
    };
    let mut sums = vec![0.0; conditions];
    // Dividing by the ranks' own spread is the tie correction.
    let mut spread = 0.0;
    for row in rows {
        for (sum, rank) in sums.iter_mut().zip(mid_ranks(row)) {
            let centred_rank = rank - 1.0 - 0.5 * freedom;
            *sum += centred_rank;
            spread += centred_rank * centred_rank;
        }
    }
    if spread == 0.0 {
        return undefined("each participant gave the same answer every time");
    }
    let statistic = freedom * sums.iter().map(|sum| sum * sum).sum::<f64>() / spread;
    Friedman {
        n: rows.len(),
        statistic: Some(statistic),
        df: Some(conditions - 1),
        p: Some(chi_squared.sf(statistic)),
        kendall_w: Some(statistic / (rows.len() as f64 * freedom)),
        reason: None,
    }
}
