//! Opens the corners for a driver who does not brake, until they can be taken at that driver's speed.

use serde::{Deserialize, Serialize};

use super::ramp::ramp;
use super::shape::Shape;
use crate::Outcome;
use crate::braking::BrakingHabit;

/// Between these probabilities that the driver does not brake, the corners go from untouched to fully open.
const OPENING_CHANCES: [f64; 2] = [0.4, 0.9];
/// What is kept of the top speed from one segment to the next, so that it follows a driver who slows down.
const TOP_SPEED_KEPT_SHARE: f64 = 0.99;
/// The share of the car's grip that an open corner needs at the driver's top speed: at first, and its limits.
const FIRST_GRIP_SHARE: f64 = 0.9;
const GRIP_SHARE_LIMITS: [f64; 2] = [0.4, 1.6];
/// The grip share falls by this factor when the driver runs wide, and rises by the other when they do not.
/// The two balance where one corner in seven is overshot.
const RAN_WIDE_FACTOR: f64 = 0.88;
const HELD_FACTOR: f64 = 1.021;
/// Limits of the tightest open radius.
const RADIUS_LIMITS_M: [f64; 2] = [40.0, 600.0];
/// The widest open radius, over the tightest.
const RADIUS_SPREAD: f64 = 1.6;
/// The length of an open curve.
const ARC_M: [f64; 2] = [70.0, 150.0];
const MAX_ANGLE_DEG: f64 = 85.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Opening {
    habit: BrakingHabit,
    grip_mps2: f64,
    top_speed_mps: f64,
    grip_share: f64,
}

/// An opening as a profile keeps it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct OpeningMemory {
    top_speed_mps: f64,
    grip_share: f64,
}

impl Opening {
    pub fn new(grip_mps2: f64) -> Self {
        Self {
            habit: BrakingHabit::default(),
            grip_mps2,
            top_speed_mps: 0.0,
            grip_share: FIRST_GRIP_SHARE,
        }
    }

    pub fn set_grip_mps2(&mut self, grip_mps2: f64) {
        self.grip_mps2 = grip_mps2;
    }

    /// What to remember for the next race; `None` unless the corners are fully open.
    pub fn memory(&self) -> Option<OpeningMemory> {
        if self.share() != 1.0 {
            return None;
        }
        Some(OpeningMemory {
            top_speed_mps: self.top_speed_mps,
            grip_share: self.grip_share,
        })
    }

    /// The corners start open, but only just, so that they soon close for a player who has learnt to brake.
    pub fn resume(&mut self, memory: &OpeningMemory) {
        self.habit = BrakingHabit::new(OPENING_CHANCES[1]);
        self.top_speed_mps = memory.top_speed_mps.max(0.0);
        self.grip_share = memory.grip_share.clamp(GRIP_SHARE_LIMITS[0], GRIP_SHARE_LIMITS[1]);
    }

    /// How far the corners are opened, from 0 to 1.
    pub fn share(&self) -> f64 {
        ramp(self.habit.no_braking_chance(), OPENING_CHANCES)
    }

    pub fn observe(&mut self, outcome: &Outcome) {
        self.habit.observe(outcome, self.grip_mps2);
        self.top_speed_mps = outcome.entry_speed_mps.max(TOP_SPEED_KEPT_SHARE * self.top_speed_mps);
        // A corner that was laid before the road opened says nothing of how open it must be.
        let is_open = outcome
            .segment
            .radius_m()
            .is_some_and(|radius_m| radius_m > 0.6 * self.radius_m());
        if is_open && self.share() > 0.0 {
            let factor = if outcome.outside_hits() > 0 {
                RAN_WIDE_FACTOR
            } else {
                HELD_FACTOR
            };
            self.grip_share = (factor * self.grip_share).clamp(GRIP_SHARE_LIMITS[0], GRIP_SHARE_LIMITS[1]);
        }
    }

    /// The tightest radius of a fully open corner.
    fn radius_m(&self) -> f64 {
        let radius_m = self.top_speed_mps.powi(2) / (self.grip_share * self.grip_mps2);
        radius_m.clamp(RADIUS_LIMITS_M[0], RADIUS_LIMITS_M[1])
    }

    /// Open corners are wide, short and banked. The road to them climbs, which holds the speed down.
    pub fn open(&self, shape: &Shape) -> Shape {
        let tightest_m = self.radius_m().max(shape.radius_m[0]);
        let open = Shape {
            straight_m: [30.0, 90.0],
            gradient_deg: shape.gradient_deg.map(|gradient_deg| 4.0 + 0.5 * gradient_deg),
            radius_m: [tightest_m, RADIUS_SPREAD * tightest_m],
            angle_deg: ARC_M.map(|arc_m| (arc_m / tightest_m).to_degrees().min(MAX_ANGLE_DEG)),
            camber_deg: [2.0, 7.0],
        };
        shape.towards(&open, self.share())
    }
}
