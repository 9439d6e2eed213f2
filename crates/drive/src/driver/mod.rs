//! A simulated driver. It sees the road and its own car, and has the controls that a player has.

pub(crate) mod feet;
pub(crate) mod fingers;
pub(crate) mod hands;
pub(crate) mod mistakes;
mod planner;
mod preset;
mod reactor;
mod recovery;
mod style;
pub(crate) mod traffic;
mod view;

use hairpin_track::{Place, Road};

use crate::{Body, CarKind, Controls, Model, Reflex};
use planner::Planner;
pub use preset::{Preset, UnknownPreset};
use reactor::Reactor;
use recovery::Recovery;
pub use style::{Style, Technique};
pub use traffic::Neighbour;
pub use view::View;

#[derive(Clone, Debug)]
enum Controller {
    Planner(Box<Planner>),
    Reactor(Box<Reactor>),
}

/// A [`Model`] at the wheel. Its crashes come from its errors; none is scripted.
#[derive(Clone, Debug)]
pub struct Driver {
    controller: Controller,
    recovery: Recovery,
}

impl Driver {
    /// A driver whose errors are drawn from `seed`.
    pub fn new(model: impl Into<Model>, car: CarKind, seed: u64) -> Self {
        let model: Model = model.into();
        let controller = match Reflex::of(&model, seed) {
            Some(reflex) => Controller::Reactor(Reactor::new(reflex).into()),
            None => Controller::Planner(Planner::new(model.style(), model.technique(), car, seed).into()),
        };
        Self {
            controller,
            recovery: Recovery::default(),
        }
    }

    /// Drops the plan, which a driver needs whose car has been put far back along the road.
    pub fn plan_afresh(&mut self) {
        self.recovery = Recovery::default();
        if let Controller::Planner(planner) = &mut self.controller {
            planner.forget_line();
        }
    }

    /// The controls for the next step, for a car at `place` on the road.
    pub fn drive(&mut self, road: &Road, body: &Body, place: &Place) -> Controls {
        self.drive_among(road, body, place, &[])
    }

    /// Like [`Driver::drive`], with other cars to pass and keep clear of. Wall sensors do not see them.
    pub fn drive_among(&mut self, road: &Road, body: &Body, place: &Place, others: &[Neighbour]) -> Controls {
        let view = View::of(body, place);
        match &mut self.controller {
            Controller::Planner(planner) => planner.drive(road, &view, place.frame.width_m, others, &mut self.recovery),
            Controller::Reactor(reactor) => self.recovery.give_up(&view).unwrap_or(reactor.drive(road, &view)),
        }
    }
}
