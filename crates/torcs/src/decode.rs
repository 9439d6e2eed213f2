//! Turns the bytes of an XML file into text.

use std::path::Path;

use encoding_rs::{Encoding, UTF_8};
use hairpin_store::{StoreError, decode_text, read_imported_bytes};

/// The text of an XML file. Unicode is tried first, because editors save it without changing the declaration.
pub(crate) fn read_xml_text(path: &Path) -> Result<String, StoreError> {
    let mut bytes = read_imported_bytes(path)?;
    if str::from_utf8(&bytes).is_err()
        && let Some(text) = decode_as_declared(&bytes)
    {
        bytes = text.into_bytes();
    }
    decode_text(path, bytes)
}

/// The text in the encoding that the XML declaration names. `None` if that is Unicode, or does not fit the bytes.
fn decode_as_declared(bytes: &[u8]) -> Option<String> {
    let encoding = declared_encoding(bytes)?;
    if encoding == UTF_8 || !encoding.is_ascii_compatible() {
        return None;
    }
    Some(
        encoding
            .decode_without_bom_handling_and_without_replacement(bytes)?
            .into_owned(),
    )
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes
        .trim_ascii_start()
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    Encoding::for_label(value.split(['"', '\'']).nth(1)?.as_bytes())
}
