//! The apostrophe that keeps a spreadsheet from changing a text.

/// A cell without the apostrophe that a report puts before a formula, or before what Excel takes for a number or a date.
pub(super) fn unguarded(cell: &str) -> &str {
    let Some(rest) = cell.strip_prefix('\'') else {
        return cell;
    };
    let is_formula = rest.trim_start().starts_with(['=', '+', '-', '@']);
    let may_be_converted = rest.contains(|letter: char| letter.is_ascii_digit()) && !rest.contains('\'');
    if is_formula || may_be_converted { rest } else { cell }
}
