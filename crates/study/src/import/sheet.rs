//! The table that answers are typed into.

use std::path::Path;

use hairpin_store::{Marked, Row, StoreError, Table};

const COLUMNS: [&str; 4] = ["participant", "condition", "question", "value"];

/// A table of answers. Its header, wherever that is, decides the separator and the order of the columns.
pub(super) struct Sheet<'text> {
    pub table: Table<'text>,
    header: Row<'text>,
    /// The index in a row of each of [`COLUMNS`].
    places: [usize; 4],
}

impl<'text> Sheet<'text> {
    pub fn new(path: &Path, text: &'text str) -> Result<Self, StoreError> {
        let invalid = |line: usize, cause: String| StoreError::invalid(path, Some(line), cause);
        let table = Table::new(path, text, Marked::Data, |row| names_in(row).pow(2))?;
        let likeliest = table.leading_rows().min_by_key(|row| COLUMNS.len() - names_in(row));
        let Some(header) = likeliest.filter(|row| names_in(row) > 0) else {
            let found = if text.trim().is_empty() {
                "the file is empty, with"
            } else {
                "there is"
            };
            return Err(invalid(1, format!("{found} no header `{}`", COLUMNS.join(","))));
        };
        let mut places = [0; 4];
        for (place, column) in places.iter_mut().zip(COLUMNS) {
            *place = match places_of(column, &header).collect::<Vec<usize>>()[..] {
                [only] => only,
                [] => {
                    return Err(invalid(
                        header.line,
                        format!("the header lacks `{column}`; it needs `{}`", COLUMNS.join(",")),
                    ));
                }
                _ => {
                    return Err(invalid(
                        header.line,
                        format!("two columns are headed `{column}`; rename one"),
                    ));
                }
            };
        }
        let sheet = Self { table, header, places };
        if sheet.rows().next().is_none() {
            return Err(invalid(
                sheet.header.line,
                "there are no answers under the header".into(),
            ));
        }
        Ok(sheet)
    }

    /// The rows under the header, without those that have only a remark in another column.
    pub fn rows(&self) -> impl Iterator<Item = Row<'text>> {
        let is_remark = |row: &Row| self.cells(row).is_ok_and(|cells| cells == [""; 4]);
        self.table
            .rows()
            .filter(move |row| row.line > self.header.line && !is_remark(row))
    }

    /// A row's cells in the order of [`COLUMNS`], or why they cannot be read.
    pub fn cells<'row>(&self, row: &'row Row) -> Result<[&'row str; 4], String> {
        if let Some(fault) = row.fault {
            Err(fault.into())
        } else if row.cells.len() > self.header.cells.len() {
            let separator = self.table.separator().escape_default();
            Err(format!(
                "there are more cells than the header has; quote a value that holds `{separator}`"
            ))
        } else if row.stops_after.is_some_and(|count| count <= self.places[3]) {
            Err("the file stops before this row's value, so it may be cut off; finish the row".into())
        } else {
            Ok(self.places.map(|place| row.cell(place)))
        }
    }
}

fn places_of(column: &str, row: &Row) -> impl Iterator<Item = usize> {
    (0..row.cells.len()).filter(move |&place| row.cell(place).eq_ignore_ascii_case(column))
}

/// How many of [`COLUMNS`] a row names.
fn names_in(row: &Row) -> usize {
    COLUMNS
        .iter()
        .filter(|column| places_of(column, row).next().is_some())
        .count()
}
