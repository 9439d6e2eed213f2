//! The ways in which exports write a point of a scale: `4`, `Quite`, `4 (Quite)` or `AO04`.

use hairpin_store::parse_number;

use crate::Points;

/// A number with words before or after it.
pub(super) struct Decorated<'a> {
    pub number: f64,
    pub words: &'a str,
}

/// A number whose minus sign may be a dash.
pub(super) fn number_in(text: &str) -> Option<f64> {
    parse_number(&text.replace('–', "-"))
}

/// Splits a cell such as `4 (Quite)`, `4 - Quite`, `4. Quite` or `(Very) 5`.
pub(super) fn decorated(cell: &str) -> Option<Decorated<'_>> {
    let is_gap = |letter: char| letter.is_whitespace() || "()[]:=".contains(letter);
    let inner = cell.trim_matches(is_gap);
    let split = |digits: &str, words| {
        let words = str::trim_matches(words, |letter: char| is_gap(letter) || "-–".contains(letter));
        let number = number_in(digits)?;
        words
            .contains(char::is_alphabetic)
            .then_some(Decorated { number, words })
    };
    let (first, rest) = inner.split_once(is_gap)?;
    let (start, last) = inner.rsplit_once(is_gap)?;
    split(first, rest).or_else(|| split(last, start))
}

/// The number in a cell that no label decides: a bare one, or one with words that the protocol does not have.
pub(super) fn stated_number(points: &Points, cell: &str) -> Option<f64> {
    /// Shorter words may be a month, in a date that Excel made of a number.
    const MIN_WORD_LETTERS: usize = 4;

    if let Some(number) = number_in(cell) {
        return Some(number);
    }
    let Decorated { number, words } = decorated(cell)?;
    let is_label = points.index_of_label(cell).is_some() || points.index_of_label(words).is_some();
    let is_anchor =
        words.chars().count() >= MIN_WORD_LETTERS && !words.contains(|letter: char| letter.is_ascii_digit());
    (is_anchor && !is_label).then_some(number)
}

/// The index of the point whose label stands beside a number, if that is its own number or its position.
pub(super) fn index_of_decorated(points: &Points, cell: &str) -> Option<usize> {
    let Decorated { number, words } = decorated(cell)?;
    let index = points.index_of_label(words)?;
    let agrees = points.index_of(number) == Some(index) || index_at_position(number, points.count()) == Some(index);
    agrees.then_some(index)
}

/// The index for a number that counts from 1.
pub(super) fn index_at_position(position: f64, count: usize) -> Option<usize> {
    let is_position = position.fract() == 0.0 && (1.0..=count as f64).contains(&position);
    is_position.then(|| position as usize - 1)
}

/// The index for one of LimeSurvey's default answer codes, `AO04` or `A4`.
pub(super) fn index_of_code(cell: &str, count: usize) -> Option<usize> {
    let digits = cell.strip_prefix("AO").or_else(|| cell.strip_prefix('A'))?;
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    index_at_position(digits.parse().ok()?, count)
}
