//! Seeded properties that hold for every format.

use hairpin_generate::{Method, Options};
use hairpin_levels::Level;
use serde_json::json;

use crate::saving::{Dice, damaged, resaved, spreadsheet};
use crate::scratch::Scratch;

const EQUATOR_M_PER_DEG: [f64; 2] = [111_319.5, 110_574.3];

fn generated(seed: u64) -> Level {
    let mut level = Level::generate(Method::ALL[seed as usize % 4], &Options::default(), seed).unwrap();
    level.name = "Nürburg, été".into();
    level
}

/// With its extension.
fn in_every_format(scratch: &Scratch, level: &Level) -> [(&'static str, String); 4] {
    let outline_m = level.circuit.outline_m((level.circuit.length_m() / 5.0) as u32);
    let places_deg: Vec<[f64; 2]> =
        outline_m.iter().map(|at| [0, 1].map(|axis| at[axis] / EQUATOR_M_PER_DEG[axis])).collect();
    let line = json!({"type": "LineString", "coordinates": places_deg});
    let feature = json!({"type": "Feature", "properties": {"name": level.name}, "geometry": line});
    let [own, torcs, csv] = ["json", "xml", "csv"].map(|extension| (extension, scratch.text_of(level, extension)));
    [own, torcs, csv, ("geojson", format!("{feature:#}"))]
}

/// A header, and a point every 10 m.
fn point_rows(level: &Level, decimals: usize) -> Vec<Vec<String>> {
    let mut outline_m = level.circuit.outline_m((level.circuit.length_m() / 10.0) as u32);
    outline_m.pop();
    let points =
        outline_m.into_iter().map(|at| [at.x, at.y, 6.0, 5.0].map(|value| format!("{value:.decimals$}")).into());
    [["x_m", "y_m", "w_tr_right_m", "w_tr_left_m"].map(String::from).into()].into_iter().chain(points).collect()
}

fn joined(rows: &[Vec<String>]) -> String {
    rows.iter().map(|row| row.join(",") + "\n").collect()
}

#[test]
fn a_circuit_comes_back_from_every_format_however_the_text_is_saved() {
    let scratch = Scratch::new();
    for seed in 0..8 {
        let (level, dice) = (generated(seed), &mut Dice(seed));
        for (extension, text) in in_every_format(&scratch, &level) {
            let clean = scratch.open(extension, &text).unwrap();
            assert!((clean.circuit.length_m() / level.circuit.length_m() - 1.0).abs() < 0.005, "{seed} {extension}");
            assert_eq!(clean.fault(), None, "{seed} {extension}");
            assert!(extension == "csv" || clean.name == level.name, "{seed} {extension}");
            for extension in [extension.to_uppercase(), format!("{extension} "), extension.replace("geo", "")] {
                assert_eq!(scratch.open(&extension, resaved(&text, dice)).as_ref(), Ok(&clean), "{seed} {extension}");
            }
        }
    }
}

#[test]
fn a_table_of_points_is_the_same_from_any_spreadsheet() {
    let scratch = Scratch::new();
    for decimals in 0..5 {
        let rows = point_rows(&generated(decimals as u64), decimals);
        let clean = scratch.open("csv", joined(&rows)).unwrap();
        for seed in 0..40 {
            let (mut rows, dice) = (rows.clone(), &mut Dice(100 * decimals as u64 + seed));
            if dice.below(2) == 0 {
                rows.push(rows[1].clone());
            }
            for _ in 0..dice.below(3) {
                let repeated = 1 + dice.below(rows.len() - 1);
                rows.insert(repeated, rows[repeated].clone());
            }
            let saved = scratch.open("csv", resaved(&spreadsheet(&rows, dice), dice));
            assert!(saved.as_ref() == Ok(&clean), "{decimals} decimals, seed {seed}: {:?}", saved.map(|it| it.notes));
        }
    }
}

#[test]
fn decimal_commas_between_commas_are_refused_as_that() {
    let scratch = Scratch::new();
    for seed in 0..12 {
        let mut rows = point_rows(&generated(seed), 1 + seed as usize % 3);
        scratch.assert_refused("csv", &joined(&rows).replace('.', ","), "decimal commas");
        rows.iter_mut().for_each(|row| row.truncate(2));
        scratch.assert_refused("csv", &joined(&rows[1..]).replace('.', ","), "decimal commas");
    }
}

#[test]
fn a_file_that_is_cut_off_is_refused() {
    let scratch = Scratch::new();
    for (extension, text) in in_every_format(&scratch, &generated(3)) {
        for seed in 0..40 {
            // A table that has lost only its last few points is a lap with a gap, and is closed with a note.
            let end = if seed == 0 { 0 } else { Dice(seed).below(text.len() * 9 / 10) };
            let opened = scratch.open(extension, &text.as_bytes()[..end]);
            assert!(opened.is_err(), "{extension} cut at {end}: {:?}", opened.map(|level| level.notes));
        }
    }
}

#[test]
fn a_damaged_file_is_refused_or_gives_a_circuit_that_can_be_measured() {
    let scratch = Scratch::new();
    for (extension, text) in in_every_format(&scratch, &generated(3)) {
        let mut refused = 0;
        for seed in 0..200 {
            let Ok(level) = scratch.open(extension, damaged(&text, &mut Dice(seed))) else {
                refused += 1;
                continue;
            };
            let metrics = level.metrics();
            assert!((metrics.length_m + metrics.closure_error_m).is_finite(), "{extension} {seed}");
            assert!(level.fault().is_none() || matches!(extension, "json" | "xml"), "{extension} {seed}");
        }
        assert!(refused > 50, "{extension}: only {refused} were refused");
    }
}
