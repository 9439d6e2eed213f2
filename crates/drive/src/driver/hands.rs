//! Steering: the bend ahead is anticipated, and drift from the line is corrected late.

use std::collections::VecDeque;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

use super::traffic::Tactic;
use super::{Style, View};
use crate::random::random_stream;
use crate::{CarKind, GRAVITY_MPS2, Line, STEP_S};

/// How long the car takes to answer the wheel.
pub const CAR_LAG_S: f64 = 0.18;
/// The correlation time of the hands' wander, an Ornstein-Uhlenbeck process.
pub const WANDER_S: f64 = 0.6;
/// The correction's natural frequency times the whole delay. Much more would weave.
pub const URGENCY: f64 = 0.5;
/// The damping of the steering correction, as a share of critical damping.
pub const DAMPING: f64 = 0.8;
/// The steepest angle at which the driver heads back to the line.
pub const STEEPEST_RETURN_RAD: f64 = 0.35;
/// A driver who is slower than this steers as at this speed.
pub const MIN_STEERING_MPS: f64 = 5.0;
/// The weight of the car's path, against that of its nose, in the direction that a driver perceives.
pub const COURSE_WEIGHT: f64 = 0.75;

#[derive(Clone, Debug)]
pub(super) struct Hands {
    style: Style,
    random: ChaCha8Rng,
    wander: f64,
    /// Errors of offset (m) and direction (rad), oldest first, on their way from eye to hand.
    seen: VecDeque<(f64, f64)>,
}

impl Hands {
    pub fn new(style: Style, seed: u64) -> Self {
        let steps = (style.reaction_s / STEP_S).round() as usize;
        Self {
            style,
            random: random_stream(seed, u64::MAX),
            wander: 0.0,
            seen: vec![(0.0, 0.0); steps].into(),
        }
    }

    pub fn steer(&mut self, line: &Line, car: CarKind, view: &View, tactic: &Tactic) -> f64 {
        let mix = |on_line: f64, in_lane: f64| on_line + (in_lane - on_line) * tactic.commitment;
        let offset_m = |ahead_m: f64| {
            line.sample(view.distance_m + ahead_m, |station| {
                mix(station.offset_m, tactic.lane_m)
            })
        };
        let line_rad = (offset_m(1.5) - offset_m(-1.5)) / 3.0;
        // The nose swings before the path does, so watching it a little gives an early warning.
        let direction_rad = COURSE_WEIGHT * view.course_rad + (1.0 - COURSE_WEIGHT) * view.heading_rad;
        self.seen
            .push_back((view.lateral_m - offset_m(0.0), direction_rad - line_rad));
        let (error_m, error_rad) = self.seen.pop_front().unwrap_or_default();

        let speed_mps = view.speed_mps.max(MIN_STEERING_MPS);
        let frequency_per_s = URGENCY / (self.style.reaction_s + CAR_LAG_S);
        let return_rad =
            (-error_m * frequency_per_s / (2.0 * DAMPING * speed_mps)).clamp(-STEEPEST_RETURN_RAD, STEEPEST_RETURN_RAD);
        let correction_per_m = 2.0 * DAMPING * frequency_per_s * (return_rad - error_rad) / speed_mps;
        let ahead_m = view.distance_m + speed_mps * CAR_LAG_S;
        let curvature_per_m = line.sample(ahead_m, |station| {
            mix(station.curvature_per_m, station.road_curvature_per_m)
        }) + correction_per_m;
        let bank_mps2 = GRAVITY_MPS2 * line.sample(ahead_m, |station| station.bank_rad);

        let kick: f64 = self.random.sample(StandardNormal);
        self.wander += -self.wander * STEP_S / WANDER_S + kick * (2.0 * STEP_S / WANDER_S).sqrt();
        car.steer_for(curvature_per_m, speed_mps, bank_mps2) + self.wander * self.style.steering_noise
    }
}
