//! The human-like driver: a line and a speed plan, followed late and with errors.

use hairpin_track::Road;

use super::feet::Feet;
use super::hands::Hands;
use super::traffic::Tactic;
use super::{Neighbour, Style, View};
use crate::{CarKind, Controls, Line, STEP_S};

#[derive(Clone, Debug)]
pub(super) struct Planner {
    car: CarKind,
    line: Line,
    hands: Hands,
    feet: Feet,
    tactic: Tactic,
}

impl Planner {
    pub fn new(style: Style, car: CarKind, seed: u64) -> Self {
        let (hands, feet) = (Hands::new(style, seed), Feet::new(style, seed));
        Self { car, line: Line::new(style.line_share), hands, feet, tactic: Tactic::default() }
    }

    pub fn drive(&mut self, road: &Road, view: &View, width_m: f64, others: &[Neighbour]) -> Controls {
        if self.line.follow(road, view.distance_m) {
            self.feet.plan(&self.line, road, self.car);
        }
        let ahead_m = view.distance_m + Tactic::LOOK_AHEAD_S * view.speed_mps;
        let ahead = [
            self.line.sample(ahead_m, |station| station.offset_m),
            self.line.sample(ahead_m, |station| station.road_curvature_per_m),
        ];
        let own = Neighbour { ahead_m: 0.0, lateral_m: view.lateral_m, speed_mps: view.speed_mps };
        self.tactic.mind_blocks(road.blocks_from(view.distance_m).map(|(ahead_m, _)| ahead_m), view.speed_mps);
        self.tactic.revise(own, ahead, width_m, others, STEP_S);
        let steer = self.hands.steer(&self.line, self.car, view, &self.tactic);
        let (throttle, brake) = self.feet.press(&self.line, self.car, view, &self.tactic);
        Controls::new(throttle as f32, brake as f32, steer as f32)
    }
}
