//! A [`Reflex`] in full physics: it holds each command until its next decision.

use hairpin_track::Road;

use super::View;
use crate::{Controls, Reflex, STEP_S, Surround};

#[derive(Clone, Debug)]
pub(super) struct Reactor {
    reflex: Reflex,
    /// What the sensors can see, with the index of the newest span that it holds.
    surround: Option<(u64, Surround)>,
    held: Controls,
    steps_left: u32,
}

impl Reactor {
    pub fn new(reflex: Reflex) -> Self {
        Self {
            reflex,
            surround: None,
            held: Controls::default(),
            steps_left: 0,
        }
    }

    pub fn drive(&mut self, road: &Road, view: &View) -> Controls {
        if self.steps_left == 0 {
            self.surround.take_if(|(newest, _)| *newest != road.last().index());
            let (_, surround) = self
                .surround
                .get_or_insert_with(|| (road.last().index(), Surround::of(road)));
            let [drive, steer] = self.reflex.decide(surround, view).map(f32::from);
            self.held = Controls::new(drive, -drive, steer);
            self.steps_left = (Reflex::DECISION_S / STEP_S).round() as u32;
        }
        self.steps_left -= 1;
        self.held
    }
}
