//! The cars: a body, brake lights, and wheels that steer, spin and follow the springs; and the ghost.

use bevy::light::NotShadowCaster;
use bevy::math::DVec3;
use bevy::mesh::MeshTag;
use bevy::prelude::*;
use hairpin_career::Moment;
use hairpin_drive::{CarKind, spec};
use hairpin_race::Car;
use hairpin_scenery::CarMeshes;

use super::material::{Materials, to_bevy_mesh};
use crate::game::camera::{Anchor, DrawnCar};
use crate::game::race::{CurrentRace, LapTracker, RacePhase, RacePlan};
use crate::game::schedule::{BeginRace, Frame};

/// The colours of the player's car and then of the rivals.
const BODIES_SRGB: [u32; 10] = [
    0xf0481e, 0x2f7de1, 0xffc835, 0xf2f0ea, 0x1fa88c, 0x8a4fd8, 0x2a2f3c, 0x62c4ff, 0xe86fb0, 0x9ccb3b,
];
/// A rival within this distance, but across a ribbon's line, is drawn where the player sees that road.
const ACROSS_LINE_M: f64 = 150.0;
const GHOST_SRGB: u32 = 0xbfe8ff;
/// The share of the ghost's pixels that are drawn, out of 255, once it is clear of the player's car.
const GHOST_DENSITY: f64 = 120.0;

pub fn plugin(app: &mut App) {
    app.add_systems(BeginRace, spawn_cars).add_systems(
        Update,
        (pose_bodies, pose_parts, update_ghost).chain().in_set(Frame::Cars),
    );
}

/// The body of the car with this index in the race.
#[derive(Component)]
struct CarModel(usize);

#[derive(Component)]
struct Ghost;

/// A moving part, which is a child of its [`CarModel`].
#[derive(Component)]
enum Part {
    Wheel(usize),
    BrakeLights { is_lit: bool },
}

fn spawn_cars(
    mut commands: Commands,
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    old_cars: Query<Entity, Or<(With<CarModel>, With<Ghost>)>>,
    materials: Res<Materials>,
    mut meshes: ResMut<Assets<Mesh>>,
) {
    for entity in &old_cars {
        commands.entity(entity).despawn();
    }
    let has_wheels = plan.setup.car != CarKind::Cuboid;
    let build: fn(u32) -> CarMeshes = if has_wheels {
        hairpin_scenery::sports_car
    } else {
        hairpin_scenery::cuboid_car
    };
    let mut solid = |mesh: hairpin_scenery::Mesh| (Mesh3d(meshes.add(to_bevy_mesh(mesh))), materials.solid.clone());
    for index in 0..race.cars().count() {
        let parts = build(BODIES_SRGB[index % BODIES_SRGB.len()]);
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
    let (body, _) = solid(build(GHOST_SRGB).body);
    let look = (body, materials.fading.clone(), MeshTag(0), NotShadowCaster);
    commands.spawn((Name::new("Ghost"), Ghost, Anchor::default(), look));
}

fn pose_bodies(
    race: Res<CurrentRace>,
    drawn: Res<DrawnCar>,
    mut bodies: Query<(&CarModel, &mut Anchor, &mut Transform)>,
) {
    let road = race.road();
    let own_m = race.distance_m();
    for (model, mut anchor, mut transform) in &mut bodies {
        let Some(car) = race.cars().nth(model.0) else { continue };
        anchor.0 = car.previous.position_m.lerp(car.body.position_m, drawn.step_share);
        transform.rotation = car
            .previous
            .rotation
            .slerp(car.body.rotation, drawn.step_share)
            .as_quat();

        let car_m = car.place.frame.distance_m;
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

fn update_ghost(
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    laps: Option<Res<LapTracker>>,
    drawn: Res<DrawnCar>,
    ghost: Single<(&mut Anchor, &mut Transform, &mut MeshTag), With<Ghost>>,
) {
    let (mut anchor, mut transform, mut tag) = ghost.into_inner();
    let mut density = 0.0;
    if !phase.is_over()
        && let Some(laps) = laps
        && let Some((position_m, rotation)) = ghost_pose(&race, &laps, drawn.time_s)
    {
        anchor.0 = position_m;
        transform.rotation = rotation;
        density = GHOST_DENSITY * (position_m.distance(drawn.position_m) / 8.0).clamp(0.15, 1.0);
    }
    tag.set_if_neq(MeshTag(density as u32));
}

/// Where the best lap's car was, as far into its lap as the player is at this race time.
fn ghost_pose(race: &CurrentRace, laps: &LapTracker, time_s: f64) -> Option<(DVec3, Quat)> {
    let lap_time_s = laps.lap_time_s(race.timing()?) + (time_s - race.time_s()) as f32;
    let (before, after, share) = laps.logbook.value.ghost_at(lap_time_s, |moment| moment.time_s)?;
    let position_m = Vec3::from(before.position_m)
        .lerp(after.position_m.into(), share)
        .as_dvec3();
    let rotation = |moment: Moment| Quat::from_vec4(Vec4::from(moment.rotation).normalize_or(Vec4::W));
    Some((position_m, rotation(before).slerp(rotation(after), share)))
}
