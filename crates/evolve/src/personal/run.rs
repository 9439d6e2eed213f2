//! A personal run from its first generation, or its checkpoint, to its files.

use std::path::Path;
use std::time::Duration;

use hairpin_drive::PHYSICS_VERSION;

use super::{Outcome, PersonalSearch, Settings, report};
use crate::error::Result;
use crate::folder::envelope::{self, PERSONAL};
use crate::folder::files::{damaged, write_results};
use crate::folder::physics::PhysicsVersions;
use crate::folder::resume::{Checkpointed, Resumable};

/// The seed of the run in a folder, if it holds one.
pub fn stored_seed(folder: &Path) -> Result<Option<u64>> {
    Ok(PersonalSearch::load(folder)?.map(|stored| stored.settings.seed))
}

/// Starts or resumes the run in `folder`, as [`run`](crate::run) does.
pub fn run(
    settings: &Settings,
    folder: &Path,
    mut progress: impl FnMut(u32),
    should_stop: impl Fn() -> bool,
) -> Result<Outcome> {
    let mut run = Checkpointed::<PersonalSearch>::open(settings, folder)?;
    run.run_to_end(|search| progress(search.generations_done()), should_stop)?;
    let Checkpointed { search, physics, .. } = run;
    let mut outcome = search.outcome()?;
    if physics.has_old_scores() {
        // The last trials choose the tracks, so these may not be the ones that the run delivered before.
        for track in &mut outcome.tracks {
            track.file = track.file.replace(".json", &format!("-physics-{PHYSICS_VERSION}.json"));
        }
    }
    let levels = outcome.tracks.iter().map(|track| (track.file.as_str(), &track.level));
    write_results(
        folder,
        levels,
        &history_csv(&search),
        &report::html(&search, &outcome, physics)?,
    )?;
    Ok(outcome)
}

fn history_csv(search: &PersonalSearch) -> String {
    let mut text = String::from("generation,progress,progress_fitness,top_speed_mps,progress_spread\n");
    for (number, best) in search.history.iter().enumerate() {
        let nearness = search.fitnesses(best)[0];
        text += &format!(
            "{number},{:.4},{nearness:.4},{:.2},{:.4}\n",
            best.progress, best.top_speed_mps, best.spread
        );
    }
    text
}

impl Resumable for PersonalSearch {
    type Settings = Settings;
    const UNIT: &'static str = "generations";
    const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(1);

    fn start(settings: &Settings) -> Result<Self> {
        Self::new(settings)
    }

    fn from_checkpoint(folder: &Path, text: &str) -> Result<Self> {
        let stored: Self = envelope::parse(folder, text, PERSONAL)?;
        if !stored.is_sound() {
            return Err(damaged(folder, "a track does not fit its shape"));
        }
        Ok(stored)
    }

    fn save(&self, folder: &Path, physics: PhysicsVersions) -> Result<()> {
        envelope::save(folder, PERSONAL, physics, self)
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn progress(&self) -> (u32, u32) {
        (self.generations_done(), self.settings.generations)
    }

    fn is_finished(&self) -> bool {
        self.is_finished()
    }

    fn step(&mut self) {
        self.step();
    }

    fn rescore(&mut self) -> Result<()> {
        self.measure_again()
    }
}
