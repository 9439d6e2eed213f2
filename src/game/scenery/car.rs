//! The cars: a body, brake lights, and wheels that steer, spin and follow the springs.

use bevy::math::DVec3;
use bevy::prelude::*;
use hairpin_drive::{CarKind, spec};
use hairpin_race::{Car, RIVAL_SIGHT_M};
use hairpin_scenery::CarMeshes;

use super::material::{Materials, to_bevy_mesh};
use crate::game::camera::{Anchor, DrawnCar};
use crate::game::race::{CurrentRace, RacePlan};
use crate::game::schedule::{BeginRace, Frame};
use crate::game::settings::{CarPaint, Settings};

/// A rival within this distance, but across a ribbon's line, is drawn where the player sees that road.
const ACROSS_LINE_M: f64 = 150.0;
/// The rival on an endless road shrinks away between these shares of the distance at which it leaves the road.
const VANISHING_SHARES: [f64; 2] = [0.78, 0.92];

pub fn plugin(app: &mut App) {
    app.add_systems(BeginRace, spawn_cars).add_systems(
        Update,
        (spawn_cars.run_if(is_repainted), pose_bodies, pose_parts)
            .chain()
            .in_set(Frame::Cars),
    );
}

/// The meshes of a kind of car in a colour.
pub(super) fn meshes_of(kind: CarKind, body_srgb: u32) -> CarMeshes {
    if kind == CarKind::Cuboid {
        hairpin_scenery::cuboid_car(body_srgb)
    } else {
        hairpin_scenery::sports_car(body_srgb)
    }
}

fn is_repainted(settings: Res<Settings>, mut seen: Local<Option<CarPaint>>) -> bool {
    seen.replace(settings.paint)
        .is_some_and(|before| before != settings.paint)
}

/// The body of the car with this index in the race.
#[derive(Component)]
pub(super) struct CarModel(usize);

/// A moving part, which is a child of its [`CarModel`].
#[derive(Component)]
enum Part {
    Wheel(usize),
    BrakeLights { is_lit: bool },
}

pub(super) fn spawn_cars(
    mut commands: Commands,
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    old_cars: Query<Entity, With<CarModel>>,
    settings: Res<Settings>,
    materials: Res<Materials>,
    mut meshes: ResMut<Assets<Mesh>>,
) {
    for entity in &old_cars {
        commands.entity(entity).despawn();
    }
    let has_wheels = plan.setup.car != CarKind::Cuboid;
    let own_paint = if plan.is_study() {
        CarPaint::default()
    } else {
        settings.paint
    };
    // The rival on an endless road may be away just now.
    let count = race
        .cars()
        .count()
        .max(1 + usize::from(plan.circuit.is_none() && plan.setup.rival.is_some()));
    let mut solid = |mesh: hairpin_scenery::Mesh| (Mesh3d(meshes.add(to_bevy_mesh(mesh))), materials.solid.clone());
    for (index, paint) in (0..count).zip(own_paint.for_field()) {
        let parts = meshes_of(plan.setup.car, paint.srgb());
        let name = Name::new(format!("Car {index}"));
        let mut car = commands.spawn((name, CarModel(index), Anchor::default(), solid(parts.body)));
        car.with_child((Part::BrakeLights { is_lit: true }, solid(parts.brake_lights_on)));
        car.with_child((Part::BrakeLights { is_lit: false }, solid(parts.brake_lights_off)));
        if has_wheels {
            let wheel = solid(parts.wheel);
            for index in 0..spec::CONTACTS_M.len() {
                car.with_child((Part::Wheel(index), wheel.clone()));
            }
        }
    }
}

fn pose_bodies(
    race: Res<CurrentRace>,
    drawn: Res<DrawnCar>,
    mut bodies: Query<(&CarModel, &mut Anchor, &mut Transform, &mut Visibility)>,
) {
    let road = race.road();
    let own_m = race.distance_m();
    for (model, mut anchor, mut transform, mut visibility) in &mut bodies {
        let car = race.cars().nth(model.0);
        visibility.set_if_neq(if car.is_some() {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        });
        let Some(car) = car else { continue };
        anchor.0 = car.previous.position_m.lerp(car.body.position_m, drawn.step_share);
        transform.rotation = car
            .previous
            .rotation
            .slerp(car.body.rotation, drawn.step_share)
            .as_quat();

        let car_m = car.place.frame.distance_m;
        if road.lap_m().is_none() {
            let [from_m, to_m] = VANISHING_SHARES.map(|share| share * RIVAL_SIGHT_M);
            transform.scale = Vec3::splat(((to_m - (car_m - own_m)) / (to_m - from_m)).clamp(0.01, 1.0) as f32);
        }
        let laps_apart_m = road
            .lap_m()
            .map_or(0.0, |lap_m| lap_m * ((car_m - own_m) / lap_m).round());
        let nearest_m = car_m - laps_apart_m;
        if (nearest_m - own_m).abs() < ACROSS_LINE_M
            && let Some(carry) = road.carry(nearest_m, own_m)
        {
            anchor.0 = carry.point_m(anchor.0);
            transform.rotation = carry.rotation().as_quat() * transform.rotation;
        }
    }
}

fn pose_parts(
    race: Res<CurrentRace>,
    models: Query<&CarModel>,
    mut parts: Query<(&Part, &ChildOf, &mut Transform, &mut Visibility)>,
) {
    for (part, child_of, mut transform, mut visibility) in &mut parts {
        let Ok(model) = models.get(child_of.parent()) else {
            continue;
        };
        let Some(car) = race.cars().nth(model.0) else { continue };
        match *part {
            Part::Wheel(index) => *transform = wheel_transform(car, index),
            Part::BrakeLights { is_lit } => {
                let is_shown = is_lit == car.vehicle.is_braking();
                visibility.set_if_neq(if is_shown {
                    Visibility::Inherited
                } else {
                    Visibility::Hidden
                });
            }
        }
    }
}

fn wheel_transform(car: &Car, index: usize) -> Transform {
    let wheel = car.vehicle.wheels()[index];
    let is_front = index < 2;
    let steering_rad = if is_front {
        car.vehicle.steering_rad().clamp(-0.6, 0.6)
    } else {
        0.0
    };
    let hub_m = spec::CONTACTS_M[index] + DVec3::Y * (spec::WHEEL_RADIUS_M + wheel.travel_m.min(0.1));
    let rotation = Quat::from_rotation_y(steering_rad as f32) * Quat::from_rotation_z(-wheel.roll_rad as f32);
    Transform::from_translation(hub_m.as_vec3()).with_rotation(rotation)
}
