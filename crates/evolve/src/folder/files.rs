//! The files of a run.

pub(crate) mod checkpoint;
pub(crate) mod envelope;
pub(crate) mod physics;
pub(crate) mod report;
pub(crate) mod resume;

use std::path::Path;

use hairpin_levels::Level;
use hairpin_store::{make_folder, read_text, write_atomically};

use crate::error::{EvolveError, Result};
use crate::{Evolution, Generation, Outcome};
use physics::PhysicsVersions;

pub(crate) const TRACKS_FOLDER: &str = "tracks";
/// In a run's folder: a header, then a row of numbers for each generation or round.
pub const HISTORY_FILE: &str = "history.csv";
const REPORT_FILE: &str = "report.html";

/// Makes the folder for a new run, unless the run would replace something in it.
fn claim(folder: &Path) -> Result<()> {
    let paths = [envelope::FILE, HISTORY_FILE, REPORT_FILE, TRACKS_FOLDER].map(|name| folder.join(name));
    match paths.into_iter().find(|path| path.symlink_metadata().is_ok()) {
        Some(taken) => Err(EvolveError::Taken(taken)),
        None => Ok(make_folder(folder)?),
    }
}

/// Copies a page that today's physics could not make again, before it is replaced.
fn keep_old_report(folder: &Path, physics_version: u32) -> Result<()> {
    let report = folder.join(REPORT_FILE);
    let copy = folder.join(format!("report-physics-{physics_version}.html"));
    if report.is_file() && !copy.exists() {
        write_atomically(&copy, read_text(&report)?.as_bytes())?;
    }
    Ok(())
}

pub(crate) fn deliver(evolution: &Evolution, outcome: &Outcome, physics: PhysicsVersions, folder: &Path) -> Result<()> {
    let levels = outcome.tracks.iter().map(|track| (track.file.as_str(), &track.level));
    write_results(folder, levels, &history_csv(evolution), &report::html(evolution, outcome, physics)?)
}

/// Each level comes with its file, relative to the folder. One that is there already stays, as it may have been edited.
pub(crate) fn write_results<'a>(
    folder: &Path,
    levels: impl Iterator<Item = (&'a str, &'a Level)>,
    history_csv: &str,
    report_html: &str,
) -> Result<()> {
    make_folder(&folder.join(TRACKS_FOLDER))?;
    for (file, level) in levels.filter(|(file, _)| !folder.join(file).exists()) {
        level.save(&folder.join(file))?;
    }
    write_atomically(&folder.join(HISTORY_FILE), history_csv.as_bytes())?;
    Ok(write_atomically(&folder.join(REPORT_FILE), report_html.as_bytes())?)
}

fn history_csv(evolution: &Evolution) -> String {
    let mut text = String::from("generation,evaluations,best_fitness,mean_fitness,feasible_share\n");
    for (number, Generation { best_fitness, mean_fitness, feasible_share }) in evolution.history.iter().enumerate() {
        let evaluations = (number + 1) * evolution.settings.population;
        text += &format!("{number},{evaluations},{best_fitness:.6},{mean_fitness:.6},{feasible_share:.4}\n");
    }
    text
}
