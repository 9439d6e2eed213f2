//! The race that the window shows, stepped at the fixed rate.

use std::fmt;

use bevy::prelude::*;
use hairpin_drive::{Driver, Preset};
use hairpin_race::{Event, Finished, Race, Recorder, Setup};
use hairpin_store::StoreError;
use serde::Serialize;

use super::benchmark::Report;
use super::capture::{Readiness, Shot};
use super::input::Wheel;
use super::{Outbox, Tick};

pub fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, step.in_set(Tick::Race));
}

#[derive(Resource)]
pub struct Session {
    pub race: Race,
    pub setup: Setup,
    pub segments: Option<u32>,
    pub finished: Vec<Finished>,
    driver: Option<(Preset, Driver)>,
}

impl Session {
    pub fn new(setup: Setup, segments: Option<u32>, driver: Option<Preset>) -> Self {
        let driver = driver.map(|preset| (preset, Driver::new(preset.style(), setup.car, setup.seed)));
        Self { race: Race::endless(&setup), setup, segments, finished: Vec::new(), driver }
    }

    pub fn simulated_driver(&self) -> Option<Preset> {
        self.driver.as_ref().map(|(preset, _)| *preset)
    }

    pub fn is_over(&self) -> bool {
        self.segments.is_some_and(|count| self.finished.len() >= count as usize)
    }

    pub fn summary(&self, benchmark: Option<Report>) -> Summary {
        Summary {
            seed: self.setup.seed,
            time_s: self.race.time_s(),
            segments: self.finished.len(),
            clean_segments: self.finished.iter().filter(|finished| finished.outcome.is_clean()).count(),
            skill: self.race.designer().skill(),
            benchmark,
        }
    }
}

/// What the command prints when the window closes.
#[derive(Debug, Serialize)]
pub struct Summary {
    seed: u64,
    time_s: f64,
    segments: usize,
    clean_segments: usize,
    skill: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    benchmark: Option<Report>,
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { seed, time_s, segments, clean_segments, skill, benchmark } = self;
        writeln!(
            formatter,
            "seed {seed}: {segments} segments in {time_s:.1} s, {clean_segments} clean, skill {skill:.2}"
        )?;
        benchmark.iter().try_for_each(|report| report.fmt(formatter))
    }
}

/// A failed write ends the recording and is reported at exit; the race goes on.
#[derive(Resource)]
pub struct Recording {
    recorder: Option<Recorder>,
    outbox: Outbox,
}

impl Recording {
    pub fn new(recorder: Option<Recorder>, outbox: Outbox) -> Self {
        Self { recorder, outbox }
    }

    pub fn begin(&mut self, session: &Session) {
        self.write(|recorder| recorder.begin_run(&session.setup, session.simulated_driver().map(Preset::name)));
    }

    pub fn finish(&mut self) {
        if let Some(Err(error)) = self.recorder.take().map(Recorder::finish) {
            self.outbox.fail(error);
        }
    }

    fn write(&mut self, write: impl FnOnce(&mut Recorder) -> Result<(), StoreError>) {
        if let Some(Err(error)) = self.recorder.as_mut().map(write) {
            self.recorder = None;
            self.outbox.fail(error);
        }
    }
}

pub fn is_running(session: Res<Session>, readiness: Res<Readiness>, shot: Option<Res<Shot>>) -> bool {
    readiness.has_drawn() && !session.is_over() && !shot.is_some_and(|shot| shot.is_due(&session))
}

fn step(session: ResMut<Session>, mut wheel: ResMut<Wheel>, mut recording: ResMut<Recording>) {
    let Session { race, driver, finished, .. } = session.into_inner();
    match driver {
        Some((_, driver)) => race.step_driven_by(driver),
        None => race.step(wheel.take()),
    }
    recording.write(|recorder| recorder.record_step(race));
    for event in race.events() {
        if let Event::Finished(segment) = event {
            finished.push(segment.clone());
        }
    }
}
