//! Numbers as the page writes them.

use hairpin_report::Cell;

use crate::analysis::{SIGNIFICANT_BELOW, two_places};

const NONE: &str = "–";

/// The rows of a table, each with its name.
pub(super) type Rows = Vec<(String, Vec<Cell>)>;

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
