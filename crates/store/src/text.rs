//! Decoding the bytes of a file into text.

use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::StoreError;

/// How much of a file with no byte-order mark is looked at for signs of UTF-16.
const SAMPLE_BYTES: usize = 4096;
/// The first bytes of files that people mistake for text, each with what to tell them.
const SIGNATURES: [(&[u8], &str); 5] = [
    (
        b"PK\x03\x04",
        "this is a workbook or a zip archive, not text; save it as CSV, or unpack it",
    ),
    (
        b"\xd0\xcf\x11\xe0",
        "this is a workbook or an Office document, not text; save it as CSV or plain text",
    ),
    (b"\x1f\x8b", "this is a gzip archive, not text; unpack it"),
    (b"\xff\xfe\0\0", "this is UTF-32 text; save the file as UTF-8"),
    (b"\0\0\xfe\xff", "this is UTF-32 text; save the file as UTF-8"),
];
/// What DOS programs end a file with.
const END_OF_FILE: char = '\x1a';

/// Decodes UTF-8, UTF-16 or Windows-1252. A byte-order mark is dropped, and every line end becomes LF.
pub fn decode_text(path: &Path, mut bytes: Vec<u8>) -> Result<String, StoreError> {
    if let Some((_, cause)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(StoreError::invalid(path, None, cause));
    }
    let (encoding, mark_length) = Encoding::for_bom(&bytes).unwrap_or_else(|| (unmarked_encoding(&bytes), 0));
    bytes.drain(..mark_length);
    let (text, is_whole) = decoded(encoding, bytes);
    let mut text = with_line_feeds(text);
    if let Some(offset) = text.find('\0') {
        let cause = "found a zero byte, so this is damaged or is not text; save the file as UTF-8";
        return Err(StoreError::invalid_at(path, &text, offset, cause));
    }
    if !is_whole {
        let cause = format!(
            "this is not valid {} text, or is cut off; save the file as UTF-8",
            encoding.name()
        );
        return Err(StoreError::invalid_at(path, &text, text.len(), cause));
    }
    text.truncate(text.trim_end_matches(END_OF_FILE).len());
    // A program that does not know the byte-order mark keeps it, and then adds its own.
    let marks_length = text.len() - text.trim_start_matches('\u{feff}').len();
    text.drain(..marks_length);
    Ok(text)
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // Every format that we read is mostly digits and Latin letters, whose upper byte is zero in UTF-16.
    let (units, _) = bytes[..bytes.len().min(SAMPLE_BYTES)].as_chunks::<2>();
    let is_mostly_zero = |upper: usize| {
        let latin_units = units.iter().filter(|unit| unit[upper] == 0 && unit[1 - upper] != 0);
        3 * latin_units.count() > units.len()
    };
    if is_mostly_zero(1) {
        UTF_16LE
    } else if is_mostly_zero(0) {
        UTF_16BE
    } else if bytes.is_ascii() || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        // Windows-1252 is almost never valid UTF-8 by chance, so a file with any such letter is UTF-8, if damaged.
        UTF_8
    } else {
        WINDOWS_1252
    }
}

/// The text up to the first fault, and whether that is all of it. Sound UTF-8 is not copied.
fn decoded(encoding: &'static Encoding, mut bytes: Vec<u8>) -> (String, bool) {
    if encoding == UTF_8 {
        match String::from_utf8(bytes) {
            Ok(text) => return (text, true),
            Err(error) => bytes = error.into_bytes(),
        }
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let capacity = decoder
        .max_utf8_buffer_length_without_replacement(bytes.len())
        .unwrap_or(bytes.len());
    let mut text = String::with_capacity(capacity);
    let (result, _) = decoder.decode_to_string_without_replacement(&bytes, &mut text, true);
    (text, result == DecoderResult::InputEmpty)
}

fn with_line_feeds(text: String) -> String {
    if !text.contains('\r') {
        return text;
    }
    let mut bytes = text.into_bytes();
    let mut follows_return = false;
    bytes.retain_mut(|byte| {
        let is_kept = !(follows_return && *byte == b'\n');
        follows_return = *byte == b'\r';
        if *byte == b'\r' {
            *byte = b'\n';
        }
        is_kept
    });
    String::from_utf8(bytes).expect("only ASCII was changed")
}
