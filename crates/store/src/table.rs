//! Text as rows of cells, whatever separates them.

use std::borrow::Cow;
use std::path::Path;

use crate::cell::parse_number;
use crate::error::StoreError;

/// The separators of cells, in order of preference. A space stands for any run of blanks.
const SEPARATORS: [u8; 5] = *b";\t,| ";
/// Enough rows for 200 km of road with a point every 40 cm, or for 25,000 people with 20 answers each.
const MAX_ROWS: usize = 500_000;
/// As many columns as a spreadsheet has.
const MAX_COLUMNS: usize = 16_384;
/// The header, if there is one, is among this many rows, which also settle the separator.
const LEADING_ROWS: usize = 200;
/// Limits the leading rows of a very wide table, since they are split once for each separator.
const LEADING_CELLS: usize = 100_000;
const COMMENT_MARKS: [&str; 3] = ["#", "//", "%"];
/// A spreadsheet's error values, which start like comments but are cells.
const SPREADSHEET_ERRORS: [&str; 7] = ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!"];

/// How to read a line that starts with `#`, `%` or `//`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marked {
    /// The line is a comment, as in a table of numbers.
    Comment,
    /// The line is an ordinary row, as in a table whose cells may hold any text.
    Data,
}

/// A CSV file or its like. Rows are cut as they are asked for, so a large table takes no more memory than its text.
#[derive(Clone, Copy, Debug)]
pub struct Table<'text> {
    text: &'text str,
    separator: u8,
    marked: Marked,
}

/// A row that is not empty.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row<'text> {
    /// The line that the row starts on, counted from one.
    pub line: usize,
    /// The cells, unquoted and trimmed, without empty ones at the end.
    pub cells: Vec<Cow<'text, str>>,
    /// Whether the row is a comment. Its cells are then what follows the comment mark.
    pub is_comment: bool,
    /// Why the cells cannot be trusted.
    pub fault: Option<&'static str>,
    /// How many cells there were, empty ones included, if the file stops in this row with no line end.
    pub stops_after: Option<usize>,
}

impl Row<'_> {
    /// The cell at `index`, which is empty past the end of the row.
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell)
    }
}

impl<'text> Table<'text> {
    /// The most rows that a table may have.
    pub const MAX_ROWS: usize = MAX_ROWS;
    /// How many rows are searched for a header.
    pub const LEADING_ROWS: usize = LEADING_ROWS;

    /// Takes the separator under which the leading rows have the most `merit`. Line ends must be LF.
    pub fn new(
        path: &Path,
        text: &'text str,
        marked: Marked,
        merit: impl Fn(&Row<'_>) -> usize,
    ) -> Result<Self, StoreError> {
        let with = |separator: u8| Self {
            text,
            separator,
            marked,
        };
        if let Some(line) = line_past_max_rows(text) {
            return Err(StoreError::invalid(
                path,
                Some(line),
                format!("a table may have at most {MAX_ROWS} rows"),
            ));
        }
        let candidates = SEPARATORS
            .into_iter()
            .filter(|separator| text.as_bytes().contains(separator))
            .map(with);
        let total_merit = |table: &Self| table.leading_rows().map(|row| merit(&row)).sum::<usize>();
        // Reversed, because the last of equals wins.
        let best = candidates.rev().max_by_key(total_merit);
        Ok(best.unwrap_or(with(b',')))
    }

    /// The same text under each separator but the space, in order of preference, for a reader that compares them itself.
    pub fn alternatives(self) -> impl DoubleEndedIterator<Item = Self> {
        let marks = SEPARATORS.into_iter().filter(|separator| *separator != b' ');
        marks.map(move |separator| Self { separator, ..self })
    }

    /// The separator that was chosen. A space stands for any run of blanks.
    pub fn separator(&self) -> char {
        self.separator.into()
    }

    /// The rows that are not empty, from the top.
    pub fn rows(&self) -> impl Iterator<Item = Row<'text>> + Clone + use<'text> {
        Rows {
            table: *self,
            rest: self.text,
            line: 1,
        }
    }

    /// The first rows, among which to look for a header.
    pub fn leading_rows(&self) -> impl Iterator<Item = Row<'text>> + use<'text> {
        let mut cells = 0;
        self.rows().take(LEADING_ROWS).take_while(move |row| {
            cells += row.cells.len();
            cells <= LEADING_CELLS
        })
    }

    /// Reads a cell such as `1,234` as a whole number with a thousands mark. `None` if it has another shape, or if its
    /// mark is the decimal mark that goes with the table's separator.
    pub fn as_thousands(&self, cell: &str) -> Option<f64> {
        let marks: &[char] = match self.separator {
            b',' => &[','],
            b';' => &['.'],
            _ => &[',', '.'],
        };
        let (thousands, rest) = cell.split_once(marks)?;
        let digits = thousands.trim_start_matches(['-', '−', '+']);
        let is_grouped = (1..=3).contains(&digits.len()) && !digits.starts_with('0') && rest.len() == 3;
        let is_plain = digits.bytes().chain(rest.bytes()).all(|byte| byte.is_ascii_digit());
        if is_grouped && is_plain {
            parse_number(&[thousands, rest].concat())
        } else {
            None
        }
    }
}

/// Whether a byte keeps its line from being empty. No separator does, whichever of them the table uses.
fn is_content(byte: u8) -> bool {
    SEPARATORS.iter().all(|&separator| separator != byte)
}

/// The line of the first row beyond the limit. It counts lines that are not empty, which is quicker than splitting
/// rows.
fn line_past_max_rows(text: &str) -> Option<usize> {
    let mut line = 1;
    let mut counted_line = 0;
    let mut rows = 0;
    for byte in text.bytes() {
        if byte == b'\n' {
            line += 1;
        } else if counted_line < line && is_content(byte) {
            counted_line = line;
            rows += 1;
            if rows > MAX_ROWS {
                return Some(line);
            }
        }
    }
    None
}

#[derive(Clone)]
struct Rows<'text> {
    table: Table<'text>,
    rest: &'text str,
    line: usize,
}

impl<'text> Iterator for Rows<'text> {
    type Item = Row<'text>;

    fn next(&mut self) -> Option<Row<'text>> {
        loop {
            self.skip_empty_rows();
            if self.rest.is_empty() {
                return None;
            }
            let row = self.comment().unwrap_or_else(|| self.row());
            if !row.cells.is_empty() {
                return Some(row);
            }
        }
    }
}

impl<'text> Rows<'text> {
    /// Skips empty rows without splitting them, since a spreadsheet may write a million.
    fn skip_empty_rows(&mut self) {
        let mut skipped = 0;
        for (length, byte) in (1..).zip(self.rest.bytes()) {
            if byte == b'\n' {
                self.line += 1;
                skipped = length;
            } else if is_content(byte) {
                break;
            }
        }
        self.rest = &self.rest[skipped..];
    }

    /// Reads the next row if it is a comment. A comment ends with its line, whatever quotes it has.
    fn comment(&mut self) -> Option<Row<'text>> {
        // A spreadsheet may have put the mark inside quotes.
        let start = self.rest.trim_start_matches([' ', '\t', '"']);
        let after_mark = COMMENT_MARKS.iter().find_map(|mark| start.strip_prefix(mark))?;
        if self.table.marked == Marked::Data || SPREADSHEET_ERRORS.iter().any(|error| start.starts_with(error)) {
            return None;
        }
        let (comment, rest) = after_mark.split_at(after_mark.find('\n').unwrap_or(after_mark.len()));
        self.rest = rest;
        // A header in a comment is typed by hand, and may be separated otherwise than the numbers.
        let comment = comment.trim().replace('"', "");
        let separator = SEPARATORS
            .into_iter()
            .find(|mark| comment.as_bytes().contains(mark))
            .unwrap_or(b',');
        let cut = Rows {
            table: Table {
                separator,
                ..self.table
            },
            rest: &comment,
            line: self.line,
        }
        .row();
        let cells = cut.cells.into_iter().map(|cell| cell.into_owned().into()).collect();
        Some(Row {
            line: self.line,
            cells,
            is_comment: true,
            fault: None,
            stops_after: None,
        })
    }

    /// Reads the next row, and leaves its line end unread.
    fn row(&mut self) -> Row<'text> {
        let mut row = Row {
            line: self.line,
            cells: Vec::new(),
            is_comment: false,
            fault: None,
            stops_after: None,
        };
        for count in 1.. {
            let cell = self.cell(&mut row.fault);
            if !cell.is_empty() {
                row.cells.resize(count - 1, Cow::Borrowed(""));
                row.cells.push(cell);
            }
            match self.rest.as_bytes().first() {
                None => row.stops_after = Some(count),
                Some(b'\n') => {}
                Some(_) if count == MAX_COLUMNS => {
                    row.fault = Some("a row may have at most 16384 cells");
                    row.cells.resize(count, Cow::Borrowed(""));
                    self.rest = &self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..];
                }
                Some(_) => {
                    self.rest = &self.rest[1..];
                    continue;
                }
            }
            break;
        }
        row
    }

    fn cell(&mut self, fault: &mut Option<&'static str>) -> Cow<'text, str> {
        let is_tabbed = self.table.separator == b'\t';
        self.rest = self
            .rest
            .trim_start_matches(|letter| letter == ' ' || (letter == '\t' && !is_tabbed));
        if let Some(opened) = self.rest.strip_prefix('"') {
            match closing_quote(opened).map(|end| (&opened[..end], &opened[end + 1..])) {
                Some((inside, after)) if after[..self.cell_length(after)].trim().is_empty() => {
                    self.rest = &after[self.cell_length(after)..];
                    self.line += inside.matches('\n').count();
                    let inside = inside.trim();
                    return if inside.contains('"') {
                        inside.replace("\"\"", "\"").into()
                    } else {
                        inside.into()
                    };
                }
                // Words that only begin with a quotation.
                Some((inside, _)) if !inside.contains('\n') => {}
                // The quote is then read as a letter, so that it cannot swallow the rows that follow.
                _ => *fault = Some("a quote is opened here and never closed"),
            }
        }
        let (cell, rest) = self.rest.split_at(self.cell_length(self.rest));
        self.rest = rest;
        cell.trim().into()
    }

    fn cell_length(&self, text: &str) -> usize {
        let separator = self.table.separator;
        let ends = |byte: u8| byte == separator || byte == b'\n' || (separator == b' ' && byte == b'\t');
        text.bytes().position(ends).unwrap_or(text.len())
    }
}

/// The offset of the first quote that is not doubled.
fn closing_quote(text: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let quote = from + text[from..].find('"')?;
        if !text[quote + 1..].starts_with('"') {
            return Some(quote);
        }
        from = quote + 2;
    }
}
