//! What is kept of the runs of one driver under one rule.

use hairpin_adapt::Rule;
use hairpin_drive::Preset;
use serde::{Deserialize, Serialize};

use crate::cli::runs::{Row, Run};

/// Left out of the clean share, since no rule can know a driver yet.
pub const WARM_UP_SEGMENTS: usize = 15;
pub const SETTLED_WITHIN: f64 = 0.08;
pub const LAST_SEGMENTS: usize = 10;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cell {
    pub rule: Rule,
    pub driver: Preset,
    /// After the warm-up.
    pub clean_share: f64,
    /// Of that share, between runs.
    pub clean_standard_error: f64,
    /// Until the mean width stays near its mean over the last segments.
    pub segments_to_settle: usize,
    pub curvature_entropy: f64,
    /// Means over the runs, one for each segment.
    pub clean_by_segment: Vec<f64>,
    pub skill_by_segment: Vec<f64>,
    pub width_by_segment_m: Vec<f64>,
}

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

impl Cell {
    pub fn of(rule: Rule, driver: Preset, runs: &[Run]) -> Self {
        let by_run = |value: &dyn Fn(&Run) -> f64| runs.iter().map(value).collect::<Vec<f64>>();
        let by_segment = |value: fn(&Row) -> f64| -> Vec<f64> {
            (0..runs[0].segments.len()).map(|index| mean(&by_run(&|run| value(&run.segments[index])))).collect()
        };
        let clean = |row: &Row| f64::from(row.is_clean());
        let shares = by_run(&|run| mean(&run.segments[WARM_UP_SEGMENTS..].iter().map(clean).collect::<Vec<f64>>()));
        let squares: f64 = shares.iter().map(|share| (share - mean(&shares)).powi(2)).sum();
        let widths_m = by_segment(|row| row.width_m);
        Self {
            rule,
            driver,
            clean_share: mean(&shares),
            clean_standard_error: (squares / (runs.len() * (runs.len() - 1).max(1)) as f64).sqrt(),
            segments_to_settle: segments_to_settle(&widths_m),
            curvature_entropy: mean(&by_run(&|run| run.curvature_entropy)),
            clean_by_segment: by_segment(clean),
            skill_by_segment: by_segment(|row| row.skill),
            width_by_segment_m: widths_m,
        }
    }
}

fn segments_to_settle(widths_m: &[f64]) -> usize {
    let last_m = mean(&widths_m[widths_m.len() - LAST_SEGMENTS..]);
    widths_m.iter().rposition(|width_m| (width_m / last_m - 1.0).abs() > SETTLED_WITHIN).map_or(0, |index| index + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_width_has_settled_only_once_it_stays() {
        let then_ten = |first: &[f64]| segments_to_settle(&[first, &[10.0; 12]].concat());
        assert_eq!([then_ten(&[]), then_ten(&[14.0, 12.0, 10.5]), then_ten(&[14.0, 10.0, 10.0, 9.0])], [0, 2, 4]);
    }
}
