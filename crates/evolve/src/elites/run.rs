//! A run from its first candidate, or its checkpoint, to its files.

use std::path::Path;
use std::time::Duration;

use super::map_elites::{MapElites, Round};
use super::{Outcome, Settings, Snapshot, report};
use crate::error::{EvolveError, Result};
use crate::folder::envelope::{self, ELITES};
use crate::folder::files::{damaged, write_results};
use crate::folder::physics::PhysicsVersions;
use crate::folder::resume::{Checkpointed, Resumable};

/// A run of MAP-Elites that is kept in a folder, and advanced one round at a time by its caller.
#[derive(Debug)]
pub struct FolderRun(Checkpointed<MapElites>);

impl FolderRun {
    /// Starts a run in `folder`, or resumes the one that is there if it has the same settings.
    pub fn open(settings: &Settings, folder: &Path) -> Result<Self> {
        Checkpointed::open(settings, folder).map(Self)
    }

    /// Breeds and races a round of up to 100 candidates, and writes a checkpoint if one is due. A finished run is left
    /// as it is.
    pub fn step(&mut self) -> Result<()> {
        self.0.step()
    }

    /// Whether all the candidates that were asked for have been evaluated.
    pub fn is_finished(&self) -> bool {
        self.0.search.is_finished()
    }

    /// Brings the checkpoint up to date. Call it before dropping an unfinished run, or its last steps are lost.
    pub fn save(&mut self) -> Result<()> {
        self.0.save()
    }

    /// Takes any steps that are left, and races every elite once more. Then it writes the levels, the history and the
    /// report beside the last checkpoint.
    pub fn finish(&mut self) -> Result<Outcome> {
        self.0.run_to_end(|_| (), || false)?;
        let search = &self.0.search;
        let outcome = Outcome::of(search)?;
        let levels = outcome.tracks.iter().map(|track| (track.file.as_str(), &track.level));
        let page = report::html(search, &outcome, self.0.physics)?;
        write_results(&self.0.folder, levels, &history_csv(&search.history), &page)?;
        Ok(outcome)
    }

    /// The archive as it is now.
    pub fn snapshot(&self) -> Snapshot {
        Snapshot::of(&self.0.search)
    }
}

/// The MAP-Elites run in a folder as it was last saved, if the folder holds one.
pub fn stored(folder: &Path) -> Result<Option<(Settings, Snapshot)>> {
    match MapElites::load(folder) {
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
    let mut run = FolderRun::open(settings, folder)?;
    let watch = |search: &MapElites| progress(&|| Snapshot::of(search), search.evaluations());
    run.0.run_to_end(watch, should_stop)?;
    run.finish()
}

impl Resumable for MapElites {
    type Settings = Settings;
    const UNIT: &'static str = "evaluations";
    /// Longer than for the other searches, since a checkpoint is some megabytes.
    const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(5);

    fn start(settings: &Settings) -> Result<Self> {
        settings.check()?;
        Ok(Self::new(settings))
    }

    fn from_checkpoint(folder: &Path, text: &str) -> Result<Self> {
        let stored: Self = envelope::parse(folder, text, ELITES)?;
        stored.settings.check().map_err(|error| damaged(folder, error))?;
        if !stored.is_sound() {
            return Err(damaged(folder, "the archive does not fit its settings"));
        }
        Ok(stored)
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
    for Round {
        evaluations,
        coverage,
        qd_score,
        best_fitness,
        valid_share,
    } in history
    {
        text += &format!("{evaluations},{coverage:.4},{qd_score:.6},{best_fitness:.6},{valid_share:.4}\n");
    }
    text
}
