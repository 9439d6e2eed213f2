//! Imports text as a file, and asserts what the import said.

use std::fs;

use glam::DVec2;
use hairpin_layout::{ImportOptions, Imported, Limits, read_csv, read_geojson, validate};

/// Imports this text as a file with this name, and asserts that whatever is read can be raced.
pub fn import(file_name: &str, text: &str, options: &ImportOptions) -> Result<Imported, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(file_name);
    fs::write(&path, text).unwrap();
    let read = if file_name.ends_with(".csv") {
        read_csv
    } else {
        read_geojson
    };
    let imported = read(&path, options).map_err(|error| error.to_string())?;
    assert_eq!(validate(&imported.circuit, &Limits::DRIVABLE), Ok(()));
    Ok(imported)
}

pub fn csv(text: &str) -> Result<Imported, String> {
    import("lap.csv", text, &ImportOptions::default())
}

pub fn table(header: &str, points: &[DVec2], row: impl Fn(f64, f64) -> String) -> String {
    points.iter().fold(format!("{header}\n"), |text, point| {
        text + &row(point.x, point.y) + "\n"
    })
}

pub fn drawing(points: &[DVec2]) -> Result<Imported, String> {
    csv(&table("x,y", points, |x, y| format!("{x},{y}")))
}

pub fn options(scale: Option<f64>, width_m: Option<f64>) -> ImportOptions {
    let mut options = ImportOptions::default();
    options.scale = scale;
    options.width_m = width_m;
    options
}

#[track_caller]
pub fn assert_noted(notes: &[String], words: &str) {
    assert!(
        notes.iter().any(|note| note.contains(words)),
        "no `{words}` in {notes:?}"
    );
}

#[track_caller]
pub fn assert_refused(result: Result<Imported, String>, words: &str) {
    let message = result.map(|imported| imported.notes).unwrap_err();
    assert!(message.contains(words), "no `{words}` in: {message}");
}
