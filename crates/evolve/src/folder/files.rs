//! The names of a run's files, and the writing of its results.

use std::fmt::Display;
use std::path::Path;

use hairpin_levels::Level;
use hairpin_store::{RunFolder, StoreError, is_file, is_taken, make_folder, read_text, write_atomically};

use crate::error::{EvolveError, Result};

pub(crate) const TRACKS_FOLDER: &str = "tracks";
/// The name of the CSV file in a run's folder that has a header, then a row for each generation or round.
pub const HISTORY_FILE: &str = "history.csv";
const REPORT_FILE: &str = "report.html";
const CHECKPOINT_FILE: &str = "checkpoint.json";

/// The folder of a search, which its checkpoint marks.
pub(super) fn run_folder(path: &Path) -> RunFolder {
    RunFolder::new(path, CHECKPOINT_FILE, &[HISTORY_FILE, REPORT_FILE, TRACKS_FOLDER])
}

/// The error for a checkpoint that cannot be resumed.
pub(crate) fn damaged(folder: &Path, cause: impl Display) -> EvolveError {
    let message = format!("this is no checkpoint to resume ({cause}); choose another folder");
    StoreError::invalid(&folder.join(CHECKPOINT_FILE), None, message).into()
}

/// Copies a page that today's physics could not make again, before it is replaced.
pub(super) fn keep_old_report(folder: &Path, physics_version: u32) -> Result<()> {
    let report = folder.join(REPORT_FILE);
    let copy = folder.join(format!("report-physics-{physics_version}.html"));
    if is_file(&report) && !is_taken(&copy) {
        write_atomically(&copy, read_text(&report)?.as_bytes())?;
    }
    Ok(())
}

/// Writes the levels, the history and the report. Each level comes with its file, relative to the folder. A level file
/// that is there already stays, as it may have been edited.
pub(crate) fn write_results<'a>(
    folder: &Path,
    levels: impl Iterator<Item = (&'a str, &'a Level)>,
    history_csv: &str,
    report_html: &str,
) -> Result<()> {
    make_folder(&folder.join(TRACKS_FOLDER))?;
    for (file, level) in levels.filter(|(file, _)| !is_taken(&folder.join(file))) {
        level.save(&folder.join(file))?;
    }
    write_atomically(&folder.join(HISTORY_FILE), history_csv.as_bytes())?;
    Ok(write_atomically(&folder.join(REPORT_FILE), report_html.as_bytes())?)
}
