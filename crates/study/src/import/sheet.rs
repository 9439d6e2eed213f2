//! The rows of a text table or of a workbook's sheet, in one form.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::Path;

use hairpin_store::{StoreError, Table};

/// Limits the search for a header in a very wide sheet.
const MAX_LEADING_CELLS: usize = 100_000;

/// What a workbook's cell holds, if it is neither text nor a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Oddity {
    Date,
    Error,
}

/// A row that is not empty.
#[derive(Clone, Debug, Default)]
pub(super) struct Row<'a> {
    /// The line of the text, or the row of the sheet, counted from one.
    pub line: usize,
    /// The cells, trimmed, without empty ones at the end.
    pub cells: Vec<Cow<'a, str>>,
    /// The cells that hold a date or an error, by their places.
    pub oddities: BTreeMap<usize, Oddity>,
    /// Why the cells cannot be trusted.
    pub fault: Option<&'static str>,
    /// How many cells there were, if the file stops in this row with no line end.
    pub stops_after: Option<usize>,
}

impl Row<'_> {
    pub fn cell(&self, place: usize) -> &str {
        self.cells.get(place).map_or("", |cell| cell)
    }

    pub fn oddity(&self, place: usize) -> Option<Oddity> {
        self.oddities.get(&place).copied()
    }
}

impl<'a> From<hairpin_store::Row<'a>> for Row<'a> {
    fn from(row: hairpin_store::Row<'a>) -> Self {
        Self {
            line: row.line,
            cells: row.cells,
            oddities: BTreeMap::new(),
            fault: row.fault,
            stops_after: row.stops_after,
        }
    }
}

/// One sheet of a workbook.
pub(super) struct Worksheet {
    pub name: String,
    pub rows: Vec<Row<'static>>,
}

#[derive(Clone, Copy)]
pub(super) enum Content<'a> {
    Text(Table<'a>),
    Worksheet(&'a Worksheet),
}

/// A table of answers, and the file that it is in.
#[derive(Clone, Copy)]
pub(super) struct Sheet<'a> {
    pub path: &'a Path,
    pub content: Content<'a>,
}

impl<'a> Sheet<'a> {
    pub fn rows(&self) -> Box<dyn Iterator<Item = Row<'a>> + 'a> {
        match self.content {
            Content::Text(table) => Box::new(table.rows().map(Row::from)),
            Content::Worksheet(worksheet) => Box::new(worksheet.rows.iter().cloned()),
        }
    }

    /// The first rows, among which to look for a header.
    pub fn leading_rows(&self) -> Vec<Row<'a>> {
        let mut cells = 0;
        let is_within_limit = |row: &Row| {
            cells += row.cells.len();
            cells <= MAX_LEADING_CELLS
        };
        self.rows()
            .take(Table::LEADING_ROWS)
            .take_while(is_within_limit)
            .collect()
    }

    /// The other reading of a cell such as `1,234`. A workbook's numbers have only one.
    pub fn as_thousands(&self, cell: &str) -> Option<f64> {
        match self.content {
            Content::Text(table) => table.as_thousands(cell),
            Content::Worksheet(_) => None,
        }
    }

    /// Refuses a row whose cells may not be under their headings. `needed` is how many cells are read.
    pub fn check_row(&self, row: &Row, header_length: usize, needed: usize) -> Result<(), String> {
        if let Some(fault) = row.fault {
            return Err(fault.into());
        }
        if let Content::Text(table) = self.content
            && row.cells.len() > header_length
        {
            let separator = table.separator().escape_default();
            return Err(format!(
                "there are more cells than the header has; quote a value that holds `{separator}`"
            ));
        }
        if row.stops_after.is_some_and(|count| count < needed) {
            return Err("the file stops before this row's value, so it may be cut off; finish the row".into());
        }
        Ok(())
    }

    pub fn error(&self, line: usize, cause: impl Display) -> StoreError {
        match self.content {
            Content::Text(_) => StoreError::invalid(self.path, Some(line), cause),
            Content::Worksheet(Worksheet { name, .. }) => {
                StoreError::invalid(self.path, Some(line), format!("in the sheet `{name}`, {cause}"))
            }
        }
    }
}
