//! The line and speeds behind the painted racing line, the automatic throttle and the advice on braking.

use bevy::prelude::*;
use hairpin_drive::{Effort, Line, Station, plan_speeds_mps};
use hairpin_race::Car;

use super::current::CurrentRace;
use super::plan::RacePlan;
use crate::game::schedule::{CarJumped, InitRaceResource, Step};

const WIDTH_SHARE: f64 = 0.7;
/// The share of the car's grip that the speeds use. It leaves a person room for error.
const GRIP_SHARE: f64 = 0.85;
/// The automatic throttle looks this far ahead, and eases off over this much spare speed.
const LOOK_AHEAD_S: f64 = 0.8;
const EASING_MPS: f64 = 3.0;

pub fn plugin(app: &mut App) {
    // Planning in every step, and not in every frame, keeps the automatic throttle the same at any frame rate.
    app.init_race_resource::<RacingLine>()
        .add_systems(CarJumped, |mut line: ResMut<RacingLine>| *line = default())
        .add_systems(FixedUpdate, plan_line.in_set(Step::Plan));
}

#[derive(Resource)]
pub struct RacingLine {
    line: Line,
    speeds_mps: Vec<f64>,
}

impl Default for RacingLine {
    fn default() -> Self {
        Self {
            line: Line::new(WIDTH_SHARE),
            speeds_mps: Vec::new(),
        }
    }
}

impl RacingLine {
    /// The stations past a distance, each with the highest speed that still makes every later corner.
    pub fn ahead(&self, distance_m: f64) -> impl Iterator<Item = (&Station, f64)> {
        let stations = self.line.stations().iter().zip(self.speeds_mps.iter().copied());
        stations.skip_while(move |(station, _)| station.distance_m < distance_m)
    }

    /// Full throttle, easing off as the car nears the speed that the road allows. It never brakes.
    pub(super) fn automatic_throttle(&self, car: &Car) -> f32 {
        let speed_mps = car.body.forward_speed_mps();
        let soon_m = car.place.frame.distance_m + LOOK_AHEAD_S * speed_mps.max(0.0);
        let Some((_, allowed_mps)) = self.ahead(soon_m).next() else {
            return 0.0;
        };
        ((allowed_mps - speed_mps) / EASING_MPS).clamp(0.0, 1.0) as f32
    }
}

fn plan_line(plan: Res<RacePlan>, race: Res<CurrentRace>, mut racing_line: ResMut<RacingLine>) {
    let has_changed = racing_line.line.follow(race.road(), race.distance_m());
    if has_changed {
        let grip_mps2 = GRIP_SHARE * plan.setup.car.grip_mps2() * race.road().grip_share();
        let effort = |_: &Station| Effort {
            cornering_mps2: grip_mps2,
            braking_mps2: 0.7 * grip_mps2,
        };
        racing_line.speeds_mps = plan_speeds_mps(&racing_line.line, effort);
    }
}
