//! The human-like driver: a line and a speed plan, followed late and with errors.

use hairpin_track::Road;

use super::feet::Feet;
use super::fingers::{Fingers, Intent};
use super::hands::Hands;
use super::recovery::Recovery;
use super::traffic::Tactic;
use super::{Neighbour, Style, Technique, View};
use crate::{CarKind, Controls, Line, STEP_S};

#[derive(Clone, Debug)]
pub(super) struct Planner {
    car: CarKind,
    line: Line,
    hands: Hands,
    feet: Feet,
    tactic: Tactic,
    technique: Technique,
    /// Used only by a driver on keys.
    fingers: Fingers,
}

impl Planner {
    pub fn new(style: Style, technique: Technique, car: CarKind, seed: u64) -> Self {
        Self {
            car,
            line: Line::new(style.line_share),
            hands: Hands::new(style, seed),
            feet: Feet::new(style, technique, seed),
            tactic: Tactic::default(),
            technique,
            fingers: Fingers::new(&style, seed),
        }
    }

    pub fn forget_line(&mut self) {
        self.line = Line::new(self.line.width_share);
    }

    pub fn drive(
        &mut self,
        road: &Road,
        view: &View,
        width_m: f64,
        others: &[Neighbour],
        recovery: &mut Recovery,
    ) -> Controls {
        if self.line.follow(road, view.distance_m) {
            self.feet.plan(&self.line, road, self.car);
        }
        let ahead_m = view.distance_m + Tactic::LOOK_AHEAD_S * view.speed_mps;
        let ahead = [
            self.line.sample(ahead_m, |station| station.offset_m),
            self.line.sample(ahead_m, |station| station.road_curvature_per_m),
        ];
        let own = Neighbour {
            ahead_m: 0.0,
            lateral_m: view.lateral_m,
            speed_mps: view.speed_mps,
        };
        self.tactic.mind_blocks(
            road.blocks_from(view.distance_m).map(|(ahead_m, _)| ahead_m),
            view.speed_mps,
        );
        self.tactic.revise(own, ahead, width_m, others, STEP_S);
        let steer = self.hands.steer(&self.line, self.car, view, &self.tactic);
        self.work_controls(steer, view, recovery)
    }

    fn work_controls(&mut self, steer: f64, view: &View, recovery: &mut Recovery) -> Controls {
        match self.technique {
            Technique::Analogue => {
                let (throttle, brake) = self.feet.press(&self.line, self.car, view, &self.tactic);
                recovery
                    .overrule(view)
                    .unwrap_or(Controls::new(throttle as f32, brake as f32, steer as f32))
            }
            Technique::Keys => {
                if let Some(controls) = recovery.overrule(view) {
                    return self.fingers.hold(controls, STEP_S);
                }
                let excess_mps = view.speed_mps - self.feet.target_mps(&self.line, view, &self.tactic);
                self.fingers.step(Intent::new(steer, excess_mps), STEP_S)
            }
            // Reversing would take the brake.
            Technique::FlatOut => recovery.give_up(view).unwrap_or(Controls::new(1.0, 0.0, steer as f32)),
            Technique::ThrottleOnly => Controls::new(1.0, 0.0, 0.0),
        }
    }
}
