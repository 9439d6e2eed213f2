//! The race that the window shows, stepped at the fixed rate.

mod lapping;
mod log;
mod plan;
mod recording;
mod reload;
mod start;
mod summary;
mod venue;

use bevy::prelude::*;
use hairpin_career::{Award, Tally};
use hairpin_drive::{Driver, Moment, Preset, STEP_S, Trace};
use hairpin_race::{Event, Race, Step, Timing};

use super::Tick;
use super::capture::{Readiness, Shot};
use super::guide::Guide;
use super::input::PlayerControls;
use super::screens::Screen;
use super::settings::Preferences;
pub use lapping::{Lapping, SPEED_STEP_M, open_logbook};
pub use log::Log;
pub use plan::{Lineup, Plan};
pub use recording::Recording;
pub use start::{Players, Request};
pub use summary::Summary;
pub use venue::{Errand, Forecast, Venue};

pub const COUNTDOWN_S: f64 = 2.4;
/// The shorter countdown after a pause.
pub const RESUME_S: f64 = 1.5;

pub fn plugin(app: &mut App) {
    app.add_plugins((start::plugin, reload::plugin)).add_systems(FixedUpdate, step.in_set(Tick::Race));
}

#[derive(Resource)]
pub struct Session {
    pub plan: Plan,
    pub race: Race,
    pub tally: Tally,
    pub log: Log,
    /// Only on a circuit.
    pub lapping: Option<Lapping>,
    /// There, the player's timing and place as they were at the end.
    pub standing: Option<(Timing, usize)>,
    /// Of the last step.
    pub awards: Vec<Award>,
    /// Time left before the start.
    pub countdown_s: f64,
    /// Time left before a paused race goes on.
    pub resume_s: f64,
    /// Time since the end, during which a simulated driver takes the car away.
    pub over_s: Option<f64>,
    /// The race's place among the player's records.
    pub record: Option<usize>,
    /// Whether the profile has been told of this race.
    is_settled: bool,
    driver: Option<Driver>,
    /// Only on a test track.
    moments: Vec<Moment>,
}

/// A new [`Session`] has replaced the last: whatever followed that one must start again.
#[derive(Message)]
pub struct Began;

impl Session {
    pub fn new(plan: Plan) -> Self {
        let race = plan.heat().map_or_else(|| Race::endless(&plan.setup), |heat| Race::on_circuit(&heat));
        Self {
            tally: Tally::new(plan.mode, race.car().place.frame.distance_m),
            log: Log::new(&race),
            lapping: plan.venue.as_ref().map(|venue| Lapping::new(venue, &race, plan.is_blind())),
            standing: None,
            awards: Vec::new(),
            countdown_s: if plan.is_backdrop { 0.0 } else { COUNTDOWN_S },
            resume_s: 0.0,
            over_s: None,
            record: None,
            is_settled: false,
            driver: plan.driver.clone().map(|persona| Driver::new(persona.model, plan.setup.car, plan.setup.seed)),
            moments: Vec::new(),
            race,
            plan,
        }
    }

    /// The number that a countdown is showing, if one is running.
    pub fn count(&self) -> Option<u8> {
        let left_share = (self.countdown_s / COUNTDOWN_S).max(self.resume_s / RESUME_S);
        (left_share > 0.0).then(|| (3.0 * left_share).ceil() as u8)
    }

    /// Whether a person has the controls.
    pub fn is_played(&self) -> bool {
        self.driver.is_none()
    }

    /// Once, when a test track has been finished: its index and the drive.
    pub fn take_test(&mut self) -> Option<(usize, Trace)> {
        let (Errand::Test(index), Some(venue)) = (self.plan.errand(), &self.plan.venue) else { return None };
        let is_due = !self.moments.is_empty() && self.standing.as_ref().is_some_and(|(timing, _)| timing.is_finished());
        is_due.then(|| {
            (index, Trace { circuit: venue.level.circuit.clone(), moments: std::mem::take(&mut self.moments) })
        })
    }

    #[cfg(test)]
    pub fn drive_to_the_end(&mut self) {
        while let (None, Some(driver)) = (self.over_s, &mut self.driver) {
            self.race.step_driven_by(driver);
            self.score_step();
        }
    }

    fn score_step(&mut self) {
        if let Errand::Test(_) = self.plan.errand() {
            self.moments.push(Step::of(&self.race).moment());
        }
        let car = self.race.car();
        self.tally.step_on(
            &self.race.outcome().segment,
            car.place.frame.distance_m,
            car.body.forward_speed_mps(),
            car.body.drift_rad(),
            &mut self.awards,
        );
        for event in self.race.events() {
            match event {
                Event::Finished(finished) => self.tally.finish_segment(&finished.outcome, &mut self.awards),
                Event::Hit { .. } | Event::Rescued(_) => self.tally.crash(&mut self.awards),
                _ => {}
            }
        }
        self.log.note_step(&self.race);
        // A circuit is raced for time, and points would tell a participant how hard the road has become.
        if self.lapping.is_some() || self.plan.is_blind() {
            self.awards.clear();
        }
        if let Some(lapping) = &mut self.lapping {
            lapping.note_step(&self.race, self.plan.is_ranked);
        }
        if self.tally.is_over() || self.race.timings().next().is_some_and(Timing::is_finished) {
            self.end();
        }
    }

    fn end(&mut self) {
        self.standing = self.race.timings().next().map(|timing| (timing.clone(), self.race.position(timing)));
        (self.countdown_s, self.over_s) = (0.0, Some(0.0));
        self.driver = Some(Driver::new(Preset::Expert, self.plan.setup.car, self.plan.setup.seed));
    }
}

pub fn is_running(
    session: Res<Session>,
    screen: Res<Screen>,
    readiness: Res<Readiness>,
    shot: Option<Res<Shot>>,
) -> bool {
    let is_shown = session.plan.is_backdrop || matches!(*screen, Screen::Race | Screen::Results);
    is_shown
        && !matches!(*screen, Screen::Study | Screen::Workshop)
        && session.resume_s == 0.0
        && readiness.has_drawn()
        && !shot.is_some_and(|shot| shot.is_due(&session))
}

fn step(
    session: ResMut<Session>,
    mut player: ResMut<PlayerControls>,
    guide: Res<Guide>,
    preferences: Res<Preferences>,
    mut recording: ResMut<Recording>,
) {
    let session = session.into_inner();
    let mut controls = player.step();
    session.awards.clear();
    if session.countdown_s > 0.0 {
        session.countdown_s = (session.countdown_s - STEP_S).max(0.0);
        return;
    }
    if let Some(driver) = &mut session.driver {
        session.race.step_driven_by(driver);
    } else {
        if preferences.auto_throttle && controls.brake == 0.0 {
            controls.throttle = controls.throttle.max(guide.throttle(session.race.car()));
        }
        session.race.set_assists(preferences.assists);
        session.race.step(controls);
    }
    match &mut session.over_s {
        Some(over_s) => *over_s += STEP_S,
        None if session.plan.is_backdrop => {}
        None => {
            recording.note_step(session);
            session.score_step();
        }
    }
}
