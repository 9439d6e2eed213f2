//! Places in a world that is too large for `f32`.

use bevy::math::DVec3;
use bevy::prelude::*;

use super::drawn_car::DrawnCar;

/// The origin moves in whole periods of the shader's grain, so that the grain never jumps.
const ORIGIN_STEP_M: f64 = 256.0;

/// An entity's place in the world. Its `Transform` is relative to the [`Origin`].
#[derive(Component, Clone, Copy, Debug, Default)]
pub struct Anchor(pub DVec3);

/// The point that the renderer takes as zero. It stays near the car, where `f32` is exact enough.
#[derive(Resource, Default, PartialEq)]
pub struct Origin(pub DVec3);

pub(super) fn move_origin(car: Res<DrawnCar>, mut origin: ResMut<Origin>) {
    origin.set_if_neq(Origin((car.position_m / ORIGIN_STEP_M).round() * ORIGIN_STEP_M));
}

pub(super) fn place_entities(origin: Res<Origin>, mut anchored: Query<(Ref<Anchor>, &mut Transform)>) {
    for (anchor, mut transform) in &mut anchored {
        if origin.is_changed() || anchor.is_changed() {
            transform.translation = (anchor.0 - origin.0).as_vec3();
        }
    }
}
