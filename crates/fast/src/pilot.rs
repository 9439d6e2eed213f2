//! The drivers that are not vectorised. Each overrules, in its own lane, what the human-like driver did with the
//! controls.

use std::rc::Rc;

use hairpin_drive::shared::{Fingers, Intent, Technique};
use hairpin_drive::{Command, Model, Reflex, Surround, View};

use crate::clock::STEP_S;
use crate::driver;
use crate::state::{Cars, LaneParams, RoadSamples};

/// Steps of 0.02 s give a reacting driver a decision after two and three steps in turn.
const STEPS_TO_TWO_DECISIONS: u32 = 5;

pub(crate) struct Pilot {
    kind: Kind,
    /// The car's steering, which follows what is asked for along a ramp.
    steer: f32,
}

enum Kind {
    Reacting(Box<Reactor>),
    Keys(Box<Fingers>),
    FlatOut,
    ThrottleOnly,
}

struct Reactor {
    reflex: Reflex,
    surround: Rc<Surround>,
    command: Command,
    steps: u32,
    command_changes: u32,
}

impl Pilot {
    /// The pilot of a model; `None` for a driver with a wheel and pedals, who needs no overruling.
    pub fn of(model: &Model, seed: u64, surround: impl FnOnce() -> Rc<Surround>) -> Option<Self> {
        let kind = match (Reflex::of(model, seed), model.technique()) {
            (Some(reflex), _) => {
                let reactor = Reactor {
                    reflex,
                    surround: surround(),
                    command: [0; 2],
                    steps: 0,
                    command_changes: 0,
                };
                Kind::Reacting(reactor.into())
            }
            (None, Technique::Keys) => Kind::Keys(Fingers::new(&model.style(), seed).into()),
            (None, Technique::FlatOut) => Kind::FlatOut,
            (None, Technique::ThrottleOnly) => Kind::ThrottleOnly,
            (None, _) => return None,
        };
        Some(Self { kind, steer: 0.0 })
    }

    /// How often a reacting driver's command has changed; zero for any other.
    pub fn command_changes(&self) -> u32 {
        if let Kind::Reacting(reactor) = &self.kind {
            reactor.command_changes
        } else {
            0
        }
    }

    #[inline(always)]
    pub fn step(&mut self, cars: &mut Cars, lane_params: &LaneParams, roads: &RoadSamples, lane: usize) {
        let [pedal, steer] = match &mut self.kind {
            Kind::Reacting(reactor) => reactor.decide(cars, lane).map(f32::from),
            Kind::Keys(fingers) => {
                let controls = fingers.step(intent(cars, lane_params, roads, lane), STEP_S.into());
                [controls.throttle - controls.brake, controls.steer]
            }
            Kind::FlatOut => [1.0, intent(cars, lane_params, roads, lane).steer as f32],
            Kind::ThrottleOnly => [1.0, 0.0],
        };
        self.steer = driver::ramped(self.steer, steer, STEP_S);
        cars.pedal[lane] = pedal;
        cars.steer[lane] = self.steer;
    }
}

#[inline(always)]
fn intent(cars: &Cars, lane_params: &LaneParams, roads: &RoadSamples, lane: usize) -> Intent {
    let car = cars.get(lane);
    let params = lane_params.get(lane);
    let road = roads.get(lane);
    let excess_mps = car.forward_mps - driver::target_mps(&car, &params, &road);
    Intent::new(driver::wanted_steer(&car, &params, &road).into(), excess_mps.into())
}

impl Reactor {
    #[inline(always)]
    fn decide(&mut self, cars: &Cars, lane: usize) -> Command {
        if 2 * self.steps % STEPS_TO_TWO_DECISIONS < 2 {
            let [distance_m, lateral_m, speed_mps, heading_rad] =
                [&cars.distance_m, &cars.lateral_m, &cars.forward_mps, &cars.heading_rad].map(|all| all[lane].into());
            let command = self.reflex.decide(
                &self.surround,
                &View::new(distance_m, lateral_m, speed_mps, heading_rad),
            );
            if command != self.command {
                self.command_changes += 1;
            }
            self.command = command;
        }
        self.steps += 1;
        self.command
    }
}
