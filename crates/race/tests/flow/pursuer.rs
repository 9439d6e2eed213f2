//! A simulated keyboard driver that shares no code with the presets. The model of `flow` was not fitted to it.

use std::collections::VecDeque;

use hairpin_drive::{Controls, GRAVITY_MPS2, STEP_S};
use hairpin_race::Race;
use hairpin_track::plan_of;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The keys are chosen anew after this many steps, which is 75 ms.
const STEPS_PER_DECISION: u32 = 9;
/// How far ahead the driver aims.
const AIM_S: f64 = 0.8;
/// A turn rate this near the wanted one needs no key.
const DEAD_ZONE_RAD_PER_S: f64 = 0.05;
const SIGHT_M: u32 = 200;
const STUCK_S: f64 = 2.0;

/// What sets one pursuer apart from another.
#[derive(Clone, Copy, Debug)]
pub struct Habits {
    /// The sideways and braking acceleration that the driver plans with. `None` never lifts or brakes.
    pub cornering_g: Option<f64>,
    pub top_speed_mps: f64,
    /// How old the driver's view of the aiming point is.
    pub delay_s: f64,
    /// The largest error in the direction of the aiming point.
    pub aim_error_rad: f64,
}

/// Steers at a point on the centre line with on/off keys, and takes no notice of camber, gradient or crests.
pub struct Pursuer {
    habits: Habits,
    random: ChaCha8Rng,
    /// Wanted turn rates, oldest first, on their way from eye to hand.
    seen: VecDeque<f64>,
    aim_error_rad: f64,
    held: Controls,
    steps: u32,
    stuck_s: f64,
}

impl Pursuer {
    pub fn new(habits: Habits, seed: u64) -> Self {
        Self {
            habits,
            random: ChaCha8Rng::seed_from_u64(seed),
            seen: vec![0.0; (habits.delay_s / STEP_S) as usize].into(),
            aim_error_rad: 0.0,
            held: Controls::default(),
            steps: 0,
            stuck_s: 0.0,
        }
    }

    pub fn drive(&mut self, race: &Race) -> Controls {
        let body = &race.car().body;
        self.seen.push_back(self.wanted_turn_rad_per_s(race));
        let missing_rad_per_s = self.seen.pop_front().unwrap_or(0.0) - body.spin_rad_per_s.y;
        self.stuck_s = if body.forward_speed_mps() < 2.0 {
            self.stuck_s + STEP_S
        } else {
            0.0
        };
        if self.stuck_s > STUCK_S {
            self.stuck_s = 0.0;
            return Controls::default().with_reset(true);
        }
        if self.steps.is_multiple_of(STEPS_PER_DECISION) {
            if self.random.random_bool(0.15) {
                self.aim_error_rad = self.habits.aim_error_rad * self.random.random_range(-1.0..1.0);
            }
            let steer = if missing_rad_per_s.abs() > DEAD_ZONE_RAD_PER_S {
                missing_rad_per_s.signum()
            } else {
                0.0
            };
            let excess_mps = body.forward_speed_mps() - self.wanted_speed_mps(race);
            self.held = Controls::new(f32::from(excess_mps < 0.0), f32::from(excess_mps > 1.5), steer as f32);
        }
        self.steps += 1;
        self.held
    }

    fn wanted_turn_rad_per_s(&self, race: &Race) -> f64 {
        let car = race.car();
        let speed_mps = car.body.speed_mps().max(8.0);
        let aim_m = race
            .road()
            .frame(car.place.frame.distance_m + AIM_S * speed_mps)
            .centre_m;
        let course = if car.body.forward_speed_mps() > 5.0 {
            car.body.velocity_mps
        } else {
            car.body.forward()
        };
        let bearing_rad = plan_of(course).angle_to(plan_of(aim_m - car.body.position_m));
        2.0 * (bearing_rad + self.aim_error_rad).sin() / AIM_S
    }

    fn wanted_speed_mps(&self, race: &Race) -> f64 {
        let Some(cornering_g) = self.habits.cornering_g else {
            return f64::INFINITY;
        };
        let effort_mps2 = cornering_g * GRAVITY_MPS2;
        let allowed_mps = |ahead_m: u32| {
            let curvature_per_m = race
                .road()
                .frame(race.car().place.frame.distance_m + f64::from(ahead_m))
                .curvature_per_m;
            (effort_mps2 / curvature_per_m.abs() + 2.0 * effort_mps2 * f64::from(ahead_m)).sqrt()
        };
        (0..SIGHT_M)
            .step_by(5)
            .map(allowed_mps)
            .fold(self.habits.top_speed_mps, f64::min)
    }
}
