//! Turns the laps of a race's first car into ghosts, as they are driven or from a recording.

use hairpin_career::{Ghost, GhostRecorder, Moment, SharedLap};
use hairpin_drive::CarKind;
use hairpin_levels::Level;
use hairpin_race::{Entry, Race, Recording, SECTORS, Timing};
use hairpin_track::Circuit;

use crate::error::{HeadlessError, Result};
use crate::replay::SAME_WITHIN_M;

/// Follows the first car of a race on a circuit.
pub struct LapWatcher {
    recorder: GhostRecorder,
    lap_m: f64,
    laps_seen: u32,
    hits_before_lap: usize,
}

/// A lap that has just ended.
#[non_exhaustive]
pub struct FinishedLap {
    /// The lap and its time.
    pub ghost: Ghost,
    /// Whether it had no reset, and the race no rewind, so that it may set a record.
    pub is_valid: bool,
    /// How often the car hit a wall or an obstacle.
    pub wall_hits: usize,
}

impl LapWatcher {
    /// A watcher for a race on this circuit that has not yet begun.
    pub fn new(circuit: &Circuit) -> Self {
        Self {
            recorder: GhostRecorder::new(circuit),
            lap_m: circuit.length_m(),
            laps_seen: 0,
            hits_before_lap: 0,
        }
    }

    /// The time since the present lap began.
    pub fn lap_time_s(timing: &Timing) -> f32 {
        let first_sector = timing.laps() as usize * SECTORS;
        (timing.time_s - timing.sector_start_s(first_sector)) as f32
    }

    /// The furthest that the car has been in the present lap.
    pub fn lap_distance_m(&self, timing: &Timing) -> f32 {
        (timing.distance_m - f64::from(timing.laps()) * self.lap_m) as f32
    }

    /// Takes in the step that the race has just made, and gives the lap that ended in it, if one did.
    pub fn note_step(&mut self, race: &Race) -> Option<FinishedLap> {
        let timing = race.timings().next()?;
        let body = race.car().body;
        let moment = Moment {
            time_s: Self::lap_time_s(timing),
            distance_m: self.lap_distance_m(timing),
            position_m: body.position_m.as_vec3().into(),
            rotation: body.rotation.as_quat().into(),
        };
        let has_ended = timing.laps() > self.laps_seen;
        self.laps_seen = timing.laps();
        let lap_s = if has_ended { timing.laps_s().last() } else { None };
        let finished = lap_s.map(|lap_s| FinishedLap {
            ghost: Ghost::new(lap_s, self.recorder.finish_lap(lap_s, moment)),
            is_valid: !timing.was_reset_in_lap(timing.laps() - 1) && race.rewinds() == 0,
            wall_hits: timing.wall_hits - std::mem::replace(&mut self.hits_before_lap, timing.wall_hits),
        });
        self.recorder.note(moment);
        finished
    }
}

/// The quickest lap that could have set a record, in the last race of a recording that has one.
///
/// `driver` names a person's lap. A simulated driver's carries its own name.
pub fn best_recorded_lap(recording: &Recording, driver: &str) -> Result<SharedLap> {
    recording.races().rev().find_map(|entries| best_lap(entries, driver)).ok_or_else(|| {
        let cause = "it has no whole lap of a circuit that could set a record: one in the road car and the circuit's own \
                     conditions, under today's physics, with no reset or rewind";
        HeadlessError::Failed(cause.into())
    })
}

fn best_lap(entries: &[Entry], person: &str) -> Option<SharedLap> {
    let [Entry::Heat { heat, driver }, rest @ ..] = entries else {
        return None;
    };
    let level = Level::new(&heat.name, heat.circuit.clone());
    if heat.car != CarKind::Road || heat.conditions != level.conditions() {
        return None;
    }
    let mut race = Race::on_circuit(heat);
    let mut watcher = LapWatcher::new(&heat.circuit);
    let mut ghosts: Vec<Ghost> = Vec::new();
    for entry in rest {
        entry.apply_to(&mut race);
        let Entry::Step(step) = entry else { continue };
        if race.car().body.position_m.distance(step.position_m.into()) > SAME_WITHIN_M {
            break;
        }
        ghosts.extend(watcher.note_step(&race).filter(|lap| lap.is_valid).map(|lap| lap.ghost));
    }
    let ghost = ghosts
        .into_iter()
        .min_by(|one, other| one.lap_s.total_cmp(&other.lap_s))?;
    let name = driver.as_ref().map_or(person.into(), |driver| format!("sim. {driver}"));
    Some(SharedLap::new(&name, level, ghost))
}
