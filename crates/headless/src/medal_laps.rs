//! The four clean laps by simulated drivers that set a circuit's medals, and are their ghosts.

use hairpin_career::{Ghost, Medal, Medals};
use hairpin_drive::{Body, Driver, Preset, Style, refuge_m};
use hairpin_levels::Level;
use hairpin_race::{Heat, Race};
use serde::{Deserialize, Serialize};

use crate::error::{HeadlessError, Result};
use crate::laps::{FinishedLap, LapWatcher};

/// For each medal from bronze: the share of the grip and of the width that its driver uses, and their top speed.
///
/// They are set so that `casual`, `skilled` and `expert` usually earn the first three within five laps.
const PACES: [(f64, f64, f64); 4] = [
    (0.44, 0.35, 38.0),
    (0.66, 0.6, 64.0),
    (0.81, 0.72, 90.0),
    (0.96, 0.88, 90.0),
];
const REACTION_S: f64 = 0.1;
/// A driver who touches a wall tries again with this share of their grip and width, up to so many times.
const EASING: f64 = 0.95;
const MAX_ATTEMPTS: u32 = 8;
/// Each medal's time is at least this many times the next one's, even where no corner slows any of the drivers.
const MIN_TIME_RATIO: f64 = 1.01;
/// On a long circuit, the lap before the flying one is driven only from this far before the line.
const RUN_UP_M: f64 = 700.0;
/// A driver whose mean speed falls under this is stuck.
const MIN_MEAN_SPEED_MPS: f64 = 2.0;
const START_ALLOWANCE_S: f64 = 30.0;

/// A ghost for each medal. Its lap takes just the time that earns the medal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MedalLaps([Ghost; 4]);

impl MedalLaps {
    /// Drives the four laps in full physics, in the level's own conditions. That takes about a second.
    ///
    /// They are flying laps, except on a daily or an open road, which is raced once from a standing start.
    pub fn drive(level: &Level) -> Result<Self> {
        let mut heat = Heat::new(&level.name, level.circuit.clone(), 0);
        heat.conditions = level.conditions();
        heat.laps = Some(if level.is_one_run() { 1 } else { 2 });
        let [bronze, silver, gold, author] = PACES.map(|pace| cleanest_lap(&heat, pace));
        let mut ghosts = [bronze?, silver?, gold?, author?];

        let mut least_s: f64 = 0.0;
        for ghost in ghosts.iter_mut().rev() {
            let lap_s = (100.0 * ghost.lap_s.max(least_s)).ceil() / 100.0;
            *ghost = ghost.clone().taking(lap_s);
            least_s = MIN_TIME_RATIO * lap_s;
        }
        Ok(Self(ghosts))
    }

    /// The times that earn the medals.
    pub fn medals(&self) -> Medals {
        Medals::new(self.0.each_ref().map(|ghost| ghost.lap_s))
    }

    /// The lap that just earns a medal.
    pub fn ghost(&self, medal: Medal) -> &Ghost {
        &self.0[medal as usize]
    }
}

/// The first clean lap as the driver eases off. On a road that allows none, it is the lap with the fewest hits.
fn cleanest_lap(heat: &Heat, (grip_share, line_share, top_speed_mps): (f64, f64, f64)) -> Result<Ghost> {
    let mut style = Preset::Expert.style().without_errors();
    style.reaction_s = REACTION_S;
    style.grip_share = grip_share;
    style.line_share = line_share;
    style.top_speed_mps = top_speed_mps;

    let mut laps: Vec<FinishedLap> = Vec::new();
    for _ in 0..MAX_ATTEMPTS {
        laps.extend(last_lap(heat, style));
        if laps.last().is_some_and(|lap| lap.is_valid && lap.wall_hits == 0) {
            break;
        }
        style.grip_share *= EASING;
        style.line_share *= EASING;
    }
    let cleanest = laps.into_iter().min_by_key(|lap| (!lap.is_valid, lap.wall_hits));
    let cause = || {
        HeadlessError::Failed(format!(
            "{} has no medals, since no simulated driver gets round it",
            heat.name
        ))
    };
    Ok(cleanest.ok_or_else(cause)?.ghost)
}

fn last_lap(heat: &Heat, style: Style) -> Option<FinishedLap> {
    let mut race = Race::on_circuit(heat);
    let run_up_from_m = heat.circuit.length_m() - RUN_UP_M;
    if heat.laps > Some(1) && run_up_from_m > RUN_UP_M {
        let lateral_m = refuge_m(race.road().blocks_from(run_up_from_m)).unwrap_or(0.0);
        race.place_car(
            Body::on_road(&race.road().frame(run_up_from_m), lateral_m, 0.0),
            run_up_from_m,
        );
    }
    let mut driver = Driver::new(style, heat.car, heat.seed);
    let mut watcher = LapWatcher::new(&heat.circuit);
    loop {
        race.step_driven_by(&mut driver);
        let lap = watcher.note_step(&race);
        let timing = race.timings().next()?;
        if timing.is_finished() {
            return lap;
        }
        if timing.time_s > START_ALLOWANCE_S + timing.distance_m / MIN_MEAN_SPEED_MPS {
            return None;
        }
    }
}
