//! The player's car between two steps, where a frame draws it.

use bevy::math::{DQuat, DVec3};
use bevy::prelude::*;
use hairpin_drive::STEP_S;

use super::sway::CameraRig;
use crate::game::race::CurrentRace;

/// The player's car at the moment of this frame.
#[derive(Resource, Default)]
pub struct DrawnCar {
    pub position_m: DVec3,
    pub rotation: DQuat,
    /// The race time, which stands still in a pause.
    pub time_s: f64,
    /// The direction that the camera follows the car in, from above.
    pub heading_rad: f64,
    /// How far the frame is from the step before to the last one, from 0 to 1.
    pub step_share: f64,
}

pub(super) fn interpolate(
    In(is_running): In<bool>,
    race: Res<CurrentRace>,
    rig: Res<CameraRig>,
    time: Res<Time<Fixed>>,
    mut drawn: ResMut<DrawnCar>,
) {
    let car = race.car();
    let step_share = if is_running { time.overstep_fraction_f64() } else { 1.0 };
    *drawn = DrawnCar {
        position_m: car.previous.position_m.lerp(car.body.position_m, step_share),
        rotation: car.previous.rotation.slerp(car.body.rotation, step_share),
        time_s: race.time_s() - (1.0 - step_share) * STEP_S,
        heading_rad: rig.between_steps(step_share).heading_rad,
        step_share,
    };
}
