//! The line and speeds behind the racing line, the automatic throttle and the advice on braking.

use bevy::prelude::*;
use hairpin_drive::{Effort, Line, Station, plan_speeds_mps};
use hairpin_race::Car;

use super::session::{Began, Session};
use super::{Draw, Tick};

const WIDTH_SHARE: f64 = 0.7;
/// Leaves a person room for error.
const GRIP_SHARE: f64 = 0.85;

pub fn plugin(app: &mut App) {
    let forget = |mut guide: ResMut<Guide>| *guide = Guide::default();
    // Planning in every step, and not in every frame, keeps the automatic throttle the same at any frame rate.
    app.init_resource::<Guide>()
        .add_systems(FixedUpdate, follow.in_set(Tick::Follow))
        .add_systems(Update, forget.run_if(on_message::<Began>).in_set(Draw::Aim));
}

#[derive(Resource)]
pub struct Guide {
    line: Line,
    speeds_mps: Vec<f64>,
}

impl Default for Guide {
    fn default() -> Self {
        Self { line: Line::new(WIDTH_SHARE), speeds_mps: Vec::new() }
    }
}

impl Guide {
    /// The stations past a distance, each with the highest speed that still makes every later corner.
    pub fn ahead(&self, distance_m: f64) -> impl Iterator<Item = (&Station, f64)> {
        let stations = self.line.stations().iter().zip(self.speeds_mps.iter().copied());
        stations.skip_while(move |(station, _)| station.distance_m < distance_m)
    }

    /// Full, easing off as the car nears the speed that the road allows. It never brakes.
    pub fn throttle(&self, car: &Car) -> f32 {
        let speed_mps = car.body.forward_speed_mps();
        let allowed = self.ahead(car.place.frame.distance_m + 0.8 * speed_mps.max(0.0)).next();
        allowed.map_or(0.0, |(_, allowed_mps)| ((allowed_mps - speed_mps) / 3.0).clamp(0.0, 1.0) as f32)
    }
}

fn follow(session: Res<Session>, mut guide: ResMut<Guide>) {
    if guide.line.follow(session.race.road(), session.race.car().place.frame.distance_m) {
        let grip_mps2 = GRIP_SHARE * session.plan.setup.car.grip_mps2();
        guide.speeds_mps =
            plan_speeds_mps(&guide.line, |_| Effort { cornering_mps2: grip_mps2, braking_mps2: 0.7 * grip_mps2 });
    }
}
