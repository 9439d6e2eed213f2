//! Text as rows of cells, whatever separates them.

use std::borrow::Cow;
use std::path::Path;

use crate::StoreError;

/// In order of preference; a space stands for any run of blanks.
const SEPARATORS: [u8; 5] = *b";\t,| ";
/// 200 km of road with a point every 40 cm, or 25,000 people with 20 answers each.
const MOST_ROWS: usize = 500_000;
/// As many as a spreadsheet has.
const MOST_COLUMNS: usize = 16_384;
/// The header, if there is one, is among this many rows, which also settle the separator.
const LEADING_ROWS: usize = 200;
/// They are fewer in a very wide table, since they are cut once for each separator.
const LEADING_CELLS: usize = 100_000;
const COMMENT_MARKS: [&str; 3] = ["#", "//", "%"];
/// These start like comments, but stand where a value was.
const SPREADSHEET_ERRORS: [&str; 7] = ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!"];

/// What a line is that starts with `#`, `%` or `//`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marked {
    /// As in a table of numbers.
    Comment,
    /// As where a cell may hold any text.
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
    /// Where it starts, from one.
    pub line: usize,
    /// Unquoted and trimmed, without empty ones at the end.
    pub cells: Vec<Cow<'text, str>>,
    /// The cells are then those after the mark.
    pub is_comment: bool,
    /// Why the cells cannot be trusted.
    pub fault: Option<&'static str>,
    /// How many cells there were, empty ones included, if the file stops in this row with no line end.
    pub stops_after: Option<usize>,
}

impl Row<'_> {
    /// Empty past the end of the row.
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell)
    }
}

impl<'text> Table<'text> {
    /// Takes the separator under which the leading rows have the most `merit`. Line ends must be LF.
    pub fn new(
        path: &Path,
        text: &'text str,
        marked: Marked,
        merit: impl Fn(&Row<'_>) -> usize,
    ) -> Result<Self, StoreError> {
        let with = |separator: u8| Self { text, separator, marked };
        if let Some(line) = line_past_most_rows(text) {
            return Err(StoreError::invalid(path, Some(line), format!("a table may have at most {MOST_ROWS} rows")));
        }
        let candidates = SEPARATORS.into_iter().filter(|separator| text.as_bytes().contains(separator)).map(with);
        let best = candidates.rev().max_by_key(|table| table.leading_rows().map(|row| merit(&row)).sum::<usize>());
        Ok(best.unwrap_or(with(b',')))
    }

    /// A space stands for any run of blanks.
    pub fn separator(&self) -> char {
        self.separator.into()
    }

    /// From the top.
    pub fn rows(&self) -> impl Iterator<Item = Row<'text>> + Clone + use<'text> {
        Rows { table: *self, rest: self.text, line: 1 }
    }

    /// Those among which to look for a header.
    pub fn leading_rows(&self) -> impl Iterator<Item = Row<'text>> + use<'text> {
        let mut cells = 0;
        self.rows().take(LEADING_ROWS).take_while(move |row| {
            cells += row.cells.len();
            cells <= LEADING_CELLS
        })
    }

    /// The other meaning of a number such as `1,234`, unless its mark is the decimal one that goes with the separator.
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
        (is_grouped && is_plain).then(|| crate::parse_number(&[thousands, rest].concat()))?
    }
}

/// A line with only separators is empty, whichever of them the table uses.
fn is_content(byte: u8) -> bool {
    SEPARATORS.iter().all(|&separator| separator != byte)
}

/// Counts lines that are not empty, which is much quicker than cutting rows.
fn line_past_most_rows(text: &str) -> Option<usize> {
    let (mut line, mut counted_line, mut rows) = (1, 0, 0);
    for byte in text.bytes() {
        if byte == b'\n' {
            line += 1;
        } else if counted_line < line && is_content(byte) {
            (counted_line, rows) = (line, rows + 1);
            if rows > MOST_ROWS {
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
    /// A spreadsheet may write a million of them.
    fn skip_empty_rows(&mut self) {
        let mut skipped = 0;
        for (length, byte) in (1..).zip(self.rest.bytes()) {
            if byte == b'\n' {
                (self.line, skipped) = (self.line + 1, length);
            } else if is_content(byte) {
                break;
            }
        }
        self.rest = &self.rest[skipped..];
    }

    /// A comment ends with its line, whatever quotes it has.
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
        let separator = SEPARATORS.into_iter().find(|mark| comment.as_bytes().contains(mark)).unwrap_or(b',');
        let cut = Rows { table: Table { separator, ..self.table }, rest: &comment, line: self.line }.row();
        let cells = cut.cells.into_iter().map(|cell| cell.into_owned().into()).collect();
        Some(Row { line: self.line, cells, is_comment: true, fault: None, stops_after: None })
    }

    /// Leaves the row's line end unread.
    fn row(&mut self) -> Row<'text> {
        let mut row = Row { line: self.line, cells: Vec::new(), is_comment: false, fault: None, stops_after: None };
        for count in 1.. {
            let cell = self.cell(&mut row.fault);
            if !cell.is_empty() {
                row.cells.resize(count - 1, Cow::Borrowed(""));
                row.cells.push(cell);
            }
            match self.rest.as_bytes().first() {
                None => row.stops_after = Some(count),
                Some(b'\n') => {}
                Some(_) if count == MOST_COLUMNS => {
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
        self.rest = self.rest.trim_start_matches(|letter| letter == ' ' || (letter == '\t' && !is_tabbed));
        if let Some(opened) = self.rest.strip_prefix('"') {
            match closing_quote(opened).map(|end| (&opened[..end], &opened[end + 1..])) {
                Some((inside, after)) if after[..self.cell_length(after)].trim().is_empty() => {
                    self.rest = &after[self.cell_length(after)..];
                    self.line += inside.matches('\n').count();
                    let inside = inside.trim();
                    return if inside.contains('"') { inside.replace("\"\"", "\"").into() } else { inside.into() };
                }
                // Words that only begin with a quotation.
                Some((inside, _)) if !inside.contains('\n') => {}
                // It is then read as a letter, so that it cannot swallow the rows that follow.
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

/// The first that is not doubled.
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
