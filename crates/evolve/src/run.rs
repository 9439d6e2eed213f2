//! A run from its first generation, or its checkpoint, to its files.

use std::path::Path;
use std::time::{Duration, Instant};

use crate::error::{EvolveError, Result};
use crate::folder::{self, checkpoint};
use crate::settings::differences;
use crate::{Evolution, Outcome, Settings};

const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(1);

/// The seed of the run in a folder, if it holds one.
pub fn stored_seed(folder: &Path) -> Result<Option<u64>> {
    Ok(checkpoint::load(folder)?.map(|stored| stored.settings.seed))
}

/// Starts or resumes the run in `folder`, on the current rayon pool. `progress` hears how many generations have been
/// bred, first of all on opening. Neither the threads nor any stop changes the result.
pub fn run(
    settings: &Settings,
    folder: &Path,
    mut progress: impl FnMut(u32),
    should_stop: impl Fn() -> bool,
) -> Result<Outcome> {
    let mut evolution = open(settings, folder)?;
    progress(evolution.generations_bred());
    let mut saved_at = Instant::now();
    while !evolution.is_finished() {
        if should_stop() {
            checkpoint::save(&evolution, folder)?;
            let (done, total) = (evolution.generations_bred(), settings.generations);
            return Err(EvolveError::Stopped { done, total, unit: "generations" });
        }
        evolution.step();
        progress(evolution.generations_bred());
        if evolution.is_finished() || saved_at.elapsed() >= CHECKPOINT_INTERVAL {
            checkpoint::save(&evolution, folder)?;
            saved_at = Instant::now();
        }
    }
    let outcome = Outcome::of(&evolution)?;
    folder::deliver(&evolution, &outcome, folder)?;
    if outcome.tracks.is_empty() { Err(EvolveError::NothingValid(outcome.evaluations)) } else { Ok(outcome) }
}

fn open(settings: &Settings, folder: &Path) -> Result<Evolution> {
    let fresh = Evolution::new(settings)?;
    let Some(stored) = checkpoint::load(folder)? else {
        folder::claim(folder)?;
        checkpoint::save(&fresh, folder)?;
        return Ok(fresh);
    };
    if stored.settings == *settings {
        Ok(stored)
    } else {
        Err(EvolveError::OtherSettings { folder: folder.into(), differences: differences(settings, &stored.settings) })
    }
}
