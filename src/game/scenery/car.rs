//! The cars: a body, brake lights, and wheels that steer, spin and follow the springs; and the ghost.

use bevy::light::NotShadowCaster;
use bevy::math::DVec3;
use bevy::mesh::MeshTag;
use bevy::prelude::*;
use hairpin_drive::{CarKind, spec};
use hairpin_scenery::CarMeshes;

use super::material::Materials;
use super::{Anchor, upload};
use crate::game::Draw;
use crate::game::camera::DrawnCar;
use crate::game::session::{Began, Session};

/// The player's, then the rivals'.
const BODIES_SRGB: [u32; 10] =
    [0xf0481e, 0x2f7de1, 0xffc835, 0xf2f0ea, 0x1fa88c, 0x8a4fd8, 0x2a2f3c, 0x62c4ff, 0xe86fb0, 0x9ccb3b];
const ACROSS_LINE_M: f64 = 150.0;
const GHOST_SRGB: u32 = 0xbfe8ff;
/// The share of the ghost's pixels that are drawn, out of 255, once it is clear of the player's car.
const GHOST_DENSITY: f64 = 120.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (build.run_if(on_message::<Began>), pose, haunt).chain().in_set(Draw::Build));
}

/// The car's place in the race's list.
#[derive(Component)]
struct Model(usize);

#[derive(Component)]
struct Ghost;

#[derive(Component)]
enum Part {
    Wheel(usize),
    BrakeLights { is_lit: bool },
}

fn build(
    mut commands: Commands,
    session: Res<Session>,
    built: Query<Entity, Or<(With<Model>, With<Ghost>)>>,
    materials: Res<Materials>,
    mut meshes: ResMut<Assets<Mesh>>,
) {
    built.iter().for_each(|entity| commands.entity(entity).despawn());
    let has_wheels = session.plan.setup.car != CarKind::Cuboid;
    let make: fn(u32) -> CarMeshes = if has_wheels { hairpin_scenery::sports_car } else { hairpin_scenery::cuboid_car };
    let mut drawn = |mesh: hairpin_scenery::Mesh| (Mesh3d(meshes.add(upload(mesh))), materials.solid.clone());
    for (index, srgb) in (0..session.race.cars().count()).zip(BODIES_SRGB.into_iter().cycle()) {
        let parts = make(srgb);
        let mut car = commands.spawn((Model(index), Anchor::default(), drawn(parts.body)));
        car.with_child((Part::BrakeLights { is_lit: true }, drawn(parts.brake_lights_on)));
        car.with_child((Part::BrakeLights { is_lit: false }, drawn(parts.brake_lights_off)));
        if has_wheels {
            let wheel = drawn(parts.wheel);
            (0..spec::CONTACTS_M.len()).for_each(|index| _ = car.with_child((Part::Wheel(index), wheel.clone())));
        }
    }
    let (body, _) = drawn(make(GHOST_SRGB).body);
    commands.spawn((Ghost, Anchor::default(), body, materials.fading.clone(), MeshTag(0), NotShadowCaster));
}

fn pose(
    session: Res<Session>,
    drawn: Res<DrawnCar>,
    mut bodies: Query<(&Model, &Children, &mut Anchor, &mut Transform)>,
    mut parts: Query<(&Part, &mut Transform, &mut Visibility), Without<Model>>,
) {
    for (model, children, mut anchor, mut transform) in &mut bodies {
        let Some(car) = session.race.cars().nth(model.0) else { continue };
        anchor.0 = car.previous.position_m.lerp(car.body.position_m, drawn.share);
        transform.rotation = car.previous.rotation.slerp(car.body.rotation, drawn.share).as_quat();
        // A rival just across a ribbon's line is drawn where the player sees that road.
        let (road, own_m, rival_m) =
            (session.race.road(), session.race.car().place.frame.distance_m, car.place.frame.distance_m);
        let laps_m = road.lap_m().map_or(0.0, |lap_m| lap_m * ((rival_m - own_m) / lap_m).round());
        if let Some(carry) =
            road.carry(rival_m - laps_m, own_m).filter(|_| (rival_m - laps_m - own_m).abs() < ACROSS_LINE_M)
        {
            (anchor.0, transform.rotation) = (carry.point_m(anchor.0), carry.rotation().as_quat() * transform.rotation);
        }
        let mut parts = parts.iter_many_mut(children);
        while let Some((part, mut transform, mut visibility)) = parts.fetch_next() {
            match *part {
                Part::Wheel(index) => {
                    let wheel = car.vehicle.wheels()[index];
                    let steering_rad = if index < 2 { car.vehicle.steering_rad().clamp(-0.6, 0.6) } else { 0.0 };
                    let hub_m = spec::CONTACTS_M[index] + DVec3::Y * (spec::WHEEL_RADIUS_M + wheel.travel_m.min(0.1));
                    transform.translation = hub_m.as_vec3();
                    transform.rotation =
                        Quat::from_rotation_y(steering_rad as f32) * Quat::from_rotation_z(-wheel.roll_rad as f32);
                }
                Part::BrakeLights { is_lit } => {
                    visibility.set_if_neq(if is_lit == car.vehicle.is_braking() {
                        Visibility::Inherited
                    } else {
                        Visibility::Hidden
                    });
                }
            }
        }
    }
}

fn haunt(
    session: Res<Session>,
    drawn: Res<DrawnCar>,
    ghost: Single<(&mut Anchor, &mut Transform, &mut MeshTag), With<Ghost>>,
) {
    let (mut anchor, mut transform, mut tag) = ghost.into_inner();
    let racing = session.lapping.as_ref().zip(session.race.timings().next()).filter(|_| session.over_s.is_none());
    let moment = racing.and_then(|(lapping, timing)| {
        let time_s = lapping.progress(timing).0 + (drawn.time_s - session.race.time_s()) as f32;
        lapping.logbook.value.ghost_at(time_s, |moment| moment.time_s)
    });
    let Some((before, after, share)) = moment else {
        tag.set_if_neq(MeshTag(0));
        return;
    };
    anchor.0 = Vec3::from(before.position_m).lerp(after.position_m.into(), share).as_dvec3();
    let [from, to] = [before, after].map(|moment| Quat::from_vec4(Vec4::from(moment.rotation).normalize_or(Vec4::W)));
    transform.rotation = from.slerp(to, share);
    tag.0 = (GHOST_DENSITY * (anchor.0.distance(drawn.position_m) / 8.0).clamp(0.15, 1.0)) as u32;
}
