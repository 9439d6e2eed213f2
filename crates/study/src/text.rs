//! Comparing text that people have typed.

use unicode_normalization::UnicodeNormalization;

/// The text with each accent composed with its letter. macOS and some web forms store them apart.
pub(crate) fn composed(text: &str) -> String {
    text.nfc().collect()
}

/// A key that is equal for texts that differ only in case, in spacing or in the encoding of their accents.
pub(crate) fn fold(text: &str) -> String {
    let words: Vec<&str> = text.split_whitespace().collect();
    composed(&words.join(" ")).to_lowercase()
}
