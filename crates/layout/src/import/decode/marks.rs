//! Tells decimal marks from the separators of thousands and of values, which must not be guessed at.

use std::borrow::Cow;

use hairpin_store::{Row, Table, excerpt};

use super::columns::{Columns, Role};
use crate::import::refusal::Refusal;

/// No road reaches further than this to one side of its centre line.
const WIDEST_SIDE_M: u32 = 100;

/// A cell that a message quotes, with its line.
struct Example {
    line: usize,
    cell: String,
}

/// What the numbers of a table have shown so far about its decimal mark.
#[derive(Default)]
pub(super) struct DecimalMarks {
    /// The first mark, which all others must match.
    first: Option<(char, Example)>,
    /// The first position with a mark in it, such as `1,234`, which may be thousands or a fraction.
    doubtful: Option<Example>,
    /// Whether a position had no mark, such as `987`, as there would be among thousands.
    has_whole: bool,
    /// Whether a number, such as `1,5` or `0,123`, had a mark that can only be a decimal one.
    is_settled: bool,
}

impl DecimalMarks {
    /// Takes in a row, and refuses a mark unlike the first: among decimal points a comma separates thousands, and the
    /// other way round.
    pub fn note(&mut self, table: &Table, row: &Row, columns: &Columns) -> Result<(), Refusal> {
        for column in columns.0.iter().filter(|column| !column.role.is_hint()) {
            let cell = row.cell(column.index);
            let is_position = matches!(column.role, Role::X | Role::Y);
            let example = || Example {
                line: row.line,
                cell: excerpt(cell),
            };
            let Some(mark) = cell.chars().find(|letter| matches!(letter, '.' | ',')) else {
                self.has_whole |= is_position;
                continue;
            };
            let (first_mark, Example { line, cell: first }) = self.first.get_or_insert_with(|| (mark, example()));
            if mark != *first_mark {
                let remedy = "use one, and no thousands separator";
                let cause = format!(
                    "`{}` has another decimal mark than `{first}` on line {line}; {remedy}",
                    excerpt(cell)
                );
                return Err(Refusal::on_line(row.line, cause));
            }
            self.is_settled = self.is_settled || table.as_thousands(cell).is_none();
            if is_position {
                self.doubtful.get_or_insert_with(example);
            }
        }
        Ok(())
    }

    /// Refuses positions that are whole numbers but for some that look like thousands.
    pub fn check(self) -> Result<(), Refusal> {
        match self.doubtful {
            Some(Example { line, cell }) if self.has_whole && !self.is_settled => Err(Refusal::on_line(
                line,
                format!("`{cell}` may be thousands or a fraction; use no thousands separator"),
            )),
            _ => Ok(()),
        }
    }
}

/// Whether commas seem to be both decimal marks and separators. With no header to count against, `12,5,-30,25` would
/// pass for a point with two widths.
pub(super) fn are_cut_at_decimal_commas<'text>(
    table: &Table,
    mut rows: impl Iterator<Item = Row<'text>> + Clone,
) -> bool {
    let is_cut = |pair: &[Cow<str>]| {
        let [whole, fraction] = pair else { return false };
        whole.parse::<i64>().is_ok() && fraction.bytes().all(|byte| byte.is_ascii_digit())
    };
    let has_width = |row: &Row| row.cell(2).parse().is_ok_and(|side_m: u32| side_m <= WIDEST_SIDE_M);
    table.separator() == ','
        && rows
            .clone()
            .all(|row| row.cells.len() >= 4 && row.cells.chunks(2).all(is_cut))
        && rows.any(|row| !has_width(&row))
}
