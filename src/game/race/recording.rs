//! `--record`: writes every counted step of every race to one file.

use bevy::prelude::*;
use hairpin_race::Recorder;
use hairpin_store::StoreError;

use super::current::CurrentRace;
use super::plan::RacePlan;
use crate::game::schedule::{BeginRace, Exit, Step};
use crate::game::summary::ExitReport;

pub fn plugin(app: &mut App) {
    app.add_systems(BeginRace, |mut recording: ResMut<Recording>| {
        recording.has_race_header = false
    })
    .add_systems(FixedUpdate, record_step.in_set(Step::Record))
    .add_systems(Last, finish.in_set(Exit::Save));
}

/// A failed write ends the recording and is reported at exit; the race goes on.
#[derive(Resource)]
pub struct Recording {
    recorder: Option<Recorder>,
    /// The header waits for the first step, so a race that is left in its countdown leaves nothing.
    has_race_header: bool,
}

impl Recording {
    pub fn new(recorder: Option<Recorder>) -> Self {
        Self {
            recorder,
            has_race_header: false,
        }
    }

    /// Gives the file its name. Later steps are not recorded.
    pub fn finish(&mut self) -> Result<(), StoreError> {
        self.recorder.take().map_or(Ok(()), Recorder::finish)
    }

    pub fn write_step(&mut self, plan: &RacePlan, race: &CurrentRace) -> Result<(), StoreError> {
        let Some(recorder) = &mut self.recorder else {
            return Ok(());
        };
        if !self.has_race_header {
            let driver = plan.driver.as_ref().map(|persona| persona.name.as_str());
            match plan.heat() {
                Some(heat) => recorder.begin_heat(&heat, driver)?,
                None => recorder.begin_run(&plan.setup, driver)?,
            }
            self.has_race_header = true;
        }
        recorder.record_step(race)
    }
}

fn record_step(plan: Res<RacePlan>, race: Res<CurrentRace>, mut recording: ResMut<Recording>, report: Res<ExitReport>) {
    if let Err(error) = recording.write_step(&plan, &race) {
        recording.recorder = None;
        report.fail(error);
    }
}

fn finish(mut recording: ResMut<Recording>, report: Res<ExitReport>) {
    if let Err(error) = recording.finish() {
        report.fail(error);
    }
}
