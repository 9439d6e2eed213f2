//! What a race on a circuit has that an endless one lacks: laps against a ghost, and a record of speeds.

use bevy::prelude::*;
use hairpin_career::{GhostRecorder, Logbook, Moment};
use hairpin_drive::STEP_S;
use hairpin_race::{Car, SECTORS, Timing};
use hairpin_scenery::{Corner, corners};
use hairpin_store::SaveFile;

use super::current::CurrentRace;
use super::plan::RacePlan;
use crate::game::notices::Notices;
use crate::game::platform::storage::Storage;
use crate::game::schedule::{BeginRace, Frame, Step};

/// The car's speed is noted once in each stretch of this length.
pub const SPEED_SAMPLE_M: f64 = 8.0;
/// A car that has faced backwards for this long is told so.
const WRONG_WAY_S: f64 = 0.7;

pub fn plugin(app: &mut App) {
    app.add_systems(BeginRace, begin)
        .add_systems(First, follow_logbook)
        .add_systems(Update, follow_logbook.in_set(Frame::Reread))
        .add_systems(
            FixedUpdate,
            note_step.in_set(Step::Score).run_if(resource_exists::<LapTracker>),
        );
}

/// Follows the player's laps. It exists only during a race on a circuit.
#[derive(Resource)]
pub struct LapTracker {
    pub logbook: SaveFile<Logbook>,
    pub corners: Vec<Corner>,
    /// The speed on the latest pass of each [`SPEED_SAMPLE_M`] of the lap.
    pub speeds_mps: Vec<Option<f32>>,
    /// Whether this race has set a best lap.
    pub has_new_best: bool,
    /// The gap to the ghost at the last split.
    pub split_gap_s: Option<f32>,
    lap_m: f64,
    splits_seen: usize,
    ghost: GhostRecorder,
    wrong_way_s: f64,
}

impl LapTracker {
    /// The time since the present lap began.
    pub fn lap_time_s(&self, timing: &Timing) -> f32 {
        let first_sector = timing.laps() as usize * SECTORS;
        (timing.time_s - timing.sector_start_s(first_sector)) as f32
    }

    /// How far behind the ghost the player is now; negative when ahead.
    pub fn gap_s(&self, timing: &Timing) -> Option<f32> {
        self.logbook
            .value
            .gap_s(self.lap_time_s(timing), self.lap_distance_m(timing))
    }

    pub fn is_wrong_way(&self) -> bool {
        self.wrong_way_s > WRONG_WAY_S
    }

    fn lap_distance_m(&self, timing: &Timing) -> f32 {
        (timing.distance_m - f64::from(timing.laps()) * self.lap_m) as f32
    }

    fn note_direction(&mut self, car: &Car) {
        let along = car.place.frame.forward;
        let is_turned = car.body.forward().dot(along) < -0.2 || car.body.velocity_mps.dot(along) < -8.0;
        self.wrong_way_s = if is_turned { self.wrong_way_s + STEP_S } else { 0.0 };
    }

    fn note_speed(&mut self, car: &Car) {
        let sample = (car.place.frame.distance_m.rem_euclid(self.lap_m) / SPEED_SAMPLE_M) as usize;
        if let Some(speed_mps) = self.speeds_mps.get_mut(sample) {
            *speed_mps = Some(car.body.speed_mps() as f32);
        }
    }
}

fn begin(
    mut commands: Commands,
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    storage: Res<Storage>,
    mut notices: ResMut<Notices>,
) {
    let Some(circuit) = &plan.circuit else {
        commands.remove_resource::<LapTracker>();
        return;
    };
    let logbook = if plan.is_study() {
        SaveFile::in_memory()
    } else {
        storage.open_logbook(&circuit.level, &mut notices)
    };
    let lap_m = circuit.level.circuit.length_m();
    commands.insert_resource(LapTracker {
        logbook,
        corners: corners(race.road()),
        speeds_mps: vec![None; (lap_m / SPEED_SAMPLE_M).ceil() as usize],
        has_new_best: false,
        split_gap_s: None,
        lap_m,
        splits_seen: 0,
        ghost: GhostRecorder::new(&circuit.level.circuit),
        wrong_way_s: 0.0,
    });
}

/// Takes what another window has saved, so that a slower lap here cannot replace its record.
fn follow_logbook(mut laps: If<ResMut<LapTracker>>, mut notices: ResMut<Notices>) {
    notices.tell_error(laps.logbook.refresh());
}

fn note_step(plan: Res<RacePlan>, race: Res<CurrentRace>, laps: ResMut<LapTracker>, mut notices: ResMut<Notices>) {
    let Some(timing) = race.timing() else { return };
    let laps = laps.into_inner();
    let car = race.car();
    laps.note_direction(car);
    let is_past_start_line = timing.distance_m >= 0.0;
    if is_past_start_line {
        laps.note_speed(car);
    }

    let moment = Moment {
        time_s: laps.lap_time_s(timing),
        distance_m: laps.lap_distance_m(timing),
        position_m: car.body.position_m.as_vec3().into(),
        rotation: car.body.rotation.as_quat().into(),
    };
    let is_new_split = timing.splits_s.len() > laps.splits_seen;
    laps.splits_seen = timing.splits_s.len();
    if is_new_split {
        laps.split_gap_s = laps.gap_s(timing);
    }
    if is_new_split
        && laps.splits_seen.is_multiple_of(SECTORS)
        && let Some(lap_s) = timing.laps_s().last()
    {
        laps.split_gap_s = laps.logbook.value.best_lap_s.map(|best_s| (lap_s - best_s) as f32);
        let ghost = laps.ghost.finish_lap(lap_s, moment);
        let can_set_record = plan.is_ranked && !timing.was_reset_in_lap(timing.laps() - 1);
        if can_set_record && laps.logbook.value.offer_lap(lap_s, ghost) {
            laps.has_new_best = true;
            // At once, so that a crash of the game cannot lose it.
            notices.tell_error(laps.logbook.save());
        }
    }
    laps.ghost.note(moment);
}
