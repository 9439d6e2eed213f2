//! A run from its first generation, or its checkpoint, to its files.

use std::path::Path;
use std::time::Duration;

use crate::error::{EvolveError, Result};
use crate::folder::physics::PhysicsVersions;
use crate::folder::resume::{Completed, Resumable, complete};
use crate::folder::{self, checkpoint};
use crate::{Evolution, Outcome, Settings};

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
    let Completed { search: evolution, physics } =
        complete(settings, folder, |so_far: &Evolution| progress(so_far.generations_bred()), should_stop)?;
    let outcome = Outcome::of(&evolution)?;
    folder::deliver(&evolution, &outcome, physics, folder)?;
    if outcome.tracks.is_empty() { Err(EvolveError::NothingValid(outcome.evaluations)) } else { Ok(outcome) }
}

impl Resumable for Evolution {
    type Settings = Settings;
    const UNIT: &'static str = "generations";
    const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(1);

    fn start(settings: &Settings) -> Result<Self> {
        Self::new(settings)
    }

    fn load(folder: &Path) -> Result<Option<Self>> {
        checkpoint::load(folder)
    }

    fn save(&self, folder: &Path, physics: PhysicsVersions) -> Result<()> {
        checkpoint::save(self, folder, physics)
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn progress(&self) -> (u32, u32) {
        (self.generations_bred(), self.settings.generations)
    }

    fn is_finished(&self) -> bool {
        self.is_finished()
    }

    fn step(&mut self) {
        self.step();
    }

    fn rescore(&mut self) -> Result<()> {
        self.judge_again();
        Ok(())
    }
}
