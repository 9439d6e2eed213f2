//! Participants' ids, which people see and type, and identities, which tell two people with one id apart.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::text::composed;

const MAX_ID_BYTES: usize = 64;

pub(crate) fn check_id(id: &str) -> Result<(), String> {
    let is_usable = !id.is_empty() && id.len() <= MAX_ID_BYTES && !id.contains(char::is_control);
    if !is_usable {
        return Err(format!("an id is one line of 1 to {MAX_ID_BYTES} characters"));
    }
    Ok(())
}

/// A key that is equal for the ids of one person: those that differ only in case or in the encoding of their accents.
pub(crate) fn id_key(id: &str) -> String {
    composed(id).to_lowercase()
}

/// 128 bits from the system, in hexadecimal. No seed decides them, so no two records have the same by design.
pub(crate) fn draw_identity() -> String {
    format!("{:032x}", rand::random::<u128>())
}

/// A sentence for each set of ids that are so alike that they may be one person's, such as `P01` and `P1`.
pub(crate) fn near_match_warnings<'a>(ids: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let mut alike: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for id in ids {
        alike.entry(loose_key(id)).or_default().push(id);
    }
    let near_matches = alike.into_values().filter(|ids| ids.len() > 1);
    near_matches
        .map(|ids| {
            format!(
                "The ids `{}` are much alike, and count as different people.",
                ids.join("` and `")
            )
        })
        .collect()
}

/// An id without its case, accents, punctuation and leading zeros. Two numbers in a row stay apart.
fn loose_key(id: &str) -> String {
    let letters: String = id.nfkd().filter(|letter| !is_combining_mark(*letter)).collect();
    let letters: Vec<char> = letters.to_lowercase().chars().collect();
    let mut key = String::new();
    for run in letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            key.extend(run.iter().skip_while(|digit| **digit == '0'));
            key.push('#');
        } else {
            key.extend(run.iter().filter(|letter| letter.is_alphanumeric()));
        }
    }
    if key.is_empty() { id.into() } else { key }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_are_near_matches_only_if_a_slip_could_part_them() {
        for pair in [["P01", "P1"], ["007", "7"], ["MVX-4630", "mvx 4630"], ["Jörg", "Jorg"]] {
            assert_eq!(near_match_warnings(pair).len(), 1, "{pair:?}");
        }
        for pair in [["P1", "P10"], ["1-12", "11-2"], ["1~2", "12"], ["A1", "B1"], ["+", "*"]] {
            assert_eq!(near_match_warnings(pair), [""; 0], "{pair:?}");
        }
    }
}
