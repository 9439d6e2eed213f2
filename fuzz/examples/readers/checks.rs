//! What must hold of whatever a reader accepts.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use hairpin_adapt::Tuning;
use hairpin_experiment::Plan;
use hairpin_layout::{Format, ImportOptions, parse};
use hairpin_levels::Level;
use hairpin_study::Study;

use crate::seeds::PROTOCOL;

fn open(path: &Path) -> Result<Level, String> {
    Level::open(path, &ImportOptions::default()).map_err(|error| error.to_string())
}

/// A circuit that was fitted to points must be fit to race. One that is refused as open is tried with each remedy.
pub fn drawing(path: &Path) -> Result<(), String> {
    raceable(path, ImportOptions::default())
}

pub fn outline(path: &Path) -> Result<(), String> {
    let mut options = ImportOptions::default();
    options.lap_length_m = Some(1200.0);
    raceable(path, options)
}

/// OpenStreetMap's XML and its JSON are told apart by their text.
pub fn map(path: &Path) -> Result<(), String> {
    let text = hairpin_store::read_imported(path).map_err(|error| error.to_string())?;
    let format = if text.starts_with('<') { Format::Osm } else { Format::Overpass };
    let imported = parse(path, &text, format, &ImportOptions::default()).map_err(|error| error.to_string())?;
    assert_eq!(Level::new("", imported.circuit).fault(), None);
    Ok(())
}

fn raceable(path: &Path, options: ImportOptions) -> Result<(), String> {
    let read = |options: ImportOptions| -> Result<(), String> {
        let level = Level::open(path, &options).map_err(|error| error.to_string())?;
        assert_eq!(level.fault(), None);
        Ok(())
    };
    read(options).inspect_err(|message| {
        for is_open in [true, false].into_iter().filter(|_| message.contains("--open")) {
            let mut remedy = options;
            remedy.open = is_open;
            remedy.close = !is_open;
            read(remedy).ok();
        }
    })
}

/// A level may be unfit to race, but it must be possible to measure and check it.
pub fn level(path: &Path) -> Result<(), String> {
    let level = open(path)?;
    let metrics = level.metrics();
    assert!((metrics.length_m + metrics.closure_error_m + metrics.curvature_entropy).is_finite(), "{metrics:?}");
    assert!(level.fault().is_none_or(|fault| fault.distance_m.is_finite()));
    Ok(())
}

/// Importing the same answers again must add none.
pub fn answers(path: &Path) -> Result<(), String> {
    static STUDY: LazyLock<Study> = LazyLock::new(|| {
        fs::write("scratch/study.toml", PROTOCOL).unwrap();
        Study::open(Path::new("scratch")).unwrap()
    });

    fs::remove_dir_all("scratch/data").ok();
    let first = STUDY.import(path).map_err(|error| error.to_string())?;
    let again = STUDY.import(path).unwrap();
    assert_eq!((again.answers, again.repeated), (0, first.answers + first.repeated));
    Ok(())
}

pub fn protocol(path: &Path) -> Result<(), String> {
    let protocol = Study::open(path.parent().unwrap()).map_err(|error| error.to_string())?.protocol;
    assert!(protocol.conditions.len() + protocol.questions.len() > 0);
    Ok(())
}

pub fn tuning(path: &Path) -> Result<(), String> {
    assert!(Tuning::load(path).map_err(|error| error.to_string())?.validate().is_ok());
    Ok(())
}

pub fn plan(path: &Path) -> Result<(), String> {
    assert!(!Plan::open(path).map_err(|error| error.to_string())?.runs().is_empty());
    Ok(())
}
