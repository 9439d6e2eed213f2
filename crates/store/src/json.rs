//! Parsing JSON, with a line and a column for every fault.

use std::path::Path;

use serde::Deserialize;
use serde_json::error::Category;

use crate::error::StoreError;

/// GeoJSON's deepest form nests nine deep.
const MAX_NESTING: usize = 64;
/// Enough for the most points that a track may have, with heights.
const MAX_VALUES: usize = 2_000_000;

/// Parses the text of the file at `path`. An error has the line and column.
pub fn parse_json<'text, T: Deserialize<'text>>(path: &Path, text: &'text str) -> Result<T, StoreError> {
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let message = message
            .rsplit_once(" at line ")
            .map_or(&*message, |(message, _)| message);
        let cause = match error.classify() {
            Category::Eof if text.trim().is_empty() => "the file is empty".into(),
            Category::Eof => format!("the file is cut off: {message}"),
            Category::Syntax => format!("this is not valid JSON: {message}"),
            Category::Data | Category::Io => message.into(),
        };
        // The parser counts columns in bytes.
        let line_start: usize = text
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1))
            .map(str::len)
            .sum();
        StoreError::invalid_at(path, text, line_start + error.column().saturating_sub(1), cause)
    })
}

/// Refuses JSON from outside that is nested too deeply or has too many values, before any of it is built.
pub fn check_json_size(path: &Path, text: &str) -> Result<(), StoreError> {
    let mut depth: usize = 0;
    let mut values: usize = 0;
    let mut is_in_string = false;
    let mut is_escaped = false;
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'"' => is_in_string = !is_in_string,
            _ if is_in_string => is_escaped = byte == b'\\',
            b'[' | b'{' => {
                depth += 1;
                values += 1;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' => values += 1,
            _ => {}
        }
        if depth > MAX_NESTING {
            let cause = format!("lists and objects are nested more than {MAX_NESTING} deep");
            return Err(StoreError::invalid_at(path, text, offset, cause));
        }
        if values > MAX_VALUES {
            let cause = format!("a file may have at most {MAX_VALUES} values; keep only the circuit");
            return Err(StoreError::invalid_at(path, text, offset, cause));
        }
    }
    Ok(())
}
