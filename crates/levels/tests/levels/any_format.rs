//! Seeded properties that hold for every format.

use std::cell::Cell;

use hairpin_generate::{Method, Options};
use hairpin_levels::Level;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use serde_json::json;

use crate::saving::{SplitMix64, damaged, resaved, spreadsheet};
use crate::scratch::Scratch;

const EQUATOR_M_PER_DEG: [f64; 2] = [111_319.5, 110_574.3];

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn generated(seed: u64) -> Level {
    let mut level = Level::generate(Method::ALL[seed as usize % 4], &Options::default(), seed).unwrap();
    level.name = "Nürburg, été".into();
    level
}

/// The extension and the text of a level in each format that can be read.
fn in_every_format(scratch: &Scratch, level: &Level) -> [(&'static str, String); 4] {
    let outline_m = level.circuit.outline_m((level.circuit.length_m() / 5.0) as u32);
    let places_deg: Vec<[f64; 2]> = outline_m
        .iter()
        .map(|at| [0, 1].map(|axis| at[axis] / EQUATOR_M_PER_DEG[axis]))
        .collect();
    let line = json!({"type": "LineString", "coordinates": places_deg});
    let feature = json!({"type": "Feature", "properties": {"name": level.name}, "geometry": line});
    let [own, torcs, csv] = ["json", "xml", "csv"].map(|extension| (extension, scratch.text_of(level, extension)));
    [own, torcs, csv, ("geojson", format!("{feature:#}"))]
}

/// A header, and a point every 10 m.
fn point_rows(level: &Level, decimals: usize) -> Vec<Vec<String>> {
    let mut outline_m = level.circuit.outline_m((level.circuit.length_m() / 10.0) as u32);
    outline_m.pop();
    let mut rows: Vec<Vec<String>> = vec![["x_m", "y_m", "w_tr_right_m", "w_tr_left_m"].map(String::from).into()];
    for at in outline_m {
        rows.push([at.x, at.y, 6.0, 5.0].map(|value| format!("{value:.decimals$}")).into());
    }
    rows
}

fn joined(rows: &[Vec<String>]) -> String {
    rows.iter().map(|row| row.join(",") + "\n").collect()
}

#[test]
fn decimal_commas_between_commas_are_refused_as_that() {
    let scratch = Scratch::new();
    for seed in 0..12 {
        let mut rows = point_rows(&generated(seed), 1 + seed as usize % 3);
        scratch.assert_refused("csv", &joined(&rows).replace('.', ","), "decimal commas");
        for row in &mut rows {
            row.truncate(2);
        }
        scratch.assert_refused("csv", &joined(&rows[1..]).replace('.', ","), "decimal commas");
    }
}

#[test]
fn a_damaged_file_is_refused_or_gives_a_circuit_that_can_be_measured() {
    let scratch = Scratch::new();
    for (extension, text) in in_every_format(&scratch, &generated(3)) {
        let refused = Cell::new(0);
        let outcome = TestRunner::new(config(200)).run(&any::<u64>(), |seed| {
            let Ok(level) = scratch.open(extension, damaged(&text, &mut SplitMix64(seed))) else {
                refused.set(refused.get() + 1);
                return Ok(());
            };
            let metrics = level.metrics();
            prop_assert!((metrics.length_m + metrics.closure_error_m).is_finite());
            prop_assert!(level.fault().is_none() || matches!(extension, "json" | "xml"));
            Ok(())
        });
        outcome.expect(extension);
        assert!(refused.get() > 50, "{extension}: only {} were refused", refused.get());
    }
}

#[test]
fn a_file_that_is_cut_off_is_refused() {
    let scratch = Scratch::new();
    for (extension, text) in in_every_format(&scratch, &generated(3)) {
        assert!(scratch.open(extension, "").is_err(), "{extension}");
        // A table that has lost only its last few points is a lap with a gap, and is closed with a note.
        let ends = 0..text.len() * 9 / 10;
        let outcome = TestRunner::new(config(40)).run(&ends, |end| {
            let opened = scratch.open(extension, &text.as_bytes()[..end]);
            prop_assert!(opened.is_err(), "{:?}", opened.map(|level| level.notes));
            Ok(())
        });
        outcome.expect(extension);
    }
}

#[test]
fn a_table_of_points_is_the_same_from_any_spreadsheet() {
    let scratch = Scratch::new();
    for decimals in 0..5 {
        let rows = point_rows(&generated(decimals as u64), decimals);
        let clean = scratch.open("csv", joined(&rows)).unwrap();
        let repeats = prop::collection::vec(1..rows.len(), 0..3);
        let cases = (any::<bool>(), repeats, any::<u64>());
        let outcome = TestRunner::new(config(40)).run(&cases, |(ends_on_first_point, repeats, seed)| {
            let mut rows = rows.clone();
            if ends_on_first_point {
                rows.push(rows[1].clone());
            }
            for index in repeats {
                rows.insert(index, rows[index].clone());
            }
            let dice = &mut SplitMix64(seed);
            let saved = scratch.open("csv", resaved(&spreadsheet(&rows, dice), dice));
            prop_assert!(
                saved.as_ref() == Ok(&clean),
                "{decimals} decimals: {:?}",
                saved.map(|level| level.notes)
            );
            Ok(())
        });
        outcome.unwrap();
    }
}

proptest! {
    #![proptest_config(config(2))]

    #[test]
    fn a_circuit_comes_back_from_every_format_however_the_text_is_saved(first_seed in 0..1_000_000_u64) {
        let scratch = Scratch::new();
        // Four seeds in a row use every method.
        for seed in first_seed..first_seed + 4 {
            let level = generated(seed);
            let dice = &mut SplitMix64(seed);
            for (extension, text) in in_every_format(&scratch, &level) {
                let clean = scratch.open(extension, &text).unwrap();
                let length_error = clean.circuit.length_m() / level.circuit.length_m() - 1.0;
                prop_assert!(length_error.abs() < 0.005, "{extension}");
                prop_assert_eq!(clean.fault(), None, "{}", extension);
                prop_assert!(extension == "csv" || clean.name == level.name, "{extension}");
                for extension in [extension.to_uppercase(), format!("{extension} "), extension.replace("geo", "")] {
                    let reopened = scratch.open(&extension, resaved(&text, dice));
                    prop_assert_eq!(reopened.as_ref(), Ok(&clean), "{}", extension);
                }
            }
        }
    }
}
