use std::fs;
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, WINDOWS_1252};

use crate::StoreError;

/// Reads UTF-8, Windows-1252, or UTF-16 that has a byte-order mark. The mark is dropped, and every line end becomes LF.
pub fn read_text(path: &Path) -> Result<String, StoreError> {
    let bytes = fs::read(path).map_err(|cause| StoreError::Read { path: path.into(), cause })?;
    let (encoding, mark_length) = Encoding::for_bom(&bytes).unwrap_or_else(|| (unmarked_encoding(&bytes), 0));
    let body = &bytes[mark_length..];
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let capacity = decoder.max_utf8_buffer_length_without_replacement(body.len()).unwrap_or(body.len());
    let mut text = String::with_capacity(capacity);
    let (result, _) = decoder.decode_to_string_without_replacement(body, &mut text, true);
    if let Some(offset) = text.find('\0') {
        let cause = "found a zero byte, so this is not text, or is UTF-16 with no byte-order mark; save it as UTF-8";
        return Err(StoreError::invalid_at(path, &text, offset, cause));
    }
    if result != DecoderResult::InputEmpty {
        let cause = format!("this is not valid {} text; save the file as UTF-8", encoding.name());
        return Err(StoreError::invalid_at(path, &text, text.len(), cause));
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

/// Windows-1252 is almost never valid UTF-8 by chance, so a file with any such letter is damaged UTF-8.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let has_utf8 = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    if has_utf8 || bytes.is_ascii() { UTF_8 } else { WINDOWS_1252 }
}

/// A finite number, with a decimal point or a decimal comma.
pub fn parse_number(typed: &str) -> Option<f64> {
    let parsed = typed.parse().or_else(|_| typed.replace(',', ".").replace('−', "-").parse());
    parsed.ok().filter(|value: &f64| value.is_finite())
}
