//! The car: a body, brake lights, and wheels that steer, spin and follow the springs.

use bevy::prelude::*;
use hairpin_drive::{CarKind, spec};

use super::material::Materials;
use super::{Anchor, upload};
use crate::game::Draw;
use crate::game::camera::DrawnCar;
use crate::game::session::Session;

const BODY_SRGB: u32 = 0xf0481e;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (build, pose).chain().in_set(Draw::Build));
}

#[derive(Component, PartialEq)]
struct Model(CarKind);

#[derive(Component)]
enum Part {
    Wheel(usize),
    BrakeLights { is_lit: bool },
}

fn build(
    mut commands: Commands,
    session: Res<Session>,
    built: Query<(Entity, &Model)>,
    materials: Res<Materials>,
    mut meshes: ResMut<Assets<Mesh>>,
) {
    let model = Model(session.plan.setup.car);
    match built.single() {
        Ok((_, built)) if *built == model => return,
        Ok((entity, _)) => commands.entity(entity).despawn(),
        Err(_) => {}
    }
    let has_wheels = model.0 != CarKind::Cuboid;
    let parts =
        if has_wheels { hairpin_scenery::sports_car(BODY_SRGB) } else { hairpin_scenery::cuboid_car(BODY_SRGB) };
    let mut drawn = |mesh: hairpin_scenery::Mesh| (Mesh3d(meshes.add(upload(mesh))), materials.solid.clone());
    let mut car = commands.spawn((model, Anchor::default(), drawn(parts.body)));
    car.with_child((Part::BrakeLights { is_lit: true }, drawn(parts.brake_lights_on)));
    car.with_child((Part::BrakeLights { is_lit: false }, drawn(parts.brake_lights_off)));
    if has_wheels {
        let wheel = drawn(parts.wheel);
        for index in 0..spec::CONTACTS_M.len() {
            car.with_child((Part::Wheel(index), wheel.clone()));
        }
    }
}

fn pose(
    session: Res<Session>,
    drawn: Res<DrawnCar>,
    body: Single<(&mut Anchor, &mut Transform), With<Model>>,
    mut parts: Query<(&Part, &mut Transform, &mut Visibility), Without<Model>>,
) {
    let (mut anchor, mut transform) = body.into_inner();
    (anchor.0, transform.rotation) = (drawn.position_m, drawn.rotation.as_quat());
    let vehicle = &session.race.car().vehicle;
    for (part, mut transform, mut visibility) in &mut parts {
        match *part {
            Part::Wheel(index) => {
                let wheel = vehicle.wheels()[index];
                let steering_rad = if index < 2 { vehicle.steering_rad().clamp(-0.6, 0.6) } else { 0.0 };
                transform.translation = spec::CONTACTS_M[index].as_vec3()
                    + Vec3::Y * (spec::WHEEL_RADIUS_M + wheel.travel_m.min(0.1)) as f32;
                transform.rotation =
                    Quat::from_rotation_y(steering_rad as f32) * Quat::from_rotation_z(-wheel.roll_rad as f32);
            }
            Part::BrakeLights { is_lit } => {
                visibility.set_if_neq(if is_lit == vehicle.is_braking() {
                    Visibility::Inherited
                } else {
                    Visibility::Hidden
                });
            }
        }
    }
}
