//! The folder that a command writes its results to, and resumes from.

use std::path::{Path, PathBuf};

use crate::atomic::{make_folder, write_atomically};
use crate::disk::{is_file, is_taken};
use crate::error::StoreError;
use crate::file::read_text;

/// The output folder of a search, an experiment, a survey or a comparison.
///
/// One file in it, the marker, shows that a run has been started there. The marker is often the checkpoint too. A run
/// writes it before any other file, so files with no marker beside them are somebody else's and are never replaced.
#[derive(Clone, Debug)]
pub struct RunFolder {
    path: PathBuf,
    marker: &'static str,
    outputs: &'static [&'static str],
}

/// What [`RunFolder::claim`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Claim {
    /// Nothing is in the way, and the folder now exists.
    New,
    /// The folder has a marker, with this text. The caller must check that it is of the right format.
    Started(String),
    /// The folder has no marker, and a run would replace what is at this path.
    Taken(PathBuf),
}

impl RunFolder {
    /// Describes a folder without touching it. `outputs` names the other files and folders that a run writes there.
    pub fn new(path: &Path, marker: &'static str, outputs: &'static [&'static str]) -> Self {
        Self {
            path: path.into(),
            marker,
            outputs,
        }
    }

    /// The path of the folder itself.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The path of the marker file, which may not exist yet.
    pub fn marker_path(&self) -> PathBuf {
        self.path.join(self.marker)
    }

    /// Finds out whether a run may start or resume here, and makes the folder if one may start.
    pub fn claim(&self) -> Result<Claim, StoreError> {
        // Looked for before the marker is read, since another process may be starting the same run at this moment.
        let taken = self.first_taken_path();
        if let Some(text) = self.read_marker()? {
            return Ok(Claim::Started(text));
        }
        if let Some(path) = taken {
            return Ok(Claim::Taken(path));
        }
        make_folder(&self.path)?;
        Ok(Claim::New)
    }

    /// The text of the marker, or `None` if there is no such file. Nothing is written.
    pub fn read_marker(&self) -> Result<Option<String>, StoreError> {
        let path = self.marker_path();
        if !is_file(&path) {
            return Ok(None);
        }
        read_text(&path).map(Some)
    }

    /// Writes or replaces the marker atomically.
    pub fn write_marker(&self, bytes: &[u8]) -> Result<(), StoreError> {
        write_atomically(&self.marker_path(), bytes)
    }

    fn first_taken_path(&self) -> Option<PathBuf> {
        let names = std::iter::once(&self.marker).chain(self.outputs);
        names.map(|name| self.path.join(name)).find(|path| is_taken(path))
    }
}
