//! A reacting driver in one lane. Steps of 0.02 s give it a decision after two and three steps in turn.

use std::rc::Rc;

use hairpin_drive::shared::{TO_CENTRE_S, TO_LOCK_S};
use hairpin_drive::{Command, Reflex, Surround, View};

use crate::STEP_S;
use crate::lanes::Cars;
use crate::maths::{pick, within};

const STEPS_TO_TWO_DECISIONS: u32 = 5;

pub(crate) struct Pilot {
    reflex: Reflex,
    surround: Rc<Surround>,
    command: Command,
    steer: f32,
    steps: u32,
    pub command_changes: u32,
}

impl Pilot {
    pub fn new(reflex: Reflex, surround: Rc<Surround>) -> Self {
        Self { reflex, surround, command: [0; 2], steer: 0.0, steps: 0, command_changes: 0 }
    }

    /// Overrules whatever the human-like driver did with the controls.
    #[inline(always)]
    pub fn step(&mut self, cars: &mut Cars, lane: usize) {
        if 2 * self.steps % STEPS_TO_TWO_DECISIONS < 2 {
            let [distance_m, lateral_m, speed_mps, heading_rad] =
                [&cars.distance_m, &cars.lateral_m, &cars.forward_mps, &cars.heading_rad].map(|all| all[lane].into());
            let command = self.reflex.decide(&self.surround, &View::new(distance_m, lateral_m, speed_mps, heading_rad));
            self.command_changes += u32::from(std::mem::replace(&mut self.command, command) != command);
        }
        self.steps += 1;
        let turn = f32::from(self.command[1]) - self.steer;
        self.steer +=
            within(turn, pick(turn * self.steer < 0.0, STEP_S / TO_CENTRE_S as f32, STEP_S / TO_LOCK_S as f32));
        (cars.pedal[lane], cars.steer[lane]) = (self.command[0].into(), self.steer);
    }
}
