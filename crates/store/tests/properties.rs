//! Seeded round trips of text and tables, and what becomes of damaged ones.

mod saving;

use std::path::Path;

use hairpin_store::{Marked, Row, StoreError, Table, check_json_size, decode_text, parse_json, parse_toml};
use saving::{Dice, damaged, resaved, spreadsheet};

const CASES: u64 = 2000;
const HEADER: [&str; 3] = ["one", "two", "three"];

fn words(dice: &mut Dice, pieces: &[&str]) -> String {
    (0..dice.below(6)).map(|_| dice.pick(pieces)).collect()
}

fn decoded(bytes: Vec<u8>) -> Result<String, StoreError> {
    decode_text(Path::new("in.txt"), bytes)
}

fn table(text: &str, marked: Marked) -> Table<'_> {
    let names = |row: &Row| row.cells.iter().filter(|cell| HEADER.contains(&&*cell.to_lowercase())).count();
    Table::new(Path::new("in.csv"), text, marked, names).unwrap()
}

fn some_rows(dice: &mut Dice) -> Vec<Vec<String>> {
    let mut cell = || format!("a{}z", words(dice, &["b", "é", " ", ",", ";", "\t", "\"", "\n", "#", "|"]));
    [HEADER.map(String::from).to_vec()].into_iter().chain((0..5).map(|_| vec![cell(), cell(), cell()])).collect()
}

#[test]
fn text_is_the_same_however_it_is_saved() {
    for seed in 0..CASES {
        let dice = &mut Dice(seed);
        let text = format!("x{}", words(dice, &["a", "\n", "\n\n", " 9° ", "Zoë", "Größe", "\t", "1,5"]));
        assert_eq!(decoded(resaved(&text, dice)).unwrap(), text, "seed {seed}");
    }
}

#[test]
fn cells_and_their_lines_are_the_same_however_a_table_is_saved() {
    for seed in 0..CASES {
        let dice = &mut Dice(seed);
        let written = some_rows(dice);
        let text = decoded(resaved(&spreadsheet(&written, dice), dice)).unwrap();
        let read: Vec<Row> = table(&text, Marked::Data).rows().collect();
        let read = &read[read.len() - written.len()..];
        for (place, name) in HEADER.into_iter().enumerate() {
            let column = read[0].cells.iter().position(|cell| cell.eq_ignore_ascii_case(name)).unwrap();
            for (read, written) in read.iter().zip(&written).skip(1) {
                assert_eq!((read.cell(column), read.fault), (&*written[place], None), "seed {seed}");
                let start = read.cell(0).split(['\n', '"']).next().unwrap();
                assert!(text.split('\n').nth(read.line - 1).unwrap().contains(start), "seed {seed}");
            }
        }
    }
}

#[test]
fn a_damaged_table_still_has_its_rows_in_order() {
    for seed in 0..CASES {
        let dice = &mut Dice(seed);
        let Ok(text) = decoded(damaged(&spreadsheet(&some_rows(dice), dice), dice)) else { continue };
        let rows = table(&text, dice.pick(&[Marked::Data, Marked::Comment])).rows();
        let lines: Vec<usize> = rows.map(|row| row.line).chain([text.split('\n').count() + 1]).collect();
        assert!(lines.is_sorted_by(|before, after| before < after), "seed {seed}");
    }
}

#[test]
fn damaged_json_and_toml_are_refused_with_a_line_and_column() {
    const JSON: &str = "{\n\"name\": \"é\",\n\"list\": [1.5, {\"deep\": [2, 3]}]\n}\n";
    const TOML: &str = "name = \"é\"\n[table]\nlist = [1.5, { deep = [2, 3] }]\n";

    let (path, mut refused) = (Path::new("in.txt"), 0);
    for seed in 0..CASES {
        let dice = &mut Dice(seed);
        let json = decoded(damaged(JSON, dice))
            .and_then(|text| check_json_size(path, &text).and(parse_json::<serde_json::Value>(path, &text)));
        let toml = decoded(damaged(TOML, dice)).and_then(|text| parse_toml::<toml::Table>(path, &text));
        for error in [json.err(), toml.err()].into_iter().flatten() {
            assert!(matches!(error, StoreError::Invalid { line: Some(_), column: Some(_), .. }), "{seed}: {error}");
            refused += 1;
        }
    }
    assert!(refused > CASES, "only {refused} were refused");
}
