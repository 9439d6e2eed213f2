//! Puts the meshes of `hairpin_scenery` on the screen.

mod canvas;
mod car;
mod fade;
mod marks;
mod material;
mod particles;
mod sky;
mod stream;
mod worker;

use bevy::asset::RenderAssetUsages;
use bevy::math::DVec3;
use bevy::mesh::PrimitiveTopology;
use bevy::prelude::*;

use super::Draw;
use super::camera::DrawnCar;

/// The origin moves in whole periods of the shader's grain, so that the grain never jumps.
const ORIGIN_STEP_M: f64 = 256.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Origin>()
        .add_plugins((
            material::plugin,
            sky::plugin,
            stream::plugin,
            fade::plugin,
            car::plugin,
            marks::plugin,
            particles::plugin,
        ))
        .add_systems(Update, (follow_car.in_set(Draw::Build), place.in_set(Draw::Place)));
}

/// An entity's place in the world. Its `Transform` is relative to an origin near the car, where `f32` is exact enough.
#[derive(Component, Clone, Copy, Debug, Default)]
pub struct Anchor(pub DVec3);

#[derive(Resource, Default, PartialEq)]
struct Origin(DVec3);

fn follow_car(car: Res<DrawnCar>, mut origin: ResMut<Origin>) {
    origin.set_if_neq(Origin((car.position_m / ORIGIN_STEP_M).round() * ORIGIN_STEP_M));
}

fn place(origin: Res<Origin>, mut anchored: Query<(Ref<Anchor>, &mut Transform)>) {
    for (anchor, mut transform) in &mut anchored {
        if origin.is_changed() || anchor.is_changed() {
            transform.translation = (anchor.0 - origin.0).as_vec3();
        }
    }
}

/// The vertices leave main memory once the renderer has them.
fn upload(mesh: hairpin_scenery::Mesh) -> Mesh {
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::RENDER_WORLD)
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, mesh.positions_m)
        .with_inserted_attribute(Mesh::ATTRIBUTE_NORMAL, mesh.normals)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, mesh.paints)
}
