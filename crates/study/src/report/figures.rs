//! Numbers as the page writes them.

use hairpin_report::Cell;
use hairpin_stats::{Friedman, Mean};

use crate::Question;

const NONE: &str = "–";
const SIGNIFICANT_BELOW: f64 = 0.05;

pub(super) fn two_places(value: Option<f64>) -> String {
    let Some(value) = value else { return NONE.into() };
    // A half rounds up, as readers expect of 2.125. Adding zero turns a negative zero into a positive one.
    let rounded = (100.0 * value).round() / 100.0 + 0.0;
    format!("{rounded:.2}").replace('-', "−")
}

pub(super) fn figure(value: Option<f64>) -> Cell {
    Cell::new(two_places(value))
}

pub(super) fn interval(ends: Option<[f64; 2]>) -> Cell {
    match ends {
        Some([low, high]) => Cell::new(format!("{} to {}", two_places(Some(low)), two_places(Some(high)))),
        None => Cell::new(NONE),
    }
}

pub(super) fn p_value(p: Option<f64>) -> String {
    match p {
        Some(p) if p < 1e-4 => format!("{p:.2e}"),
        Some(p) => format!("{p:.4}"),
        None => NONE.into(),
    }
}

pub(super) fn marked_p_value(p: Option<f64>) -> Cell {
    Cell::new(p_value(p)).marked_if(p.is_some_and(|p| p < SIGNIFICANT_BELOW))
}

pub(super) const MEAN_COLUMNS: [&str; 4] = ["n", "mean", "SD", "95% interval"];

pub(super) fn mean_cells(mean: &Mean) -> Vec<Cell> {
    vec![
        Cell::new(mean.n),
        figure(mean.mean),
        figure(mean.sd),
        interval(mean.ci95),
    ]
}

pub(super) fn friedman_sentence(test: &Friedman) -> String {
    match test.reason {
        Some(reason) => format!("Friedman's test is undefined: {reason}."),
        None => format!(
            "Friedman's test: χ² = {}, p = {}, Kendall's W = {}, n = {}.",
            two_places(test.statistic),
            p_value(test.p),
            two_places(test.kendall_w),
            test.n
        ),
    }
}

/// A scale's points, each with its label if it has one.
pub(super) fn point_labels(question: &Question) -> Vec<String> {
    let Some(points) = question.points() else {
        return Vec::new();
    };
    let label = |index: usize| format!("{} {}", points.value(index), points.shown_words(index));
    (0..points.count()).map(|index| label(index).trim().into()).collect()
}
