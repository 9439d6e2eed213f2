//! What a race on a circuit has that an endless one lacks: laps against ghosts, medals, and a record of speeds.

use std::sync::Arc;

use bevy::prelude::*;
use hairpin_career::{Ghost, Logbook, Medal, Medals, SharedLap};
use hairpin_drive::STEP_S;
use hairpin_headless::{FinishedLap, LapWatcher, MedalLaps};
use hairpin_race::{Car, Timing};
use hairpin_scenery::{Corner, corners};
use hairpin_store::SaveFile;

use super::circuit_race::RacePurpose;
use super::current::CurrentRace;
use super::medal_book::{self, MedalBook};
use super::plan::RacePlan;
use crate::game::notices::Notices;
use crate::game::platform::storage::Storage;
use crate::game::schedule::{BeginRace, Frame, Step};

/// The car's speed is noted once in each stretch of this length.
pub const SPEED_SAMPLE_M: f64 = 8.0;
/// A car that has faced backwards for this long is told so.
const WRONG_WAY_S: f64 = 0.7;

pub fn plugin(app: &mut App) {
    app.init_resource::<MedalBook>()
        .add_systems(BeginRace, begin)
        .add_systems(
            Update,
            (medal_book::drive_wanted, take_medals).chain().in_set(Frame::Medals),
        )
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
    /// The best medal that this race has added.
    pub new_medal: Option<Medal>,
    /// The logbook's best lap.
    best: Option<Ghost>,
    friend: Option<Arc<SharedLap>>,
    medal_laps: Option<Arc<MedalLaps>>,
    lap_m: f64,
    splits_seen: usize,
    watcher: LapWatcher,
    wrong_way_s: f64,
}

/// Whose lap the player is to beat next.
#[derive(Clone, Copy, PartialEq)]
pub enum Target<'a> {
    Friend(&'a str),
    Medal(Medal),
}

impl LapTracker {
    /// The time since the present lap began.
    pub fn lap_time_s(&self, timing: &Timing) -> f32 {
        LapWatcher::lap_time_s(timing)
    }

    /// How far the player is behind the lap that counts most; negative when ahead.
    pub fn gap_s(&self, timing: &Timing) -> Option<f32> {
        self.measure()?
            .gap_s(self.lap_time_s(timing), self.watcher.lap_distance_m(timing))
    }

    /// A friend's lap, or else the player's best, or before they have one the first medal's.
    fn measure(&self) -> Option<&Ghost> {
        let friend = self.friend.as_ref().map(|friend| &friend.ghost);
        friend.or(self.best.as_ref()).or_else(|| Some(self.target()?.1))
    }

    pub fn best(&self) -> Option<&Ghost> {
        self.best.as_ref()
    }

    /// A friend's lap, or else that of the next medal.
    pub fn target(&self) -> Option<(Target<'_>, &Ghost)> {
        if let Some(friend) = &self.friend {
            return Some((Target::Friend(&friend.driver), &friend.ghost));
        }
        let medal = self.medals()?.next_after(self.logbook.value.best_lap_s)?;
        Some((Target::Medal(medal), self.medal_laps.as_ref()?.ghost(medal)))
    }

    /// The times of the medals, once they have been found. Only a race that could earn one has them.
    pub fn medals(&self) -> Option<Medals> {
        Some(self.medal_laps.as_ref()?.medals())
    }

    /// Makes a lap the best, if it is. Gives whether it was.
    fn offer(&mut self, ghost: Ghost) -> bool {
        let logbook = &mut self.logbook.value;
        let medal_before = logbook.medal();
        if !logbook.offer_lap(ghost.lap_s, ghost.moments) {
            return false;
        }
        if logbook.medal() > medal_before {
            self.new_medal = logbook.medal();
        }
        self.best = logbook.best_ghost();
        self.has_new_best = true;
        true
    }

    pub fn is_wrong_way(&self) -> bool {
        self.wrong_way_s > WRONG_WAY_S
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
    let logbook: SaveFile<Logbook> = if plan.is_study() || plan.film.is_some() {
        SaveFile::in_memory()
    } else {
        storage.open_logbook(&circuit.level, &mut notices)
    };
    let lap_m = circuit.level.circuit.length_m();
    commands.insert_resource(LapTracker {
        best: logbook.value.best_ghost(),
        friend: circuit.friend.clone(),
        medal_laps: None,
        new_medal: None,
        logbook,
        corners: corners(race.road()),
        speeds_mps: vec![None; (lap_m / SPEED_SAMPLE_M).ceil() as usize],
        has_new_best: false,
        split_gap_s: None,
        lap_m,
        splits_seen: 0,
        watcher: LapWatcher::new(&circuit.level.circuit),
        wrong_way_s: 0.0,
    });
}

/// Takes what another window has saved, so that a slower lap here cannot replace its record.
fn follow_logbook(mut laps: If<ResMut<LapTracker>>, mut notices: ResMut<Notices>) {
    match laps.logbook.refresh() {
        Ok(true) => {
            laps.best = laps.logbook.value.best_ghost();
            laps.logbook.value.medals_s = laps.medals().or(laps.logbook.value.medals_s);
        }
        Ok(false) => {}
        Err(error) => notices.tell(error),
    }
}

fn take_medals(
    plan: Res<RacePlan>,
    mut laps: If<ResMut<LapTracker>>,
    mut book: ResMut<MedalBook>,
    mut notices: ResMut<Notices>,
) {
    let Some(circuit) = &plan.circuit else { return };
    if laps.medal_laps.is_some() || !plan.is_ranked || matches!(circuit.purpose, RacePurpose::TestDrive(_)) {
        return;
    }
    laps.medal_laps = book.laps_of(&circuit.level);
    let medals = laps.medals();
    if medals.is_some() && medals != laps.logbook.value.medals_s {
        laps.logbook.value.medals_s = medals;
        if laps.best.is_some() {
            notices.tell_error(laps.logbook.save());
        }
    }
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

    let is_new_split = timing.splits_s.len() > laps.splits_seen;
    laps.splits_seen = timing.splits_s.len();
    if is_new_split {
        laps.split_gap_s = laps.gap_s(timing);
    }
    let Some(FinishedLap { ghost, is_valid, .. }) = laps.watcher.note_step(&race) else {
        return;
    };
    laps.split_gap_s = laps.measure().map(|measure| (ghost.lap_s - measure.lap_s) as f32);
    if plan.is_ranked && is_valid && laps.offer(ghost) {
        // At once, so that a crash of the game cannot lose it.
        notices.tell_error(laps.logbook.save());
    }
}
