//! A personal run from its first generation, or its checkpoint, to its files.

use std::path::Path;
use std::time::Duration;

use hairpin_drive::PHYSICS_VERSION;

use super::{Outcome, Settings, Tailor, report};
use crate::error::Result;
use crate::folder::envelope::{self, PERSONAL, damaged};
use crate::folder::physics::PhysicsVersions;
use crate::folder::resume::{Completed, Resumable, complete};
use crate::folder::write_results;

/// The seed of the run in a folder, if it holds one.
pub fn stored_seed(folder: &Path) -> Result<Option<u64>> {
    Ok(Tailor::load(folder)?.map(|stored| stored.settings.seed))
}

/// Starts or resumes the run in `folder`, as [`run`](crate::run) does.
pub fn run(
    settings: &Settings,
    folder: &Path,
    mut progress: impl FnMut(u32),
    should_stop: impl Fn() -> bool,
) -> Result<Outcome> {
    let Completed { search: tailor, physics } =
        complete(settings, folder, |so_far: &Tailor| progress(so_far.generations_done()), should_stop)?;
    let mut outcome = tailor.outcome()?;
    if physics.has_old_scores() {
        // The last trials choose the tracks, so these may not be the ones that the run delivered before.
        for track in &mut outcome.tracks {
            track.file = track.file.replace(".json", &format!("-physics-{PHYSICS_VERSION}.json"));
        }
    }
    let levels = outcome.tracks.iter().map(|track| (track.file.as_str(), &track.level));
    write_results(folder, levels, &history_csv(&tailor), &report::html(&tailor, &outcome, physics)?)?;
    Ok(outcome)
}

fn history_csv(tailor: &Tailor) -> String {
    let mut text = String::from("generation,progress,progress_fitness,top_speed_mps,progress_spread\n");
    for (number, best) in tailor.history.iter().enumerate() {
        let nearness = tailor.fitnesses(best)[0];
        text += &format!("{number},{:.4},{nearness:.4},{:.2},{:.4}\n", best.progress, best.top_speed_mps, best.spread);
    }
    text
}

impl Resumable for Tailor {
    type Settings = Settings;
    const UNIT: &'static str = "generations";
    const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(1);

    fn start(settings: &Settings) -> Result<Self> {
        Self::new(settings)
    }

    fn load(folder: &Path) -> Result<Option<Self>> {
        let Some(stored) = envelope::load::<Self>(folder, PERSONAL)? else { return Ok(None) };
        if stored.is_sound() { Ok(Some(stored)) } else { Err(damaged(folder, "a track does not fit its shape")) }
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
