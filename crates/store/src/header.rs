//! The `format` and `version` that Hairpin's files begin with.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use serde::Deserialize;

use crate::error::StoreError;
use crate::json::parse_json;
use crate::toml_text::parse_toml;

const PREFIX: &str = "hairpin-";
/// The start of a file that is long enough to hold its header, however the file is indented.
const START_BYTES: usize = 256;

/// What a file says of its own format. Read it before the rest, whose shape a later version may have changed.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub struct Header {
    /// The name of the format, such as `hairpin-level`. Files that are known by their file name have none.
    pub format: Option<String>,
    /// The version of the format, from 1.
    #[serde(default, deserialize_with = "whole_number")]
    pub version: Option<u32>,
}

/// Reads `1.0` as 1, since programs that keep every number as a float write it so.
fn whole_number<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Option<u32>, D::Error> {
    match Option::<f64>::deserialize(deserializer)? {
        Some(number) if f64::from(number as u32) != number => Err(serde::de::Error::custom(format!(
            "the `version` is {number}, but must be a whole number such as 1"
        ))),
        number => Ok(number.map(|number| number as u32)),
    }
}

impl Header {
    /// Reads the header of a JSON object, and ignores its other keys.
    pub fn from_json(path: &Path, text: &str) -> Result<Self, StoreError> {
        parse_json(path, text)
    }

    /// Reads the header of a file with one JSON object on each line. `None` if that first line is no such object.
    pub fn from_first_line(line: &[u8]) -> Option<Self> {
        serde_json::from_slice(line).ok()
    }

    /// Reads the header of a TOML document, and ignores its other keys.
    pub fn from_toml(path: &Path, text: &str) -> Result<Self, StoreError> {
        parse_toml(path, text)
    }

    /// The version, if the header has one and names this `format`.
    pub fn version_of(&self, format: &str) -> Option<u32> {
        if self.format.as_deref() == Some(format) {
            self.version
        } else {
            None
        }
    }

    /// Whether the header names one of Hairpin's formats, but not this one.
    pub fn names_other_format(&self, format: &str) -> bool {
        self.format
            .as_deref()
            .is_some_and(|found| found != format && found.starts_with(PREFIX))
    }
}

/// Accepts versions from 1 to `newest`. `format_name` is what the message calls the file.
pub fn check_version(path: &Path, format_name: &str, found: u32, newest: u32) -> Result<(), StoreError> {
    if found > newest {
        Err(StoreError::NewerVersion {
            path: path.into(),
            format_name: format_name.into(),
            found,
            newest,
        })
    } else if found == 0 {
        Err(StoreError::invalid(
            path,
            None,
            format!("there is no {format_name} version 0; versions start at 1"),
        ))
    } else {
        Ok(())
    }
}

/// Parses a JSON object that needs no `format`, once its `version` is known to be from 1 to `newest`.
pub fn parse_versioned_json<'text, T: Deserialize<'text>>(
    path: &Path,
    text: &'text str,
    format_name: &str,
    newest: u32,
) -> Result<T, StoreError> {
    let Some(version) = Header::from_json(path, text)?.version else {
        return Err(StoreError::invalid(path, Some(1), "missing field `version`"));
    };
    check_version(path, format_name, version, newest)?;
    parse_json(path, text)
}

/// Accepts a JSON object with this `format`, such as `hairpin-level`, and a `version` from 1 to `newest`.
pub fn check_header(path: &Path, text: &str, format: &str, newest: u32) -> Result<(), StoreError> {
    let name = format.trim_start_matches(PREFIX);
    // Checked before parsing, since a file with an object on each line is not JSON as a whole.
    if let Some((other, _)) = leading_header(text)
        && other != name
    {
        let cause = format!("this is not a Hairpin {name}, but a Hairpin {other} file");
        return Err(StoreError::invalid(path, None, cause));
    }
    let Some(version) = Header::from_json(path, text)?.version_of(format) else {
        let cause = format!("this is not a Hairpin {name}, which has \"format\": \"{format}\" and a \"version\"");
        return Err(StoreError::invalid(path, None, cause));
    };
    check_version(path, name, version, newest)
}

/// Refuses to write a file of this `format` over one of Hairpin's of another format, or of a version after `newest`.
pub fn check_replaceable(path: &Path, format: &str, newest: u32) -> Result<(), StoreError> {
    let mut start: Vec<u8> = Vec::new();
    // Whatever cannot be read is left to the write, which says why. Opening a pipe would wait for ever.
    if path.is_file() {
        let _ = File::open(path).and_then(|file| file.take(START_BYTES as u64).read_to_end(&mut start));
    }
    let name = format.trim_start_matches(PREFIX);
    match leading_header(&String::from_utf8_lossy(&start)) {
        Some((other, _)) if other != name => {
            let cause = format!("this Hairpin {other} file would be lost; choose another name, or delete it first");
            Err(StoreError::invalid(path, None, cause))
        }
        Some((_, version)) if version > newest => check_version(path, name, version, newest),
        _ => Ok(()),
    }
}

/// The format without its prefix, and the version, if the text starts with them. The rest of the text may be missing.
fn leading_header(text: &str) -> Option<(&str, u32)> {
    let start = &text[..text.floor_char_boundary(START_BYTES)];
    let words = start.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '-');
    match words.filter(|word| !word.is_empty()).collect::<Vec<&str>>()[..] {
        ["format", format, "version", version, ..] => Some((format.strip_prefix(PREFIX)?, version.parse().ok()?)),
        _ => None,
    }
}
