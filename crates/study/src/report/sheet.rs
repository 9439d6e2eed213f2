//! A CSV file in which text stays text.

use std::borrow::Cow;
use std::io::Write;
use std::path::{Path, PathBuf};

use hairpin_store::{AtomicFile, StoreError, csv_text};

use crate::Value;

/// The months in English, German, French, Spanish, Italian and Dutch. Excel takes three letters of one for a date.
const MONTHS: &str = "january february march april may june july august september october november december \
    januar jänner februar märz mrz mai juni juli oktober dezember \
    janvier février mars avril juin juillet août septembre octobre novembre décembre \
    enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre \
    gennaio febbraio aprile maggio giugno luglio settembre ottobre dicembre \
    januari februari maart mrt mei augustus";
/// What Excel reads as true or false, in the same languages.
const TRUTH_VALUES: &str = "true false wahr falsch vrai faux verdadero falso vero waar onwaar";
/// The letters that may be part of a number or a time, as in `1e5` and `5 pm`.
const NUMBER_WORDS: [&str; 5] = ["e", "a", "p", "am", "pm"];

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
            Some(Value::Text(text)) => guarded(&text, dialect).into_owned(),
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

/// Text as its cell spells it: after an apostrophe, if the program that reads it would take it for something else.
pub(crate) fn guarded(text: &str, dialect: Dialect) -> Cow<'_, str> {
    let cell = csv_text(text);
    if dialect != Dialect::Plain && cell == text && excel_would_convert(text) {
        return format!("'{text}").into();
    }
    cell
}

/// Whether Excel would alter this text, as it turns `007` into 7, and `1-2` or `MAR-4630` into a date.
fn excel_would_convert(text: &str) -> bool {
    let survives = text.parse::<u32>().is_ok_and(|number| number.to_string() == text);
    if survives {
        return false;
    }
    let text = text.trim().to_lowercase();
    let is_error_value = text.starts_with('#') && text.ends_with(['!', '?', 'a']);
    if is_error_value || TRUTH_VALUES.split(' ').any(|word| word == text) {
        return true;
    }
    let is_month = |word: &str| word.chars().count() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(word));
    // An id such as `P1` or `A-12` is no time, since its letter comes first.
    let begins_with_letter = text.starts_with(char::is_alphabetic);
    let is_convertible =
        |word: &str| word.is_empty() || is_month(word) || (!begins_with_letter && NUMBER_WORDS.contains(&word));
    let mut words = text.split(|letter: char| letter.is_ascii_digit() || "+-/.,:%()$€£ ".contains(letter));
    text.contains(|letter: char| letter.is_ascii_digit()) && words.all(is_convertible)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_excel_would_alter_is_guarded() {
        for text in [
            "007", "1-2", "1e5", "MAR-4630", "SEPT2", "1. Mai", "TRUE", "5 pm", "(5)", ".5", "$5", "#REF!",
        ] {
            assert_eq!(guarded(text, Dialect::Excel), format!("'{text}"));
            assert_eq!(guarded(text, Dialect::Plain), text);
        }
        for text in ["7", "P1", "MVX-4630", "May", "v0.1.0", "2 laps", "market 2", ""] {
            assert_eq!(guarded(text, Dialect::Excel), text);
        }
        assert_eq!(guarded("-1", Dialect::Excel), "'-1");
    }
}
