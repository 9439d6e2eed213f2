//! One answer as a table gives it, whatever the table's layout.

use std::borrow::Cow;

use hairpin_store::excerpt;

use super::sheet::{Oddity, Row};
use crate::Question;

/// An answer whose question is known, and whose other cells are yet to be read.
pub(super) struct Entry<'a> {
    pub line: usize,
    pub participant: Cow<'a, str>,
    pub question: &'a Question,
    /// The condition that the row names. It may be empty.
    pub row_condition: &'a str,
    /// The condition that the column's heading names.
    pub column_condition: Option<&'a str>,
    pub cell: Cell<'a>,
}

pub(super) enum Cell<'a> {
    Typed(&'a str),
    /// The options of a multiple choice that has a column for each, by their indices.
    Ticked(Vec<usize>),
}

/// A cell's text, unless a spreadsheet has put a date or an error in place of what was typed.
pub(super) fn typed_text<'a>(row: &'a Row, place: usize) -> Result<&'a str, String> {
    let text = row.cell(place);
    match row.oddity(place) {
        None => Ok(text),
        Some(Oddity::Error) if text == "#N/A" => Ok(""),
        Some(Oddity::Error) => Err(format!("column {} holds the error `{}`", place + 1, excerpt(text))),
        Some(Oddity::Date) => Err(format!(
            "column {} holds the date {}, which Excel may have made of a number; format the cell as text, and type it again",
            place + 1,
            excerpt(text)
        )),
    }
}
