use bevy::math::DVec2;
use hairpin_race::{Event, Finished, Race};
use hairpin_track::plan_of;

const TRACE_STEP_M: f64 = 6.0;

/// What the results and the panel look back on.
pub struct Log {
    pub first_skill: f64,
    pub finished: Vec<Finished>,
    /// The centre line so far, seen from above.
    pub trace_m: Vec<DVec2>,
    /// Where each hit and reset happened.
    pub crashes_m: Vec<DVec2>,
    traced_to_m: f64,
}

impl Log {
    pub(super) fn new(race: &Race) -> Self {
        let frame = race.car().place.frame;
        Self {
            first_skill: race.designer().skill(),
            finished: Vec::new(),
            trace_m: vec![plan_of(frame.centre_m)],
            crashes_m: Vec::new(),
            traced_to_m: frame.distance_m,
        }
    }

    pub(super) fn note_step(&mut self, race: &Race) {
        let frame = race.car().place.frame;
        if frame.distance_m > self.traced_to_m + TRACE_STEP_M {
            self.traced_to_m = frame.distance_m;
            self.trace_m.push(plan_of(frame.centre_m));
        }
        for event in race.events() {
            match event {
                Event::Finished(finished) => self.finished.push((**finished).clone()),
                Event::Hit { .. } | Event::Rescued(_) => self.crashes_m.push(plan_of(frame.centre_m)),
                _ => {}
            }
        }
    }

    pub fn skill(&self) -> f64 {
        self.finished.last().map_or(self.first_skill, |last| last.skill)
    }
}
