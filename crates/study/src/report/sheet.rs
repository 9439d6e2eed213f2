//! A CSV file in which text stays text.

use std::io::Write;
use std::path::{Path, PathBuf};

use hairpin_store::{AtomicFile, StoreError, csv_text};

use crate::Value;

/// Which program the CSV files are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Plain CSV, for R, Python and the like.
    Plain,
    /// CSV for Excel, with a byte-order mark and CRLF line ends.
    Excel,
    /// CSV for an Excel that expects semicolons and decimal commas.
    ExcelDecimalComma,
}

pub(super) struct Sheet {
    path: PathBuf,
    writer: csv::Writer<AtomicFile>,
    dialect: Dialect,
}

impl Sheet {
    pub fn create(path: &Path, dialect: Dialect) -> Result<Self, StoreError> {
        let mut file = AtomicFile::create(path)?;
        let mut builder = csv::WriterBuilder::new();
        if dialect != Dialect::Plain {
            file.write_all("\u{feff}".as_bytes())
                .map_err(|cause| StoreError::write(path, cause))?;
            builder.terminator(csv::Terminator::CRLF);
        }
        builder.delimiter(if dialect == Dialect::ExcelDecimalComma {
            b';'
        } else {
            b','
        });
        Ok(Self {
            path: path.into(),
            writer: builder.from_writer(file),
            dialect,
        })
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = Option<Value>>) -> Result<(), StoreError> {
        let dialect = self.dialect;
        let written = cells.into_iter().map(|cell| match cell {
            None => String::new(),
            Some(Value::Number(number)) if dialect == Dialect::ExcelDecimalComma => {
                number.to_string().replace('.', ",")
            }
            Some(Value::Number(number)) => number.to_string(),
            Some(Value::Text(text)) if dialect != Dialect::Plain && excel_would_convert(&text) => format!("'{text}"),
            Some(Value::Text(text)) => csv_text(&text).into_owned(),
        });
        self.writer
            .write_record(written)
            .map_err(|error| StoreError::write(&self.path, error.into()))
    }

    pub fn commit(self) -> Result<(), StoreError> {
        self.writer
            .into_inner()
            .map_err(|error| StoreError::write(&self.path, error.into_error()))?
            .commit()
    }
}

/// Whether Excel would alter this text, as it turns `007` into 7 and `1-2` into a date.
fn excel_would_convert(text: &str) -> bool {
    let survives = text.parse::<u32>().is_ok_and(|number| number.to_string() == text);
    let is_numeric = text.starts_with(|first: char| first.is_ascii_digit())
        && text
            .chars()
            .all(|letter| letter.is_ascii_digit() || "-/.,:eE% ".contains(letter));
    is_numeric && !survives
}
