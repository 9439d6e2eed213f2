//! Where Rapier's `f32` coordinates lie in the world.

use bevy::prelude::*;
use glam::DVec3;

/// The world point at Rapier's origin.
#[derive(Resource, Clone, Copy, Debug, Default)]
pub(crate) struct Origin(pub DVec3);

impl Origin {
    pub fn local_m(self, world_m: DVec3) -> Vec3 {
        (world_m - self.0).as_vec3()
    }

    pub fn world_m(self, local_m: Vec3) -> DVec3 {
        self.0 + local_m.as_dvec3()
    }
}
