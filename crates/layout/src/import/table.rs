//! Lines of text as rows of cells, whatever separates them.

use hairpin_store::parse_number;

/// In order of preference; a space stands for any run of blanks.
const SEPARATORS: [char; 5] = [';', '\t', ',', '|', ' '];

/// These start like comments, but stand where a number was.
const SPREADSHEET_ERRORS: [&str; 7] = ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!"];

/// A line that is not blank.
pub(super) struct Row {
    /// From one.
    pub line: usize,
    pub is_comment: bool,
    /// Trimmed, without empty ones at the end.
    pub cells: Vec<String>,
}

pub(super) fn rows(text: &str) -> Vec<Row> {
    let lines: Vec<(usize, &str)> = (1..).zip(text.split(['\n', '\r']).map(|line| line.trim_matches(' '))).collect();
    let separator = separator(lines.iter().map(|&(_, line)| line).filter(|line| comment(line).is_none()).collect());
    let rows = lines.into_iter().map(|(line, text)| match comment(text) {
        // A header in a comment is typed by hand, and may be separated otherwise than the numbers.
        Some(comment) => {
            let separator = SEPARATORS.into_iter().find(|&mark| comment.contains(mark)).unwrap_or(separator);
            Row { line, is_comment: true, cells: cells(&comment.replace('"', ""), separator) }
        }
        None => Row { line, is_comment: false, cells: cells(text, separator) },
    });
    rows.filter(|row| !row.cells.is_empty()).collect()
}

/// A spreadsheet may have put the mark inside quotes.
fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start().trim_start_matches('"');
    if SPREADSHEET_ERRORS.iter().any(|error| line.starts_with(error)) {
        return None;
    }
    ["#", "//", "%"].iter().find_map(|mark| line.strip_prefix(mark)).map(str::trim)
}

/// The one that makes the most of some sample lines into numbers.
fn separator(mut lines: Vec<&str>) -> char {
    lines.retain(|line| line.contains(|letter: char| letter.is_ascii_digit()));
    let score = |separator: char| -> usize {
        let samples = lines.iter().step_by(lines.len() / 16 + 1).map(|line| cells(line, separator));
        samples
            .map(|cells| match cells.iter().filter(|cell| parse_number(cell).is_some()).count() {
                0 | 1 => usize::from(cells.len() > 1 && separator != ' '),
                numbers => 100 * numbers / cells.len(),
            })
            .sum()
    };
    SEPARATORS.into_iter().rev().max_by_key(|&separator| score(separator)).unwrap_or(',')
}

/// Quotes hold only within a line, so that a stray one cannot swallow the rest of a file.
fn cells(line: &str, separator: char) -> Vec<String> {
    let mut is_quoted = false;
    let parts = line.split(|letter: char| {
        is_quoted ^= letter == '"';
        !is_quoted && (letter == separator || separator == ' ' && letter == '\t')
    });
    let parts = parts.filter(|part| separator != ' ' || !part.is_empty());
    let mut cells: Vec<String> = parts.map(|part| part.trim().trim_matches('"').trim().to_owned()).collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}
