//! A small mesh that is drawn afresh as the race goes on.

use bevy::camera::visibility::{NoAutoAabb, NoFrustumCulling};
use bevy::ecs::system::SystemParam;
use bevy::light::NotShadowCaster;
use bevy::math::DVec3;
use bevy::prelude::*;
use hairpin_scenery::Paint;

use super::material::{Painted, to_bevy_mesh};
use crate::game::camera::Anchor;

/// The renderer refuses a mesh with no vertices, so "nothing" is one triangle with no area.
fn nothing() -> hairpin_scenery::Mesh {
    let mut mesh = hairpin_scenery::Mesh::default();
    mesh.positions_m = vec![[0.0; 3]; 3];
    mesh.normals = vec![[0.0, 1.0, 0.0]; 3];
    mesh.paints = vec![[0.0; 4]; 3];
    mesh
}

/// An entity with an empty mesh, for a [`Canvas`] to draw on.
pub fn blank(meshes: &mut Assets<Mesh>, material: MeshMaterial3d<Painted>) -> impl Bundle + use<> {
    (
        Mesh3d(meshes.add(to_bevy_mesh(nothing()))),
        material,
        Anchor::default(),
        NoFrustumCulling,
        NoAutoAabb,
        NotShadowCaster,
    )
}

/// A colour for the `tinted` material, which reads the fourth component as opacity.
pub fn tint(srgb: u32, opacity: f32) -> Paint {
    let [red, green, blue, _] = Paint::matte(srgb).0;
    Paint([red, green, blue, opacity.clamp(0.0, 1.0)])
}

/// The entity made by [`blank`] that has the marker `M`.
#[derive(SystemParam)]
pub struct Canvas<'w, 's, M: Component> {
    entity: Single<'w, 's, (&'static Mesh3d, &'static mut Anchor), With<M>>,
    meshes: ResMut<'w, Assets<Mesh>>,
    is_blank: Local<'s, bool>,
}

impl<M: Component> Canvas<'_, '_, M> {
    /// Replaces what the canvas shows with a mesh whose positions are relative to `origin_m`.
    pub fn show(&mut self, origin_m: DVec3, mesh: hairpin_scenery::Mesh) {
        let is_blank = mesh.positions_m.is_empty();
        if is_blank && *self.is_blank {
            return;
        }
        *self.is_blank = is_blank;
        let (handle, anchor) = &mut *self.entity;
        anchor.0 = origin_m;
        let _ = self
            .meshes
            .insert(handle.id(), to_bevy_mesh(if is_blank { nothing() } else { mesh }));
    }
}
