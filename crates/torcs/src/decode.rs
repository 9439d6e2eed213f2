use std::fs;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};
use hairpin_store::{StoreError, read_text};

/// The text of an XML file. Unicode is tried first, because editors save it without changing the declaration.
pub(crate) fn read_xml_text(path: &Path) -> Result<String, StoreError> {
    read_text(path).or_else(|not_unicode| match &not_unicode {
        StoreError::Invalid { .. } => read_as_declared(path).ok_or(not_unicode),
        _ => Err(not_unicode),
    })
}

fn read_as_declared(path: &Path) -> Option<String> {
    let bytes = fs::read(path).ok()?;
    let encoding = declared_encoding(&bytes).filter(|encoding| *encoding != UTF_8 && encoding.is_ascii_compatible())?;
    Some(encoding.decode_without_bom_handling_and_without_replacement(&bytes)?.into_owned())
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    Encoding::for_label(value.split(['"', '\'']).nth(1)?.as_bytes())
}
