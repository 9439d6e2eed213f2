//! Single values, as people type them and as spreadsheets take them.

use std::borrow::Cow;

/// Parses a finite number, with a decimal point or a decimal comma.
pub fn parse_number(typed: &str) -> Option<f64> {
    let is_local = typed.contains([',', '−']);
    let parsed = if is_local {
        typed.replace(',', ".").replace('−', "-").parse()
    } else {
        typed.parse()
    };
    parsed.ok().filter(|value: &f64| value.is_finite())
}

/// A person's text for a CSV cell: an apostrophe goes before what a spreadsheet would run as a formula.
pub fn csv_text(cell: &str) -> Cow<'_, str> {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']);
    if is_formula {
        format!("'{cell}").into()
    } else {
        cell.into()
    }
}
