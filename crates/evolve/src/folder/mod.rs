//! The files of a run.

pub(crate) mod checkpoint;
mod report;

use std::fs;
use std::path::Path;

use hairpin_store::{StoreError, write_atomically};

use crate::error::{EvolveError, Result};
use crate::{Evolution, Generation, Outcome};

pub(crate) const TRACKS_FOLDER: &str = "tracks";
const HISTORY_FILE: &str = "history.csv";
const REPORT_FILE: &str = "report.html";

/// Makes the folder for a new run, unless the run would replace something in it.
pub(crate) fn claim(folder: &Path) -> Result<()> {
    let paths = [checkpoint::FILE, HISTORY_FILE, REPORT_FILE, TRACKS_FOLDER].map(|name| folder.join(name));
    match paths.into_iter().find(|path| path.symlink_metadata().is_ok()) {
        Some(taken) => Err(EvolveError::Taken(taken)),
        None => make(folder),
    }
}

pub(crate) fn deliver(evolution: &Evolution, outcome: &Outcome, folder: &Path) -> Result<()> {
    make(&folder.join(TRACKS_FOLDER))?;
    for track in &outcome.tracks {
        track.level.save(&folder.join(&track.file))?;
    }
    write_atomically(&folder.join(HISTORY_FILE), history_csv(evolution).as_bytes())?;
    Ok(write_atomically(&folder.join(REPORT_FILE), report::html(evolution, outcome)?.as_bytes())?)
}

fn make(folder: &Path) -> Result<()> {
    Ok(fs::create_dir_all(folder).map_err(|cause| StoreError::write(folder, cause))?)
}

fn history_csv(evolution: &Evolution) -> String {
    let mut text = String::from("generation,evaluations,best_fitness,mean_fitness,feasible_share\n");
    for (number, Generation { best_fitness, mean_fitness, feasible_share }) in evolution.history.iter().enumerate() {
        let evaluations = (number + 1) * evolution.settings.population;
        text += &format!("{number},{evaluations},{best_fitness:.6},{mean_fitness:.6},{feasible_share:.4}\n");
    }
    text
}
