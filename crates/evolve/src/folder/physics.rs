//! Which physics a run was scored under. Scores of two versions never compete.

use std::path::Path;

use hairpin_drive::{PHYSICS_VERSION, first_physics_version};
use serde::{Deserialize, Serialize};

use super::files::{damaged, run_folder};
use crate::error::Result;

/// The versions of the physics that a checkpoint records.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct PhysicsVersions {
    /// The physics of every score that takes part in selection.
    #[serde(rename = "physics_version", default = "first_physics_version")]
    pub scores: u32,
    /// The physics that the run began with, and so those of the first rows of its history.
    #[serde(rename = "start_physics_version", default = "first_physics_version")]
    pub start: u32,
}

impl PhysicsVersions {
    pub const CURRENT: Self = Self {
        scores: PHYSICS_VERSION,
        start: PHYSICS_VERSION,
    };

    /// Reads the versions from the folder's checkpoint. With no checkpoint, a run is about to start under today's
    /// physics.
    pub fn stored(folder: &Path) -> Result<Self> {
        match run_folder(folder).read_marker()? {
            Some(text) => serde_json::from_str(&text).map_err(|error| damaged(folder, error)),
            None => Ok(Self::CURRENT),
        }
    }

    pub fn has_old_scores(self) -> bool {
        self.scores != PHYSICS_VERSION
    }

    /// What the reader of a finished run's results must know.
    pub fn warning(self) -> Option<String> {
        if self.has_old_scores() {
            Some(format!(
                "The physics differ: this run was finished with physics version {}, and this release has version \
                 {PHYSICS_VERSION}. Its search and history are as they were, and its tracks were driven again today.",
                self.scores
            ))
        } else if self.start != PHYSICS_VERSION {
            Some(format!(
                "The physics differ: this run began with physics version {}, and went on with version \
                 {PHYSICS_VERSION}. All that it had kept was scored again first, so its history may jump there.",
                self.start
            ))
        } else {
            None
        }
    }
}

/// A warning if the run in a folder, of any kind of search, was begun under other physics than today's. Ask for it once
/// the run has been resumed, since that scores an unfinished one again.
pub fn physics_warning(folder: &Path) -> Result<Option<String>> {
    Ok(PhysicsVersions::stored(folder)?.warning())
}
