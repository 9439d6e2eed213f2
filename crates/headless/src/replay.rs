//! Driving a recording's controls again, to see whether the car takes the same path.

use glam::DVec3;
use hairpin_drive::PHYSICS_VERSION;
use hairpin_race::{Entry, Race, Recording, Step};
use serde::Serialize;

/// The largest distance that still counts as the same place. Positions are recorded to a millimetre.
pub(crate) const SAME_WITHIN_M: f64 = 0.01;

/// The result of replaying a recording.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Replay {
    /// The version of the physics that the recording was made with.
    physics_version: u32,
    /// Whether the recording was made with other physics than this program's.
    pub physics_differ: bool,
    cut_off_line: Option<usize>,
    /// One result for each race in the recording.
    pub runs: Vec<ReplayedRun>,
}

/// The result of replaying one race.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ReplayedRun {
    /// The race's seed.
    pub seed: u64,
    /// The name of the simulated driver, or `None` for a person.
    pub driver: Option<String>,
    /// The race time of the last recorded step.
    pub recorded_s: f64,
    /// How many segments were finished.
    pub segments: u64,
    /// The furthest that the car was from its recorded position.
    pub max_deviation_m: f64,
}

impl Replay {
    /// Whether the car left the recorded path in any race.
    pub fn has_diverged(&self) -> bool {
        self.runs.iter().any(|run| run.max_deviation_m > SAME_WITHIN_M)
    }
}

impl ReplayedRun {
    fn new(seed: u64, driver: Option<String>) -> Self {
        Self {
            seed,
            driver,
            recorded_s: 0.0,
            segments: 0,
            max_deviation_m: 0.0,
        }
    }

    /// Applies one entry from within a race, and measures the result.
    fn follow(&mut self, entry: &Entry, race: &mut Race) {
        entry.apply_to(race);
        match entry {
            Entry::Step(step) => {
                let deviation_m = DVec3::from(Step::of(race).position_m).distance(step.position_m.into());
                self.recorded_s = step.time_s;
                self.max_deviation_m = self.max_deviation_m.max(deviation_m);
            }
            Entry::Segment(_) => self.segments += 1,
            _ => {}
        }
    }
}

/// Drives every race of a recording again with the recorded controls.
pub fn replay(recording: Recording) -> Replay {
    let mut runs: Vec<ReplayedRun> = Vec::new();
    let mut race: Option<Race> = None;
    for entry in recording.entries {
        match entry {
            Entry::Run { setup, driver } => {
                race = Some(Race::endless(&setup));
                runs.push(ReplayedRun::new(setup.seed, driver));
            }
            Entry::Heat { heat, driver } => {
                race = Some(Race::on_circuit(&heat));
                runs.push(ReplayedRun::new(heat.seed, driver));
            }
            within_race => {
                if let Some(race) = &mut race
                    && let Some(run) = runs.last_mut()
                {
                    run.follow(&within_race, race);
                }
            }
        }
    }
    Replay {
        physics_version: recording.physics_version,
        physics_differ: recording.physics_version != PHYSICS_VERSION,
        cut_off_line: recording.cut_off_line,
        runs,
    }
}
