use bevy::prelude::*;
use hairpin_race::Recorder;

use super::Session;
use crate::game::Outbox;

/// A failed write ends the recording and is reported at exit; the race goes on.
#[derive(Resource)]
pub struct Recording {
    recorder: Option<Recorder>,
    outbox: Outbox,
}

impl Recording {
    pub(in crate::game) fn new(recorder: Option<Recorder>, outbox: Outbox) -> Self {
        Self { recorder, outbox }
    }

    /// Call it after the race has stepped and before the tally has.
    pub(super) fn note_step(&mut self, session: &Session) {
        let Some(recorder) = &mut self.recorder else { return };
        let driver = session.plan.driver.as_ref().map(|persona| persona.name.as_str());
        let begun = match (session.tally.time_s == 0.0).then(|| session.plan.heat()) {
            Some(Some(heat)) => recorder.begin_heat(&heat, driver),
            Some(None) => recorder.begin_run(&session.plan.setup, driver),
            None => Ok(()),
        };
        if let Err(error) = begun.and_then(|()| recorder.record_step(&session.race)) {
            self.recorder = None;
            self.outbox.fail(error);
        }
    }

    pub fn finish(&mut self) {
        if let Some(Err(error)) = self.recorder.take().map(Recorder::finish) {
            self.outbox.fail(error);
        }
    }
}
