//! A run from its first generation, or its checkpoint, to its files.

use std::path::Path;
use std::time::Duration;

use crate::error::{EvolveError, Result};
use crate::folder::files::write_results;
use crate::folder::physics::PhysicsVersions;
use crate::folder::resume::{Checkpointed, Resumable};
use crate::{Evolution, Finds, Generation, Outcome, Settings, checkpoint, report};

/// An [`Evolution`] that is kept in a folder, and advanced one generation at a time by its caller.
#[derive(Debug)]
pub struct FolderRun(Checkpointed<Evolution>);

impl FolderRun {
    /// Starts a run in `folder`, or resumes the one that is there if it has the same settings.
    pub fn open(settings: &Settings, folder: &Path) -> Result<Self> {
        Checkpointed::open(settings, folder).map(Self)
    }

    /// Makes and judges one generation, and writes a checkpoint if one is due. A finished run is left as it is.
    pub fn step(&mut self) -> Result<()> {
        self.0.step()
    }

    /// Whether all the generations that were asked for have been bred.
    pub fn is_finished(&self) -> bool {
        self.0.search.is_finished()
    }

    /// Brings the checkpoint up to date. Call it before dropping an unfinished run, or its last steps are lost.
    pub fn save(&mut self) -> Result<()> {
        self.0.save()
    }

    /// Takes any steps that are left, and then writes the last checkpoint, the levels, the history and the report.
    pub fn finish(&mut self) -> Result<Outcome> {
        self.0.run_to_end(|_| (), || false)?;
        let evolution = &self.0.search;
        let outcome = Outcome::of(evolution)?;
        let levels = outcome.tracks.iter().map(|track| (track.file.as_str(), &track.level));
        let page = report::html(evolution, &outcome, self.0.physics)?;
        write_results(&self.0.folder, levels, &history_csv(evolution), &page)?;
        if outcome.tracks.is_empty() {
            return Err(EvolveError::NothingValid(outcome.evaluations));
        }
        Ok(outcome)
    }

    /// The best circuits so far.
    pub fn finds(&self) -> Finds {
        Finds::of(&self.0.search)
    }
}

/// The best circuits in the folder's checkpoint, if it has one.
pub fn stored_finds(folder: &Path) -> Result<Option<Finds>> {
    Ok(Evolution::load(folder)?.map(|stored| Finds::of(&stored)))
}

/// The seed of the run in a folder, if it holds one.
pub fn stored_seed(folder: &Path) -> Result<Option<u64>> {
    Ok(Evolution::load(folder)?.map(|stored| stored.settings.seed))
}

/// Starts or resumes the run in `folder`, on the current rayon pool. `progress` hears how many generations have been
/// bred, first of all on opening. Neither the threads nor any stop changes the result.
pub fn run(
    settings: &Settings,
    folder: &Path,
    mut progress: impl FnMut(u32),
    should_stop: impl Fn() -> bool,
) -> Result<Outcome> {
    let mut run = FolderRun::open(settings, folder)?;
    run.0
        .run_to_end(|evolution| progress(evolution.generations_bred()), should_stop)?;
    run.finish()
}

fn history_csv(evolution: &Evolution) -> String {
    let mut text = String::from("generation,evaluations,best_fitness,mean_fitness,feasible_share\n");
    for (
        number,
        Generation {
            best_fitness,
            mean_fitness,
            feasible_share,
        },
    ) in evolution.history.iter().enumerate()
    {
        let evaluations = (number + 1) * evolution.settings.population;
        text += &format!("{number},{evaluations},{best_fitness:.6},{mean_fitness:.6},{feasible_share:.4}\n");
    }
    text
}

impl Resumable for Evolution {
    type Settings = Settings;
    const UNIT: &'static str = "generations";
    const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(1);

    fn start(settings: &Settings) -> Result<Self> {
        Self::new(settings)
    }

    fn from_checkpoint(folder: &Path, text: &str) -> Result<Self> {
        checkpoint::parse(folder, text)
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
