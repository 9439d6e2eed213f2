//! The state of one wheel.

use glam::DVec3;

use super::spec;
use crate::STEP_S;

/// What one wheel is doing, for drawing and for sound.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Wheel {
    /// How far the spring has risen from rest.
    pub travel_m: f64,
    /// The angle rolled through, wrapped.
    pub roll_rad: f64,
    /// The force of the road on it; zero in the air.
    pub load_n: f64,
    /// How much the tyre skids, from 0 (gripping) to 1 (sliding, locked or spinning).
    pub skid: f64,
    /// Where it touches the road, in the world.
    pub contact_m: DVec3,
}

impl Wheel {
    pub(super) fn roll(&mut self, tread_mps: f64) {
        self.roll_rad = (self.roll_rad + tread_mps / spec::WHEEL_RADIUS_M * STEP_S) % std::f64::consts::TAU;
    }
}
