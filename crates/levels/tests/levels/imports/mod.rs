//! The files that drivers, engineers and mappers have, each written here round a loop whose shape is known.

mod any_shape;
mod logs;
mod maps;
mod options;
mod tables;

use std::f64::consts::TAU;

use glam::DVec2;
use hairpin_layout::ImportOptions;
use hairpin_levels::Level;

/// The length of [`place`]'s loop, by Ramanujan's formula for an ellipse with half-axes of 350 and 200 m.
pub const LAP_M: f64 = 1759.84;
/// Its tightest radius, which is the short half-axis squared over the long one.
const RADIUS_M: f64 = 114.3;
pub const STEPS: usize = 120;

/// A place on an anticlockwise loop, after so many steps, and so far to the left of its centre line.
pub fn place(step: usize, left_m: f64) -> DVec2 {
    let (sin, cos) = (TAU * step as f64 / STEPS as f64).sin_cos();
    DVec2::new(350.0 * cos, 200.0 * sin) + DVec2::new(-350.0 * sin, 200.0 * cos).normalize().perp() * left_m
}

/// The loop's height, which spans 16 m.
pub fn height_m(step: usize) -> f64 {
    8.0 * (TAU * step as f64 / STEPS as f64).sin()
}

/// A place as a longitude and a latitude near 8° east and 47° north, by the published lengths of a degree there.
pub fn degrees(place_m: DVec2) -> DVec2 {
    DVec2::new(8.0, 47.0) + place_m / DVec2::new(76_056.0, 111_171.0)
}

pub fn rows(steps: impl IntoIterator<Item = usize>, row: impl Fn(usize) -> String) -> String {
    steps.into_iter().map(|step| row(step) + "\n").collect()
}

pub fn with(change: impl FnOnce(&mut ImportOptions)) -> ImportOptions {
    let mut options = ImportOptions::default();
    change(&mut options);
    options
}

pub fn open_with(name: &str, text: &str, options: ImportOptions) -> Result<Level, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, text).unwrap();
    Level::open(&path, &options).map_err(|error| error.to_string())
}

#[track_caller]
pub fn open(name: &str, text: &str) -> Level {
    open_with(name, text, ImportOptions::default()).unwrap()
}

#[track_caller]
pub fn assert_refused(name: &str, text: &str, words: &str) {
    let message = open_with(name, text, ImportOptions::default())
        .map(|level| level.notes)
        .unwrap_err();
    assert!(message.contains(words) && message.contains(name), "{message}");
}

#[track_caller]
pub fn assert_noted(level: &Level, words: &str) {
    assert!(level.notes.iter().any(|note| note.contains(words)), "{:?}", level.notes);
}

/// The whole turn of a lap in full turns, which is 1 if it is anticlockwise.
pub fn turns(level: &Level) -> f64 {
    let turns_rad = level
        .circuit
        .stretches()
        .iter()
        .map(|stretch| stretch.length_m * stretch.curvature_per_m);
    (turns_rad.sum::<f64>() / TAU).round()
}

#[track_caller]
pub fn assert_is_the_loop(level: &Level) {
    let metrics = level.metrics();
    let is_alike =
        (metrics.length_m / LAP_M - 1.0).abs() < 0.005 && (metrics.min_radius_m / RADIUS_M - 1.0).abs() < 0.15;
    assert!(
        is_alike && metrics.closed && turns(level) == 1.0,
        "{metrics:?} {:?}",
        level.notes
    );
    assert_eq!(level.fault(), None);
}
