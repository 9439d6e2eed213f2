//! Parsing TOML, with a line and a column for every fault.

use std::path::Path;

use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue, Deserializer, Error};

use crate::cell::parse_number;
use crate::error::{StoreError, excerpt};

/// Our own files nest four deep. The parser's limits on brackets and on dotted keys multiply, to thousands.
const MAX_NESTING: usize = 32;

/// Parses the text of the file at `path`. An error has the line and column.
pub fn parse_toml<T: DeserializeOwned>(path: &Path, text: &str) -> Result<T, StoreError> {
    T::deserialize(Deserializer::from(toml_document(path, text)?)).map_err(|error| match error.span() {
        Some(span) => StoreError::invalid_at(path, text, span.start, error.message()),
        None => StoreError::invalid(path, None, error.message()),
    })
}

/// Parses TOML into keys and values that know their places, for a reader that walks them itself.
pub fn toml_document<'text>(path: &Path, text: &'text str) -> Result<Spanned<DeTable<'text>>, StoreError> {
    let document = DeTable::parse(text).map_err(|error| syntax_error(path, text, &error))?;
    match document.get_ref().values().find_map(|value| too_deep_at(value, 1)) {
        Some(offset) => Err(too_deep(path, text, offset)),
        None => Ok(document),
    }
}

fn too_deep_at(value: &Spanned<DeValue<'_>>, depth: usize) -> Option<usize> {
    match value.get_ref() {
        DeValue::Table(_) | DeValue::Array(_) if depth > MAX_NESTING => Some(value.span().start),
        DeValue::Table(table) => table.values().find_map(|inner| too_deep_at(inner, depth + 1)),
        DeValue::Array(items) => items.iter().find_map(|inner| too_deep_at(inner, depth + 1)),
        _ => None,
    }
}

fn too_deep(path: &Path, text: &str, offset: usize) -> StoreError {
    StoreError::invalid_at(
        path,
        text,
        offset,
        format!("tables and lists are nested more than {MAX_NESTING} deep"),
    )
}

fn syntax_error(path: &Path, text: &str, error: &Error) -> StoreError {
    let offset = error.span().map(|span| text.floor_char_boundary(span.start));
    if error.message().contains("recurs") {
        // The parser gives no place for a key of too many parts.
        let before_key = text
            .split_inclusive('\n')
            .take_while(|line| line.matches('.').count() <= MAX_NESTING);
        return too_deep(path, text, offset.unwrap_or_else(|| before_key.map(str::len).sum()));
    }
    let Some(offset) = offset else {
        return StoreError::invalid(path, None, error.message());
    };
    // The line is quoted because the parser's message does not name the key.
    let line_start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    let line = text[line_start..].lines().next().unwrap_or_default();
    let cause = format!("cannot read `{}`: {}{}", excerpt(line), error.message(), hint(line));
    StoreError::invalid_at(path, text, offset, cause)
}

/// Advice on a value with curly quotes or a decimal comma, or nothing.
fn hint(line: &str) -> &'static str {
    let value = line
        .split_once('=')
        .map_or("", |(_, value)| value.split('#').next().unwrap_or_default().trim());
    if value.starts_with(['“', '”', '„', '‘', '’', '«']) {
        "; use straight quotes"
    } else if value.contains(',') && parse_number(value).is_some() {
        "; write a number with a decimal point, and no thousands separator"
    } else {
        ""
    }
}
