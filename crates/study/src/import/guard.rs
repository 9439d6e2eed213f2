//! The apostrophes that keep a spreadsheet from changing a text.

use std::borrow::Cow;

use hairpin_store::without_csv_guards;

use crate::Dialect;
use crate::report::guarded;

/// The text that a report would write as this cell. Any other cell keeps its apostrophes.
pub(super) fn unguarded(cell: &str) -> Cow<'_, str> {
    match cell.strip_prefix('\'') {
        Some(rest) if guarded(rest, Dialect::Excel) == cell => rest.into(),
        Some(_) => without_csv_guards(cell),
        None => cell.into(),
    }
}
