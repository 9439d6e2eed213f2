//! What must hold of whatever a reader accepts.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use hairpin_adapt::Tuning;
use hairpin_experiment::Plan;
use hairpin_layout::ImportOptions;
use hairpin_levels::Level;
use hairpin_study::Study;

use crate::seeds::PROTOCOL;

fn open(path: &Path) -> Result<Level, String> {
    Level::open(path, &ImportOptions::default()).map_err(|error| error.to_string())
}

/// A circuit that was fitted to points must be fit to race.
pub fn drawing(path: &Path) -> Result<(), String> {
    assert_eq!(open(path)?.fault(), None);
    Ok(())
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
