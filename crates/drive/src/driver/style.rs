//! The numbers that describe a human-like driver.

use serde::{Deserialize, Serialize};

use crate::pace::TOP_SPEED_MPS;
use crate::range::check_range;

/// The ways in which one simulated driver differs from another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Style {
    /// How old the driver's view of the car's position is.
    pub reaction_s: f64,
    /// The standard deviation of the hands' wander, as a share of full lock.
    pub steering_noise: f64,
    /// The standard deviation of the error in a corner's speed, as a share of it.
    pub speed_error: f64,
    /// The standard deviation of how late the driver brakes for a corner.
    pub braking_error_s: f64,
    /// The share of the car's grip that the driver means to use.
    pub grip_share: f64,
    /// The share of the road's width that the driver's line uses.
    pub line_share: f64,
    /// The share of their cornering effort that the driver dares to brake with.
    pub braking_share: f64,
    /// The driver goes no faster, even where the car would.
    pub top_speed_mps: f64,
}

impl Style {
    /// The same line and pace, with no random errors.
    pub fn without_errors(self) -> Self {
        Self {
            steering_noise: 0.0,
            speed_error: 0.0,
            braking_error_s: 0.0,
            ..self
        }
    }

    /// The style that is a share of the way from this one to another.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let blend = |from: f64, to: f64| from + (to - from) * share;
        Self {
            reaction_s: blend(self.reaction_s, other.reaction_s),
            steering_noise: blend(self.steering_noise, other.steering_noise),
            speed_error: blend(self.speed_error, other.speed_error),
            braking_error_s: blend(self.braking_error_s, other.braking_error_s),
            grip_share: blend(self.grip_share, other.grip_share),
            line_share: blend(self.line_share, other.line_share),
            braking_share: blend(self.braking_share, other.braking_share),
            top_speed_mps: blend(self.top_speed_mps, other.top_speed_mps),
        }
    }

    /// Checks a style that was read from a file. The error names the number that is out of range.
    pub fn check(&self) -> Result<(), String> {
        check_range("reaction_s", self.reaction_s, [0.0, 0.9])?;
        check_range("steering_noise", self.steering_noise, [0.0, 1.0])?;
        check_range("speed_error", self.speed_error, [0.0, 1.0])?;
        check_range("braking_error_s", self.braking_error_s, [0.0, 3.0])?;
        check_range("grip_share", self.grip_share, [0.05, 1.5])?;
        check_range("line_share", self.line_share, [0.0, 1.0])?;
        check_range("braking_share", self.braking_share, [0.1, 3.0])?;
        check_range("top_speed_mps", self.top_speed_mps, [5.0, TOP_SPEED_MPS])
    }
}

/// How a driver works the controls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Technique {
    /// With a wheel and pedals.
    Analogue,
    /// With on/off keys, and better with practice.
    Keys,
    /// With a wheel, and the throttle held.
    FlatOut,
    /// With the throttle held, and nothing else.
    ThrottleOnly,
}
