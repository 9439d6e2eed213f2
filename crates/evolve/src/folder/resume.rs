//! Any search that is kept in a folder: how it starts or resumes, steps, saves and stops.

use std::path::{Path, PathBuf};
use std::time::Duration;

use hairpin_drive::PHYSICS_VERSION;
use hairpin_store::Claim;
use serde::Serialize;
use serde_json::Value;
use web_time::Instant;

use super::files::{keep_old_report, run_folder};
use super::physics::PhysicsVersions;
use crate::error::{EvolveError, Result};

/// A setting with a longer value is named in a message, but not shown.
const MAX_SHOWN_BYTES: usize = 60;

/// A search whose whole state fits in a checkpoint.
pub(crate) trait Resumable: Sized {
    type Settings: PartialEq + Serialize;
    /// What [`Resumable::progress`] counts.
    const UNIT: &'static str;
    const CHECKPOINT_INTERVAL: Duration;

    /// Checks the settings, and makes a search that has taken no step.
    fn start(settings: &Self::Settings) -> Result<Self>;
    /// Restores a search from the text of the folder's checkpoint.
    fn from_checkpoint(folder: &Path, text: &str) -> Result<Self>;
    fn save(&self, folder: &Path, physics: PhysicsVersions) -> Result<()>;
    fn settings(&self) -> &Self::Settings;
    /// How many units are done, and how many were asked for.
    fn progress(&self) -> (u32, u32);
    fn is_finished(&self) -> bool;
    fn step(&mut self);
    /// Scores all that the search has kept again, under today's physics.
    fn rescore(&mut self) -> Result<()>;

    /// Restores the search in a folder, if the folder has a checkpoint.
    fn load(folder: &Path) -> Result<Option<Self>> {
        let Some(text) = run_folder(folder).read_marker()? else {
            return Ok(None);
        };
        Self::from_checkpoint(folder, &text).map(Some)
    }
}

/// A search and the folder that holds its checkpoint. Stopping between steps never changes its result.
#[derive(Debug)]
pub(crate) struct Checkpointed<R> {
    pub search: R,
    pub folder: PathBuf,
    pub physics: PhysicsVersions,
    saved_at: Instant,
    has_unsaved_work: bool,
}

impl<R: Resumable> Checkpointed<R> {
    /// Starts a search in the folder, or resumes the one that is there.
    pub fn open(settings: &R::Settings, folder: &Path) -> Result<Self> {
        let mut search: R = start_or_resume(settings, folder)?;
        let mut physics = PhysicsVersions::stored(folder)?;
        let mut has_unsaved_work = false;
        if physics.has_old_scores() {
            if search.is_finished() {
                keep_old_report(folder, physics.scores)?;
            } else {
                search.rescore()?;
                physics.scores = PHYSICS_VERSION;
                has_unsaved_work = true;
            }
        }
        Ok(Self {
            search,
            folder: folder.into(),
            physics,
            saved_at: Instant::now(),
            has_unsaved_work,
        })
    }

    /// Takes one step unless the search is finished, and writes a checkpoint if one is due.
    pub fn step(&mut self) -> Result<()> {
        if self.search.is_finished() {
            return Ok(());
        }
        self.search.step();
        self.has_unsaved_work = true;
        if self.search.is_finished() || self.saved_at.elapsed() >= R::CHECKPOINT_INTERVAL {
            self.save()?;
        }
        Ok(())
    }

    /// Writes a checkpoint, unless the one in the folder is up to date.
    pub fn save(&mut self) -> Result<()> {
        if self.has_unsaved_work {
            self.search.save(&self.folder, self.physics)?;
            self.saved_at = Instant::now();
            self.has_unsaved_work = false;
        }
        Ok(())
    }

    /// Steps until the search is finished or `should_stop`, and saves it either way. `watch` sees the search at the
    /// start and after each step.
    pub fn run_to_end(&mut self, mut watch: impl FnMut(&R), should_stop: impl Fn() -> bool) -> Result<()> {
        watch(&self.search);
        while !self.search.is_finished() {
            if should_stop() {
                self.save()?;
                let (done, total) = self.search.progress();
                return Err(EvolveError::Stopped {
                    done,
                    total,
                    unit: R::UNIT,
                });
            }
            self.step()?;
            watch(&self.search);
        }
        self.save()
    }
}

fn start_or_resume<R: Resumable>(settings: &R::Settings, folder: &Path) -> Result<R> {
    // First, so that bad settings leave no folder behind.
    let fresh = R::start(settings)?;
    match run_folder(folder).claim()? {
        Claim::New => {
            fresh.save(folder, PhysicsVersions::CURRENT)?;
            Ok(fresh)
        }
        Claim::Started(text) => {
            let stored = R::from_checkpoint(folder, &text)?;
            if stored.settings() != settings {
                let differences = differences(settings, stored.settings());
                return Err(EvolveError::OtherSettings {
                    folder: folder.into(),
                    differences,
                });
            }
            Ok(stored)
        }
        Claim::Taken(path) => Err(EvolveError::Taken(path)),
    }
}

/// One phrase for each setting that differs from the stored one.
fn differences<S: Serialize>(asked: &S, stored: &S) -> Vec<String> {
    let Ok(Value::Object(asked)) = serde_json::to_value(asked) else {
        return Vec::new();
    };
    let Ok(stored) = serde_json::to_value(stored) else {
        return Vec::new();
    };
    let mut phrases = Vec::new();
    for (name, value) in &asked {
        if stored[name] == *value {
            continue;
        }
        let there = stored[name].to_string();
        let here = value.to_string();
        if there.len().max(here.len()) > MAX_SHOWN_BYTES {
            phrases.push(format!("{name} differs"));
        } else {
            phrases.push(format!("{name} is {there} there and {here} here"));
        }
    }
    phrases
}
