//! Tells decimal marks from thousands separators, which must not be guessed at.

use hairpin_store::{Row, Table, excerpt};

use super::columns::{Columns, Role};
use super::csv::Problem;

/// A line, and a cell on it.
type Example = (usize, String);

/// What the numbers so far have shown.
#[derive(Default)]
pub(super) struct Marks {
    /// The first mark, which all others must match.
    first: Option<(char, Example)>,
    /// A position such as `1,234`.
    doubtful: Option<Example>,
    /// A position such as `987`, as there would be among thousands.
    has_whole: bool,
    /// A number such as `1,5` or `0,123`, whose mark can only be a decimal one.
    is_settled: bool,
}

impl Marks {
    /// Among decimal points, a comma separates thousands, and the other way round.
    pub fn note(&mut self, table: &Table, row: &Row, columns: &Columns) -> Result<(), Problem> {
        for column in &columns.0 {
            let (cell, is_position) = (row.cell(column.index), matches!(column.role, Role::X | Role::Y));
            let example = || (row.line, excerpt(cell));
            let Some(mark) = cell.chars().find(|letter| matches!(letter, '.' | ',')) else {
                self.has_whole |= is_position;
                continue;
            };
            let (first_mark, (line, first)) = self.first.get_or_insert_with(|| (mark, example()));
            if mark != *first_mark {
                let remedy = "use one, and no thousands separator";
                let cause =
                    format!("`{}` has another decimal mark than `{first}` on line {line}; {remedy}", excerpt(cell));
                return Err((Some(row.line), cause));
            }
            self.is_settled = self.is_settled || table.as_thousands(cell).is_none();
            if is_position {
                self.doubtful.get_or_insert_with(example);
            }
        }
        Ok(())
    }

    /// Refuses positions that are whole numbers but for some that look like thousands.
    pub fn check(self) -> Result<(), Problem> {
        match self.doubtful {
            Some((line, cell)) if self.has_whole && !self.is_settled => {
                Err((Some(line), format!("`{cell}` may be thousands or a fraction; use no thousands separator")))
            }
            _ => Ok(()),
        }
    }
}
