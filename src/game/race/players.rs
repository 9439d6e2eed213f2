//! The players' profiles, and what a race leaves in them.

use bevy::prelude::*;
use hairpin_career::{DailyResult, PastRace, Profile, Profiles};
use hairpin_levels::Day;
use hairpin_race::Timing;
use hairpin_store::SaveFile;

use super::current::CurrentRace;
use super::laps::LapTracker;
use super::log::RaceLog;
use super::phase::RacePhase;
use super::plan::RacePlan;
use super::score::Score;
use crate::game::notices::Notices;
use crate::game::schedule::{Exit, Frame, InitRaceResource};
use crate::game::summary::{ExitReport, LastRace, RaceResult};

/// A shorter race says too little to have a place in the player's history.
const MIN_REMEMBERED_SEGMENTS: u32 = 6;

pub fn plugin(app: &mut App) {
    let is_over = |phase: Res<RacePhase>| phase.is_over();
    app.init_race_resource::<ProfileUpdate>()
        .add_systems(First, follow_file)
        .add_systems(Update, follow_file.in_set(Frame::Reread))
        .add_systems(
            Update,
            (save_level, save_race.run_if(is_over)).chain().in_set(Frame::Save),
        )
        .add_systems(Last, save_race.in_set(Exit::Save));
}

/// The profiles of everyone who plays here.
#[derive(Resource, Deref, DerefMut)]
pub struct Players(pub SaveFile<Profiles>);

/// What the player's profile has been told of the race in progress.
#[derive(Resource, Default)]
pub struct ProfileUpdate {
    /// The race's place among the player's records, from one.
    pub record_place: Option<usize>,
    saved_segments: u32,
    is_complete: bool,
}

/// Takes what another window or an import has saved, so that the next save keeps it. Who plays here does not change.
fn follow_file(mut players: ResMut<Players>, mut notices: ResMut<Notices>) {
    let name = players.value.current().name.clone();
    notices.tell_error(players.refresh());
    if let Some(index) = players.value.index_of(&name) {
        players.value.select(index);
    }
}

/// Saves the level after each segment, so that a crash of the game cannot lose what the race has shown.
fn save_level(
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    score: Res<Score>,
    log: Res<RaceLog>,
    mut update: ResMut<ProfileUpdate>,
    mut players: ResMut<Players>,
    mut notices: ResMut<Notices>,
) {
    if plan.carries_level && !update.is_complete && score.tally.segments > update.saved_segments {
        update.saved_segments = score.tally.segments;
        carry_level(&race, &log, players.value.current_mut());
        notices.tell_error(players.save());
    }
}

/// However a race ends, the profile keeps what it showed. Only the first call for a race does anything.
pub(super) fn save_race(
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    score: Res<Score>,
    log: Res<RaceLog>,
    laps: Option<Res<LapTracker>>,
    report: Res<ExitReport>,
    mut update: ResMut<ProfileUpdate>,
    mut players: ResMut<Players>,
    mut notices: ResMut<Notices>,
) {
    if plan.is_backdrop || plan.is_study() || plan.film.is_some() || update.is_complete {
        return;
    }
    update.is_complete = true;
    report.set_race(summarise(&plan, &race, &score, &log));
    if plan.driver.is_some() {
        return;
    }
    let profile = players.value.current_mut();
    if score.tally.segments > 0 {
        profile.distance_m += score.tally.distance_m();
        if plan.carries_level {
            carry_level(&race, &log, profile);
        }
    }
    if plan.carries_level && score.tally.segments >= MIN_REMEMBERED_SEGMENTS {
        profile.remember(PastRace::new(Day::today(), &score.tally, log.skill()));
    }
    let can_set_record = race.can_set_record(&plan);
    if can_set_record && score.tally.is_over() {
        update.record_place = profile.enter(&score.tally, plan.setup.seed);
    }
    if can_set_record
        && let Some(day) = plan.day()
        && let Some(time_s) = race.timing().and_then(Timing::best_valid_lap_s)
    {
        let medal = laps.and_then(|laps| laps.medals()?.earned_by(time_s));
        profile.enter_daily(day, DailyResult::new(time_s, medal));
    }
    notices.tell_error(players.save());
}

fn carry_level(race: &CurrentRace, log: &RaceLog, profile: &mut Profile) {
    race.designer().update_level(&mut profile.level);
    profile.skill = Some(log.skill());
}

fn summarise(plan: &RacePlan, race: &CurrentRace, score: &Score, log: &RaceLog) -> LastRace {
    let tally = &score.tally;
    let result = match race.timing() {
        Some(timing) => RaceResult::Circuit {
            lap_m: plan.circuit.as_ref().map(|circuit| circuit.level.circuit.length_m()),
            laps: timing.laps(),
            best_lap_s: timing.best_valid_lap_s(),
            position: race.position(timing),
        },
        None => RaceResult::Endless {
            segments: tally.segments,
            clean_segments: tally.clean_segments,
            score: tally.score(),
            skill: log.skill(),
        },
    };
    LastRace {
        mode: plan.mode.name().to_lowercase(),
        seed: plan.setup.seed,
        time_s: tally.time_s,
        result,
    }
}
