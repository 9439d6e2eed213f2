//! An experiment's files. Each run has a folder of its own, so shards need no lock.

use std::path::{Path, PathBuf};

use hairpin_store::{Claim, RunFolder, StoreError, check_header, make_folder, read_text, write_atomically};
use serde::{Deserialize, Serialize};

use crate::plan::RUNS;
use crate::{Measured, Run};

pub(crate) const SLURM: &str = "slurm";
const MARKER: &str = "experiment.json";
const REPORT: &str = "report.html";
pub(crate) const RUNS_SHEET: &str = "runs.csv";
pub(crate) const SUMMARY_SHEET: &str = "summary.csv";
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
    /// The run's command, for people to read.
    run: String,
    #[serde(flatten)]
    measured: Measured,
}

impl Folder {
    /// Opens an experiment's folder, and makes it if need be. It is refused if an experiment would replace something
    /// there.
    pub fn claim(path: &Path) -> Result<Self, StoreError> {
        let folder = RunFolder::new(path, MARKER, &[RUNS, SLURM, REPORT, RUNS_SHEET, SUMMARY_SHEET]);
        match folder.claim()? {
            Claim::New => {
                let header = serde_json::json!({ "format": FOLDER_FORMAT, "version": FOLDER_VERSION });
                folder.write_marker(format!("{header}\n").as_bytes())?;
            }
            Claim::Started(text) => check_header(&folder.marker_path(), &text, FOLDER_FORMAT, FOLDER_VERSION)?,
            Claim::Taken(taken) => {
                let name = taken.file_name().unwrap_or_default().display();
                let cause =
                    format!("this folder holds no experiment, but has a {name} that one would use; choose another");
                return Err(StoreError::invalid(path, None, cause));
            }
        }
        Ok(Self { path: path.into() })
    }

    /// The folder for one run's own files.
    pub fn of(&self, run: &Run<'_>) -> PathBuf {
        self.path.join(run.folder())
    }

    /// The path of the merged page.
    pub fn report(&self) -> PathBuf {
        self.path.join(REPORT)
    }

    /// The stored result of a run, or `None` until the run is finished.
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
            Err(StoreError::Invalid { cause, line, .. }) => Err(StoreError::invalid(
                &path,
                line,
                format!("{cause}; delete this file to do the run again"),
            )),
            Err(other) => Err(other),
        }
    }

    /// Stores a run's result, which marks the run as finished.
    pub fn keep(&self, run: &Run<'_>, measured: Measured) -> Result<(), StoreError> {
        let folder = self.of(run);
        let path = folder.join(RESULT);
        let stored = Stored {
            format: RESULT_FORMAT.into(),
            version: RESULT_VERSION,
            run: run.to_string(),
            measured,
        };
        make_folder(&folder)?;
        let text = serde_json::to_string(&stored).map_err(|error| StoreError::write(&path, error.into()))?;
        write_atomically(&path, (text + "\n").as_bytes())
    }
}
