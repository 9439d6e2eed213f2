//! Which characters the game's fonts can draw. A build with no window has no fonts, and must know all the same.

use std::ops::RangeInclusive;

/// Ranges of code points in hexadecimal, such as `20-7e`. A test of the game compares them with the real fonts.
pub const COVERAGE: &str = include_str!("../assets/glyphs.txt");

/// Joiners, direction marks and variation selectors, which are never drawn.
const INVISIBLE: [RangeInclusive<char>; 3] = [
    '\u{200b}'..='\u{200f}',
    '\u{2060}'..='\u{2064}',
    '\u{fe00}'..='\u{fe0f}',
];

/// The characters of a text that would be drawn as boxes, each once.
pub fn missing_from_fonts(text: &str) -> Vec<char> {
    let covered: Vec<RangeInclusive<char>> = COVERAGE.split_whitespace().filter_map(parse_range).collect();
    let mut missing: Vec<char> = Vec::new();
    for letter in text.chars().filter(|letter| !letter.is_whitespace()) {
        let is_known = covered.iter().chain(&INVISIBLE).any(|range| range.contains(&letter));
        if !is_known && !missing.contains(&letter) {
            missing.push(letter);
        }
    }
    missing
}

fn parse_range(text: &str) -> Option<RangeInclusive<char>> {
    let letter = |digits: &str| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    let (first, last) = text.split_once('-')?;
    Some(letter(first)?..=letter(last)?)
}
