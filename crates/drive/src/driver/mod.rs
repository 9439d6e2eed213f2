//! A simulated driver. It sees the road and its own car, and has the controls that a player has.

pub(crate) mod feet;
pub(crate) mod hands;
pub(crate) mod mistakes;
mod recovery;
mod style;
pub(crate) mod traffic;

use hairpin_track::{Place, Road, plan_of};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::{Body, CarKind, Controls, Line, STEP_S};
use feet::Feet;
use hands::Hands;
use recovery::Recovery;
pub use style::{Preset, Style, UnknownPreset};
pub use traffic::Neighbour;
use traffic::Tactic;

/// Keeps a driver's random streams apart from those of a road with the same seed.
const SEED_SALT: u64 = 0x6472_6976_6572_0001;

fn random_stream(seed: u64, stream: u64) -> ChaCha8Rng {
    let mut random = ChaCha8Rng::seed_from_u64(seed ^ SEED_SALT);
    random.set_stream(stream);
    random
}

/// The car as its driver sees it, against the road.
#[derive(Clone, Copy, Debug)]
struct View {
    distance_m: f64,
    lateral_m: f64,
    speed_mps: f64,
    /// Of the nose, to the left of the road's direction.
    heading_rad: f64,
    /// Of the direction of travel, likewise.
    course_rad: f64,
}

/// A human-like simulated driver. Its crashes come from its errors; none is scripted.
#[derive(Clone, Debug)]
pub struct Driver {
    car: CarKind,
    line: Line,
    hands: Hands,
    feet: Feet,
    recovery: Recovery,
    tactic: Tactic,
}

impl Driver {
    /// A driver whose errors are drawn from `seed`.
    pub fn new(style: Style, car: CarKind, seed: u64) -> Self {
        Self {
            car,
            line: Line::new(style.line_share),
            hands: Hands::new(style, seed),
            feet: Feet::new(style, seed),
            recovery: Recovery::default(),
            tactic: Tactic::default(),
        }
    }

    /// The controls for the next step, for a car at `place` on the road.
    pub fn drive(&mut self, road: &Road, body: &Body, place: &Place) -> Controls {
        self.drive_among(road, body, place, &[])
    }

    /// The same, with other cars to pass and keep clear of.
    pub fn drive_among(&mut self, road: &Road, body: &Body, place: &Place, others: &[Neighbour]) -> Controls {
        let along = plan_of(place.frame.forward);
        let (speed_mps, heading_rad) = (body.forward_speed_mps(), along.angle_to(plan_of(body.forward())));
        let view = View {
            distance_m: place.frame.distance_m,
            lateral_m: place.lateral_m,
            speed_mps,
            heading_rad,
            course_rad: if speed_mps > 3.0 { along.angle_to(plan_of(body.velocity_mps)) } else { heading_rad },
        };
        if self.line.follow(road, view.distance_m) {
            self.feet.plan(&self.line, road, self.car);
        }
        let ahead_m = view.distance_m + Tactic::LOOK_AHEAD_S * speed_mps;
        let ahead = [
            self.line.sample(ahead_m, |station| station.offset_m),
            self.line.sample(ahead_m, |station| station.road_curvature_per_m),
        ];
        let own = Neighbour { ahead_m: 0.0, lateral_m: view.lateral_m, speed_mps };
        self.tactic.revise(own, ahead, place.frame.width_m, others, STEP_S);
        let steer = self.hands.steer(&self.line, self.car, &view, &self.tactic);
        let (throttle, brake) = self.feet.press(&self.line, self.car, &view, &self.tactic);
        self.recovery.overrule(Controls::new(throttle as f32, brake as f32, steer as f32), &view)
    }
}
