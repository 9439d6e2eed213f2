//! An experiment's files. Each run has a folder of its own, so shards need no lock.

use std::path::{Path, PathBuf};

use hairpin_store::{StoreError, check_header, make_folder, read_text, write_atomically};
use serde::{Deserialize, Serialize};

use crate::{ExperimentError, Measured, Merged, Plan, Run, page, sheets};

pub(crate) const RUNS: &str = "runs";
pub(crate) const SLURM: &str = "slurm";
const MARKER: &str = "experiment.json";
const REPORT: &str = "report.html";
const RUNS_SHEET: &str = "runs.csv";
const SUMMARY_SHEET: &str = "summary.csv";
const RESULT: &str = "result.json";
const FOLDER_FORMAT: &str = "hairpin-experiment";
const RESULT_FORMAT: &str = "hairpin-result";
const FOLDER_VERSION: u32 = 1;
const RESULT_VERSION: u32 = 2;

/// Where an experiment is kept.
#[derive(Clone, Debug)]
pub struct Folder {
    pub(crate) path: PathBuf,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    format: String,
    version: u32,
    /// For people to read.
    run: String,
    #[serde(flatten)]
    measured: Measured,
}

impl Folder {
    /// Makes it if need be, unless an experiment there would replace something.
    pub fn claim(path: &Path) -> Result<Self, StoreError> {
        // Looked for before the marker, which a shard that starts at the same moment writes first.
        let taken = [RUNS, SLURM, REPORT, RUNS_SHEET, SUMMARY_SHEET].into_iter().find(|name| path.join(name).exists());
        let marker = path.join(MARKER);
        if marker.exists() {
            check_header(&marker, &read_text(&marker)?, FOLDER_FORMAT, FOLDER_VERSION)?;
        } else if let Some(name) = taken {
            let cause = format!("this folder holds no experiment, but has a {name} that one would use; choose another");
            return Err(StoreError::invalid(path, None, cause));
        } else {
            make_folder(path)?;
            let header = serde_json::json!({ "format": FOLDER_FORMAT, "version": FOLDER_VERSION });
            write_atomically(&marker, format!("{header}\n").as_bytes())?;
        }
        Ok(Self { path: path.into() })
    }

    /// For the run's own files.
    pub fn of(&self, run: &Run<'_>) -> PathBuf {
        self.path.join(run.folder())
    }

    /// The merged page.
    pub fn report(&self) -> PathBuf {
        self.path.join(REPORT)
    }

    /// `None` until the run is finished.
    pub fn result(&self, run: &Run<'_>) -> Result<Option<Measured>, StoreError> {
        let path = self.of(run).join(RESULT);
        if !path.exists() {
            return Ok(None);
        }
        let text = read_text(&path)?;
        let read = check_header(&path, &text, RESULT_FORMAT, RESULT_VERSION).and_then(|()| {
            serde_json::from_str::<Stored>(&text).map_err(|error| StoreError::invalid(&path, None, error))
        });
        match read {
            Ok(stored) => Ok(Some(stored.measured)),
            Err(StoreError::Invalid { cause, line, .. }) => {
                Err(StoreError::invalid(&path, line, format!("{cause}; delete this file to do the run again")))
            }
            Err(other) => Err(other),
        }
    }

    /// Marks the run as finished.
    pub fn keep(&self, run: &Run<'_>, measured: Measured) -> Result<(), StoreError> {
        let folder = self.of(run);
        let path = folder.join(RESULT);
        let stored = Stored { format: RESULT_FORMAT.into(), version: RESULT_VERSION, run: run.to_string(), measured };
        make_folder(&folder)?;
        let text = serde_json::to_string(&stored).map_err(|error| StoreError::write(&path, error.into()))?;
        write_atomically(&path, (text + "\n").as_bytes())
    }

    /// Writes the page and the two sheets from the runs that are finished.
    pub fn merge(&self, plan: &Plan) -> Result<Merged, ExperimentError> {
        let merged = Merged::of(plan, self)?;
        write_atomically(&self.report(), page::html(plan, &merged)?.as_bytes())?;
        for (name, rows) in [(RUNS_SHEET, sheets::runs(&merged)), (SUMMARY_SHEET, sheets::summary(&merged))] {
            sheets::write(&self.path.join(name), &rows)?;
        }
        Ok(merged)
    }
}
