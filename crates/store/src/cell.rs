//! Single values, as people type them and as spreadsheets take them.

use std::borrow::Cow;

/// Parses a finite number, with a decimal point or a decimal comma.
pub fn parse_number(typed: &str) -> Option<f64> {
    let is_local = typed.contains([',', '−']);
    let parsed = if is_local {
        typed.replace(',', ".").replace('−', "-").parse()
    } else {
        typed.parse()
    };
    parsed.ok().filter(|value: &f64| value.is_finite())
}

/// What makes a spreadsheet take a cell as a formula. An East Asian Excel also takes the full-width signs.
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// Where a spreadsheet that expects another separator than the file's may begin a new cell.
const SEPARATORS: [char; 5] = [';', ',', '\t', '\n', '\r'];
/// What pandas reads as a missing value, even in quotes. R does so with `NA`.
const READ_AS_MISSING: [&str; 14] = [
    "#N/A", "#N/A N/A", "#NA", "1.#IND", "1.#QNAN", "<NA>", "N/A", "NA", "NULL", "NaN", "None", "n/a", "nan", "null",
];

/// A person's text for a CSV cell. An apostrophe goes before text that would be run as a formula or read as missing.
///
/// A formula after a separator, as in `x;=1+1`, gets an apostrophe of its own as well.
pub fn csv_text(cell: &str) -> Cow<'_, str> {
    let is_formula = cell.trim_start().starts_with(FORMULA_SIGNS) || cell.starts_with(['\t', '\r']);
    let has_inner_formula = cell.split(SEPARATORS).skip(1).any(is_inner_formula);
    if !is_formula && !has_inner_formula && !READ_AS_MISSING.contains(&cell) {
        return cell.into();
    }
    let mut guarded = String::new();
    for (index, part) in cell.split_inclusive(SEPARATORS).enumerate() {
        if index == 0 || is_inner_formula(part) {
            guarded.push('\'');
        }
        guarded.push_str(part);
    }
    guarded.into()
}

/// The text that [`csv_text`] made this cell from. A cell with no guard is given back as it is, apostrophes and all.
pub fn without_csv_guards(cell: &str) -> Cow<'_, str> {
    let mut text = String::new();
    for (index, part) in cell.split_inclusive(SEPARATORS).enumerate() {
        match part.strip_prefix('\'') {
            Some(rest) if index == 0 || is_inner_formula(rest) => text.push_str(rest),
            _ => text.push_str(part),
        }
    }
    if csv_text(&text) == cell {
        text.into()
    } else {
        cell.into()
    }
}

/// Whether the text after a separator could be run. After a space only an equals sign is, so `1, -2` stays as it is.
fn is_inner_formula(part: &str) -> bool {
    let unquoted = part.trim_start_matches('"');
    unquoted.starts_with(FORMULA_SIGNS) || unquoted.trim_start().starts_with(['=', '＝'])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_and_words_for_missing_are_guarded_and_can_be_restored() {
        let cases = [
            ("=1+1", "'=1+1"),
            ("＝1+1", "'＝1+1"),
            ("None", "'None"),
            ("x;=1+1", "'x;'=1+1"),
            ("x,@a\n =b;\"+c", "'x,'@a\n' =b;'\"+c"),
        ];
        for (text, guarded) in cases {
            assert_eq!(csv_text(text), guarded);
            assert_eq!(without_csv_guards(guarded), text);
        }
        for text in ["", "none of them", "1, -2; -3", "a=b", "'tis so;'tis"] {
            assert_eq!(csv_text(text), text);
            assert_eq!(without_csv_guards(text), text);
        }
    }
}
