//! What is kept of the runs of one driver under one rule.

use hairpin_adapt::Rule;
use hairpin_drive::Preset;
use hairpin_stats::mean_of;
use serde::{Deserialize, Serialize};

use crate::endless::{EndlessRun, SegmentResult};

/// The first segments are left out of the clean share, since no rule can know a driver yet.
pub const WARM_UP_SEGMENTS: usize = 15;
/// A width has settled when it stays within this share of its mean over the [`LAST_SEGMENTS`].
pub const SETTLED_WITHIN: f64 = 0.08;
pub const LAST_SEGMENTS: usize = 10;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cell {
    pub rule: Rule,
    pub driver: Preset,
    /// The share of segments after the warm-up with no hit and no reset.
    pub clean_share: f64,
    /// The standard error of the clean share, between runs.
    pub clean_standard_error: f64,
    /// How many segments pass before the mean width has settled.
    pub segments_to_settle: usize,
    pub curvature_entropy: f64,
    /// For each segment, the share of runs in which it was clean.
    pub clean_by_segment: Vec<f64>,
    /// For each segment, the mean skill over the runs.
    pub skill_by_segment: Vec<f64>,
    /// For each segment, the mean width over the runs.
    pub width_by_segment_m: Vec<f64>,
}

impl Cell {
    pub fn new(rule: Rule, driver: Preset, runs: &[EndlessRun]) -> Self {
        let clean_shares: Vec<f64> = runs
            .iter()
            .map(|run| mean_of(run.segments[WARM_UP_SEGMENTS..].iter().map(one_if_clean)))
            .collect();
        let width_by_segment_m = mean_by_segment(runs, |segment| segment.width_m);
        Self {
            rule,
            driver,
            clean_share: mean_of(clean_shares.iter().copied()),
            clean_standard_error: standard_error(&clean_shares),
            segments_to_settle: segments_to_settle(&width_by_segment_m),
            curvature_entropy: mean_of(runs.iter().map(|run| run.curvature_entropy)),
            clean_by_segment: mean_by_segment(runs, one_if_clean),
            skill_by_segment: mean_by_segment(runs, |segment| segment.skill),
            width_by_segment_m,
        }
    }
}

fn one_if_clean(segment: &SegmentResult) -> f64 {
    if segment.is_clean() { 1.0 } else { 0.0 }
}

fn mean_by_segment(runs: &[EndlessRun], value: fn(&SegmentResult) -> f64) -> Vec<f64> {
    let mean_at = |index: usize| mean_of(runs.iter().map(|run| value(&run.segments[index])));
    (0..runs[0].segments.len()).map(mean_at).collect()
}

/// The standard error of the mean, which is zero for a single value.
fn standard_error(values: &[f64]) -> f64 {
    let mean = mean_of(values.iter().copied());
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    let degrees_of_freedom = (values.len() - 1).max(1);
    (squares / (values.len() * degrees_of_freedom) as f64).sqrt()
}

fn segments_to_settle(widths_m: &[f64]) -> usize {
    let final_m = mean_of(widths_m[widths_m.len() - LAST_SEGMENTS..].iter().copied());
    let last_unsettled = widths_m
        .iter()
        .rposition(|width_m| (width_m / final_m - 1.0).abs() > SETTLED_WITHIN);
    last_unsettled.map_or(0, |index| index + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_width_has_settled_only_once_it_stays() {
        let before_steady_widths = |first: &[f64]| segments_to_settle(&[first, &[10.0; 12]].concat());
        assert_eq!(before_steady_widths(&[]), 0);
        assert_eq!(before_steady_widths(&[14.0, 12.0, 10.5]), 2);
        assert_eq!(before_steady_widths(&[14.0, 10.0, 10.0, 9.0]), 4);
    }
}
