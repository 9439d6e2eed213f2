//! A run from its first candidate, or its checkpoint, to its files.

use std::path::Path;
use std::time::Duration;

use super::illumination::{Illumination, Round};
use super::{Outcome, Settings, Snapshot, report};
use crate::error::{EvolveError, Result};
use crate::folder::envelope::{self, ELITES, damaged};
use crate::folder::physics::PhysicsVersions;
use crate::folder::resume::{Completed, Resumable, complete};
use crate::folder::write_results;

/// The MAP-Elites run in a folder as it was last saved, if the folder holds one.
pub fn stored(folder: &Path) -> Result<Option<(Settings, Snapshot)>> {
    match Illumination::load(folder) {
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
    let watch = |so_far: &Illumination| progress(&|| Snapshot::of(so_far), so_far.evaluations());
    let Completed { search, physics } = complete(settings, folder, watch, should_stop)?;
    let outcome = Outcome::of(&search)?;
    let levels = outcome.tracks.iter().map(|track| (track.file.as_str(), &track.level));
    write_results(folder, levels, &history_csv(&search.history), &report::html(&search, &outcome, physics)?)?;
    Ok(outcome)
}

impl Resumable for Illumination {
    type Settings = Settings;
    const UNIT: &'static str = "evaluations";
    /// A checkpoint is some megabytes.
    const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(5);

    fn start(settings: &Settings) -> Result<Self> {
        settings.check().map(|()| Self::new(settings))
    }

    fn load(folder: &Path) -> Result<Option<Self>> {
        let Some(stored) = envelope::load::<Self>(folder, ELITES)? else { return Ok(None) };
        stored.settings.check().map_err(|error| damaged(folder, error))?;
        if stored.is_sound() { Ok(Some(stored)) } else { Err(damaged(folder, "the archive does not fit its settings")) }
    }

    fn save(&self, folder: &Path, physics: PhysicsVersions) -> Result<()> {
        envelope::save(folder, ELITES, physics, self)
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn progress(&self) -> (u32, u32) {
        (self.evaluations(), self.settings.evaluations)
    }

    fn is_finished(&self) -> bool {
        self.evaluations() >= self.settings.evaluations
    }

    fn step(&mut self) {
        self.step();
    }

    fn rescore(&mut self) -> Result<()> {
        self.race_again();
        Ok(())
    }
}

fn history_csv(history: &[Round]) -> String {
    let mut text = String::from("evaluations,coverage,qd_score,best_fitness,valid_share\n");
    for Round { evaluations, coverage, qd_score, best_fitness, valid_share } in history {
        text += &format!("{evaluations},{coverage:.4},{qd_score:.6},{best_fitness:.6},{valid_share:.4}\n");
    }
    text
}
