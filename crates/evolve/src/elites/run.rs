//! A run from its first candidate, or its checkpoint, to its files.

use std::path::Path;
use std::time::{Duration, Instant};

use super::illumination::{Illumination, Round};
use super::{Outcome, Settings, Snapshot, report};
use crate::error::{EvolveError, Result};
use crate::folder::envelope::{self, ELITES, damaged};
use crate::folder::{claim, write_results};
use crate::settings::differences;

/// A checkpoint is some megabytes.
const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(5);

/// The MAP-Elites run in a folder as it was last saved, if the folder holds one.
pub fn stored(folder: &Path) -> Result<Option<(Settings, Snapshot)>> {
    match load(folder) {
        Err(EvolveError::OtherSearch(_) | EvolveError::Taken(_)) => Ok(None),
        loaded => Ok(loaded?.map(|search| (search.settings.clone(), Snapshot::of(&search)))),
    }
}

/// Starts or resumes the run in `folder`, on the current rayon pool. On opening and after each round, `progress` gets
/// a way to take a snapshot, and the evaluations done. Neither the threads nor any stop changes the result.
pub fn run(
    settings: &Settings,
    folder: &Path,
    mut progress: impl FnMut(&dyn Fn() -> Snapshot, u32),
    should_stop: impl Fn() -> bool,
) -> Result<Outcome> {
    let (mut search, total) = (open(settings, folder)?, settings.evaluations);
    progress(&|| Snapshot::of(&search), search.evaluations());
    let mut saved_at = Instant::now();
    while search.evaluations() < total {
        if should_stop() {
            envelope::save(folder, ELITES, &search)?;
            return Err(EvolveError::Stopped { done: search.evaluations(), total, unit: "evaluations" });
        }
        search.step();
        progress(&|| Snapshot::of(&search), search.evaluations());
        if search.evaluations() == total || saved_at.elapsed() >= CHECKPOINT_INTERVAL {
            envelope::save(folder, ELITES, &search)?;
            saved_at = Instant::now();
        }
    }
    let outcome = Outcome::of(&search)?;
    let levels = outcome.tracks.iter().map(|track| (track.file.as_str(), &track.level));
    write_results(folder, levels, &history_csv(&search.history), &report::html(&search, &outcome)?)?;
    Ok(outcome)
}

fn open(settings: &Settings, folder: &Path) -> Result<Illumination> {
    settings.check()?;
    let Some(stored) = load(folder)? else {
        let fresh = Illumination::new(settings);
        claim(folder)?;
        envelope::save(folder, ELITES, &fresh)?;
        return Ok(fresh);
    };
    if stored.settings == *settings {
        Ok(stored)
    } else {
        Err(EvolveError::OtherSettings { folder: folder.into(), differences: differences(settings, &stored.settings) })
    }
}

fn load(folder: &Path) -> Result<Option<Illumination>> {
    let Some(stored) = envelope::load::<Illumination>(folder, ELITES)? else { return Ok(None) };
    stored.settings.check().map_err(|error| damaged(folder, error))?;
    if stored.is_sound() { Ok(Some(stored)) } else { Err(damaged(folder, "the archive does not fit its settings")) }
}

fn history_csv(history: &[Round]) -> String {
    let mut text = String::from("evaluations,coverage,qd_score,best_fitness,valid_share\n");
    for Round { evaluations, coverage, qd_score, best_fitness, valid_share } in history {
        text += &format!("{evaluations},{coverage:.4},{qd_score:.6},{best_fitness:.6},{valid_share:.4}\n");
    }
    text
}
