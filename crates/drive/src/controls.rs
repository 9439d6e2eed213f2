//! What a driver asks of a car, and the electronic aids that step in.

use serde::{Deserialize, Serialize};

/// All that a person or a simulated driver can ask of a car in one step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Controls {
    /// The throttle, from 0 to 1. It brakes a car that is reversing.
    pub throttle: f32,
    /// The brake, from 0 to 1. Held at a standstill, it reverses.
    pub brake: f32,
    /// The steering, from -1 (full right) to 1 (full left).
    pub steer: f32,
    /// Locks the rear wheels.
    pub handbrake: bool,
    /// Asks to be put back on the road.
    pub reset: bool,
}

impl Controls {
    /// Pedals and wheel, with no button held.
    pub fn new(throttle: f32, brake: f32, steer: f32) -> Self {
        Self {
            throttle,
            brake,
            steer,
            handbrake: false,
            reset: false,
        }
        .within_limits()
    }

    /// The same controls with the handbrake pulled or released.
    pub fn with_handbrake(self, handbrake: bool) -> Self {
        Self { handbrake, ..self }
    }

    /// The same controls with the reset key held or released.
    pub fn with_reset(self, reset: bool) -> Self {
        Self { reset, ..self }
    }

    pub(crate) fn within_limits(self) -> Self {
        let limit = |value: f32, low: f32| if value.is_nan() { 0.0 } else { value.clamp(low, 1.0) };
        Self {
            throttle: limit(self.throttle, 0.0),
            brake: limit(self.brake, 0.0),
            steer: limit(self.steer, -1.0),
            ..self
        }
    }
}

/// The electronic aids of the `road` car. All are on by default, for simulated drivers too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Assists {
    /// Keeps the wheels from locking, so that the car still steers.
    pub abs: bool,
    /// Keeps the rear wheels from spinning.
    pub traction: bool,
    /// Eases the throttle and turns the nose back to catch a slide.
    pub stability: bool,
}

impl Assists {
    /// No aid at all.
    pub const NONE: Self = Self {
        abs: false,
        traction: false,
        stability: false,
    };
}

impl Default for Assists {
    fn default() -> Self {
        Self {
            abs: true,
            traction: true,
            stability: true,
        }
    }
}
