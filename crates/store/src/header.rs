//! The `format` and `version` that Hairpin's JSON files begin with.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::{StoreError, check_version};

const PREFIX: &str = "hairpin-";
/// Holds the header, however the file has been indented.
const START_BYTES: usize = 256;

/// Accepts a JSON object with this `format`, such as `hairpin-level`, and a `version` from 1 to `newest`.
pub fn check_header(path: &Path, text: &str, format: &str, newest: u32) -> Result<(), StoreError> {
    #[derive(serde::Deserialize)]
    struct Header {
        format: Option<String>,
        version: Option<u32>,
    }

    let name = format.trim_start_matches(PREFIX);
    // Before parsing, since a file of many lines is no JSON as a whole.
    if let Some((other, _)) = leading(text).filter(|(found, _)| *found != name) {
        return Err(StoreError::invalid(
            path,
            None,
            format!("this is not a Hairpin {name}, but a Hairpin {other} file"),
        ));
    }
    match crate::parse_json(path, text)? {
        Header { format: Some(found), version: Some(version) } if found == format => {
            check_version(path, name, version, newest)
        }
        _ => {
            let cause = format!("this is not a Hairpin {name}, which has \"format\": \"{format}\" and a \"version\"");
            Err(StoreError::invalid(path, None, cause))
        }
    }
}

/// Refuses to write a file of this `format` over one of Hairpin's of another format, or of a version after `newest`.
pub fn check_replaceable(path: &Path, format: &str, newest: u32) -> Result<(), StoreError> {
    let mut start: Vec<u8> = Vec::new();
    // Whatever cannot be read is left to the write, which says why. Opening a pipe would wait for ever.
    if path.is_file() {
        let _ = File::open(path).and_then(|file| file.take(START_BYTES as u64).read_to_end(&mut start));
    }
    let name = format.trim_start_matches(PREFIX);
    match leading(&String::from_utf8_lossy(&start)) {
        Some((other, _)) if other != name => {
            let cause = format!("this Hairpin {other} file would be lost; choose another name, or delete it first");
            Err(StoreError::invalid(path, None, cause))
        }
        Some((_, version)) if version > newest => check_version(path, name, version, newest),
        _ => Ok(()),
    }
}

/// The format without its prefix, and the version, if they come first.
fn leading(text: &str) -> Option<(&str, u32)> {
    let start = &text[..text.floor_char_boundary(START_BYTES)];
    let words = start.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '-');
    match words.filter(|word| !word.is_empty()).collect::<Vec<&str>>()[..] {
        ["format", format, "version", version, ..] => Some((format.strip_prefix(PREFIX)?, version.parse().ok()?)),
        _ => None,
    }
}
