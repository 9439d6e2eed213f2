//! Cronbach's alpha: how consistently the items of a scale measure one thing.

use crate::mean::population_variance;

/// The totals count as constant if their variance is no more than this share of the items' own.
const ROUNDING_SHARE: f64 = 1e-12;

/// Cronbach's alpha, or why it is undefined. Each row is one set of answers, with a value for every item.
pub fn cronbach_alpha(rows: &[Vec<f64>]) -> Result<f64, &'static str> {
    if rows.len() < 2 {
        return Err("it needs two complete sets of answers");
    }
    let items = rows[0].len();
    if items < 2 {
        return Err("it needs two items or more");
    }
    if rows.iter().any(|row| row.len() != items) {
        return Err("a set of answers is incomplete");
    }
    let item_variance = |item: usize| population_variance(&rows.iter().map(|row| row[item]).collect::<Vec<f64>>());
    let sum_of_variances: f64 = (0..items).map(item_variance).sum();
    let totals: Vec<f64> = rows.iter().map(|row| row.iter().sum()).collect();
    let total_variance = population_variance(&totals);
    let are_all_equal = totals.iter().all(|total| *total == totals[0]);
    if are_all_equal || total_variance <= ROUNDING_SHARE * sum_of_variances {
        return Err("the score never varies");
    }
    Ok(items as f64 / (items - 1) as f64 * (1.0 - sum_of_variances / total_variance))
}
