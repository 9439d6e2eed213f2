//! A table whose columns have meanings.

use hairpin_track::Side;

use super::columns::{Column, Line, Role};

/// The columns of a table that are used, as numbers in metres or degrees.
#[derive(Default)]
pub(in crate::import) struct Sheet {
    /// Each column with a value for every row. One that is missing is not a number.
    pub(super) columns: Vec<(Column, Vec<f64>)>,
    /// The line of the file that each row is on.
    pub lines: Vec<usize>,
    /// The side of the road that each row marks. It is empty unless the table lists cones or the like.
    pub sides: Vec<Option<Side>>,
    pub has_header: bool,
    /// Whether a logger recorded the rows, so that some may be wrong.
    pub is_log: bool,
    /// Whether the headings are those of FastF1, the library for Formula 1's timing data.
    pub is_fast_f1: bool,
    pub notes: Vec<String>,
}

impl Sheet {
    pub fn values(&self, line: Line, role: Role) -> Option<&[f64]> {
        let (_, values) = self
            .columns
            .iter()
            .find(|(column, _)| (column.line, column.role) == (line, role))?;
        Some(values)
    }

    /// Whether the file names the unit of its positions.
    pub fn states_unit(&self) -> bool {
        self.columns
            .iter()
            .any(|(column, _)| column.role == Role::X && column.unit.is_some())
    }
}
