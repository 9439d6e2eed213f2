//! The loop of any search that is kept in a folder: open or start, step, save, stop.

use std::path::Path;
use std::time::{Duration, Instant};

use hairpin_drive::PHYSICS_VERSION;
use serde::Serialize;
use serde_json::Value;

use super::physics::PhysicsVersions;
use crate::error::{EvolveError, Result};

/// A longer value is named, but not shown.
const LONGEST_SHOWN: usize = 60;

pub(crate) trait Resumable: Sized {
    type Settings: PartialEq + Serialize;
    /// What [`Resumable::progress`] counts.
    const UNIT: &'static str;
    const CHECKPOINT_INTERVAL: Duration;

    fn start(settings: &Self::Settings) -> Result<Self>;
    fn load(folder: &Path) -> Result<Option<Self>>;
    fn save(&self, folder: &Path, physics: PhysicsVersions) -> Result<()>;
    fn settings(&self) -> &Self::Settings;
    /// Done, and in all.
    fn progress(&self) -> (u32, u32);
    fn is_finished(&self) -> bool;
    fn step(&mut self);
    /// Scores all that the search has kept again, under today's physics.
    fn rescore(&mut self) -> Result<()>;
}

pub(crate) struct Completed<R> {
    pub search: R,
    pub physics: PhysicsVersions,
}

/// `watch` sees the search on opening and after each step. No stop changes the result.
pub(crate) fn complete<R: Resumable>(
    settings: &R::Settings,
    folder: &Path,
    mut watch: impl FnMut(&R),
    should_stop: impl Fn() -> bool,
) -> Result<Completed<R>> {
    let mut search: R = open(settings, folder)?;
    let mut physics = PhysicsVersions::stored(folder)?;
    if physics.has_old_scores() {
        if search.is_finished() {
            super::keep_old_report(folder, physics.scores)?;
        } else {
            search.rescore()?;
            physics.scores = PHYSICS_VERSION;
        }
    }
    watch(&search);
    let mut saved_at = Instant::now();
    while !search.is_finished() {
        if should_stop() {
            search.save(folder, physics)?;
            let (done, total) = search.progress();
            return Err(EvolveError::Stopped { done, total, unit: R::UNIT });
        }
        search.step();
        watch(&search);
        if search.is_finished() || saved_at.elapsed() >= R::CHECKPOINT_INTERVAL {
            search.save(folder, physics)?;
            saved_at = Instant::now();
        }
    }
    Ok(Completed { search, physics })
}

fn open<R: Resumable>(settings: &R::Settings, folder: &Path) -> Result<R> {
    let fresh = R::start(settings)?;
    let Some(stored) = R::load(folder)? else {
        super::claim(folder)?;
        fresh.save(folder, PhysicsVersions::CURRENT)?;
        return Ok(fresh);
    };
    if stored.settings() == settings {
        Ok(stored)
    } else {
        Err(EvolveError::OtherSettings { folder: folder.into(), differences: differences(settings, stored.settings()) })
    }
}

/// One phrase for each setting that is not as `stored`.
fn differences<S: Serialize>(asked: &S, stored: &S) -> Vec<String> {
    let [Ok(Value::Object(asked)), Ok(stored)] = [asked, stored].map(serde_json::to_value) else {
        return Vec::new();
    };
    let phrase = |(name, here): (&String, &Value)| match [&stored[name], here].map(Value::to_string) {
        [there, here] if there.len().max(here.len()) > LONGEST_SHOWN => format!("{name} differs"),
        [there, here] => format!("{name} is {there} there and {here} here"),
    };
    asked.iter().filter(|(name, value)| stored[name] != **value).map(phrase).collect()
}
