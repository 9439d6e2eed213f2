use std::fs;
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8};

use crate::StoreError;

/// Reads UTF-8, or UTF-16 that has a byte-order mark. The mark is dropped and CRLF becomes LF.
///
/// Other encodings cannot be told apart, so they are refused instead of guessed.
pub fn read_text(path: &Path) -> Result<String, StoreError> {
    let bytes = fs::read(path).map_err(|cause| StoreError::Read { path: path.into(), cause })?;
    let (encoding, mark_length) = Encoding::for_bom(&bytes).unwrap_or((UTF_8, 0));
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
    Ok(if text.contains('\r') { text.replace("\r\n", "\n") } else { text })
}
