//! Round trips of text and tables, and what becomes of damaged ones.

mod saving;

use std::path::Path;

use hairpin_store::{Marked, Row, StoreError, Table, check_json_size, decode_text, parse_json, parse_toml};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use saving::{SplitMix64, damaged, resaved, spreadsheet};

const HEADER: [&str; 3] = ["one", "two", "three"];
const JSON: &str = "{\n\"name\": \"é\",\n\"list\": [1.5, {\"deep\": [2, 3]}]\n}\n";
const TOML: &str = "name = \"é\"\n[table]\nlist = [1.5, { deep = [2, 3] }]\n";

fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Up to five of the pieces, joined.
fn words(pieces: &'static [&'static str]) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(pieces), 0..6).prop_map(|chosen| chosen.concat())
}

/// The header and five rows, whose cells hold all that has a meaning in CSV.
fn rows() -> impl Strategy<Value = Vec<Vec<String>>> {
    let cell = words(&["b", "é", " ", ",", ";", "\t", "\"", "\n", "#", "|"]).prop_map(|inside| format!("a{inside}z"));
    let row = prop::collection::vec(cell, HEADER.len());
    prop::collection::vec(row, 5).prop_map(|mut rows| {
        rows.insert(0, HEADER.map(String::from).to_vec());
        rows
    })
}

fn path() -> &'static Path {
    Path::new("in.txt")
}

fn decoded(bytes: Vec<u8>) -> Result<String, StoreError> {
    decode_text(path(), bytes)
}

fn table(text: &str, marked: Marked) -> Table<'_> {
    let names = |row: &Row| {
        row.cells
            .iter()
            .filter(|cell| HEADER.contains(&&*cell.to_lowercase()))
            .count()
    };
    Table::new(path(), text, marked, names).unwrap()
}

fn read_json(bytes: Vec<u8>) -> Result<serde_json::Value, StoreError> {
    let text = decoded(bytes)?;
    check_json_size(path(), &text)?;
    parse_json(path(), &text)
}

fn read_toml(bytes: Vec<u8>) -> Result<toml::Table, StoreError> {
    parse_toml(path(), &decoded(bytes)?)
}

fn has_line_and_column(error: &StoreError) -> bool {
    matches!(
        error,
        StoreError::Invalid {
            line: Some(_),
            column: Some(_),
            ..
        }
    )
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn text_is_the_same_however_it_is_saved(
        rest in words(&["a", "\n", "\n\n", " 9° ", "Zoë", "Größe", "\t", "1,5"]),
        seed: u64,
    ) {
        let text = format!("x{rest}");
        prop_assert_eq!(decoded(resaved(&text, &mut SplitMix64(seed))).unwrap(), text);
    }

    #[test]
    fn cells_and_their_lines_are_the_same_however_a_table_is_saved(written in rows(), seed: u64) {
        let dice = &mut SplitMix64(seed);
        let text = decoded(resaved(&spreadsheet(&written, dice), dice)).unwrap();
        let read: Vec<Row> = table(&text, Marked::Data).rows().collect();
        let read = &read[read.len() - written.len()..];
        for (place, name) in HEADER.into_iter().enumerate() {
            let column = read[0].cells.iter().position(|cell| cell.eq_ignore_ascii_case(name)).unwrap();
            for (read, written) in read.iter().zip(&written).skip(1) {
                prop_assert_eq!(read.cell(column), written[place].as_str());
                prop_assert_eq!(read.fault, None);
                let start = read.cell(0).split(['\n', '"']).next().unwrap();
                let line = text.split('\n').nth(read.line - 1).unwrap();
                prop_assert!(line.contains(start));
            }
        }
    }

    #[test]
    fn a_damaged_table_still_has_its_rows_in_order(written in rows(), seed: u64) {
        let dice = &mut SplitMix64(seed);
        let text = decoded(damaged(&spreadsheet(&written, dice), dice));
        prop_assume!(text.is_ok());
        let text = text.unwrap();
        let marked = dice.pick(&[Marked::Data, Marked::Comment]);
        let mut lines: Vec<usize> = table(&text, marked).rows().map(|row| row.line).collect();
        lines.push(text.split('\n').count() + 1);
        prop_assert!(lines.is_sorted_by(|before, after| before < after));
    }
}

proptest! {
    // Some damage leaves a file valid. Such a case is drawn again, and the test fails if most cases are like that.
    #![proptest_config(ProptestConfig { max_global_rejects: 2 * config().cases, ..config() })]

    #[test]
    fn damaged_json_is_refused_with_a_line_and_column(seed: u64) {
        let read = read_json(damaged(JSON, &mut SplitMix64(seed)));
        prop_assume!(read.is_err());
        let error = read.unwrap_err();
        prop_assert!(has_line_and_column(&error), "{}", error);
    }

    #[test]
    fn damaged_toml_is_refused_with_a_line_and_column(seed: u64) {
        let read = read_toml(damaged(TOML, &mut SplitMix64(seed)));
        prop_assume!(read.is_err());
        let error = read.unwrap_err();
        prop_assert!(has_line_and_column(&error), "{}", error);
    }
}
