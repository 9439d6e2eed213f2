//! What a race on a circuit has that an endless one lacks: laps against a ghost, and a record of speeds.

use hairpin_career::{Logbook, Moment};
use hairpin_drive::STEP_S;
use hairpin_levels::Level;
use hairpin_race::{Race, SECTORS, Timing};
use hairpin_scenery::{Corner, corners};
use hairpin_store::{Kept, home_dir};

use super::Venue;

const MOMENT_EVERY_S: f32 = 0.1;
pub const SPEED_STEP_M: f64 = 8.0;
const WRONG_WAY_S: f64 = 0.7;

pub struct Lapping {
    pub logbook: Kept<Logbook>,
    /// What went wrong in opening or saving the logbook, until it has been shown.
    pub trouble: Option<String>,
    pub corners: Vec<Corner>,
    /// On the latest pass of each step of the lap.
    pub speeds_mps: Vec<Option<f32>>,
    /// Whether this race has set a best lap.
    pub has_new_best: bool,
    /// The gap to the ghost at the last split, when that was.
    pub split_gap_s: Option<f32>,
    lap_m: f64,
    splits: usize,
    lap: Vec<Moment>,
    wrong_way_s: f64,
}

pub fn open_logbook(level: &Level) -> (Kept<Logbook>, Option<String>) {
    let (mut logbook, trouble) =
        home_dir().map_or((Kept::in_memory(), None), |home| Logbook::open(&home, &level.circuit));
    logbook.value.name.clone_from(&level.name);
    (logbook, trouble)
}

impl Lapping {
    pub fn new(venue: &Venue, race: &Race, is_blind: bool) -> Self {
        let (logbook, trouble) = if is_blind { (Kept::in_memory(), None) } else { open_logbook(&venue.level) };
        let lap_m = venue.level.circuit.length_m();
        Self {
            logbook,
            trouble,
            corners: corners(race.road()),
            speeds_mps: vec![None; (lap_m / SPEED_STEP_M).ceil() as usize],
            has_new_best: false,
            split_gap_s: None,
            lap_m,
            splits: 0,
            lap: Vec::new(),
            wrong_way_s: 0.0,
        }
    }

    /// Time and distance into the lap that is being driven.
    pub fn progress(&self, timing: &Timing) -> (f32, f32) {
        let laps = timing.laps() as usize;
        (
            (timing.time_s - timing.sector_start_s(laps * SECTORS)) as f32,
            (timing.distance_m - laps as f64 * self.lap_m) as f32,
        )
    }

    pub fn is_wrong_way(&self) -> bool {
        self.wrong_way_s > WRONG_WAY_S
    }

    /// Only a lap that `counts`, and has no reset, can become the ghost.
    pub fn note_step(&mut self, race: &Race, counts: bool) {
        let (car, Some(timing)) = (race.car(), race.timings().next()) else { return };
        let along = car.place.frame.forward;
        let is_turned = car.body.forward().dot(along) < -0.2 || car.body.velocity_mps.dot(along) < -8.0;
        self.wrong_way_s = if is_turned { self.wrong_way_s + STEP_S } else { 0.0 };
        let step = (car.place.frame.distance_m.rem_euclid(self.lap_m) / SPEED_STEP_M) as usize;
        if let Some(speed_mps) = self.speeds_mps.get_mut(step).filter(|_| timing.distance_m >= 0.0) {
            *speed_mps = Some(car.body.speed_mps() as f32);
        }

        let (time_s, distance_m) = self.progress(timing);
        let (position_m, rotation) = (car.body.position_m.as_vec3().into(), car.body.rotation.as_quat().into());
        let moment = Moment { time_s, distance_m, position_m, rotation };
        if std::mem::replace(&mut self.splits, timing.splits_s.len()) < self.splits {
            let logbook = &mut self.logbook.value;
            self.split_gap_s = logbook.gap_s(time_s, distance_m);
            if let Some(lap_s) = timing.laps_s().last().filter(|_| self.splits.is_multiple_of(SECTORS)) {
                self.split_gap_s = logbook.best_lap_s.map(|best_s| (lap_s - best_s) as f32);
                // On a ribbon the car has just been carried away from where its lap ended.
                let last = self.lap.last().filter(|_| race.road().wraps()).copied().unwrap_or(moment);
                self.lap.push(Moment { time_s: lap_s as f32, distance_m: self.lap_m as f32, ..last });
                let lap = std::mem::take(&mut self.lap);
                let is_valid = counts && !timing.was_reset_in_lap(timing.laps() - 1);
                if is_valid && logbook.best_lap_s.is_none_or(|best_s| lap_s < best_s) {
                    (logbook.best_lap_s, logbook.ghost, self.has_new_best) = (Some(lap_s), lap, true);
                    // At once, so that a crash of the game cannot lose it.
                    self.trouble = self.logbook.save().err().map(|error| error.to_string());
                }
            }
        }
        if self.lap.last().is_none_or(|last| time_s >= last.time_s + MOMENT_EVERY_S) {
            self.lap.push(moment);
        }
    }
}
