//! The sky, the sun, and the light that the shader is given.

use bevy::light::{CascadeShadowConfig, DirectionalLightShadowMap, NotShadowCaster};
use bevy::prelude::*;
use hairpin_drive::STEP_S;

use super::material::{CYCLE_S, Light, Materials, Painted, to_bevy_mesh};
use crate::game::camera::{Anchor, DrawnCar, Origin};
use crate::game::race::{CurrentRace, Surroundings};
use crate::game::schedule::{Frame, InitRaceResource, Step};
use crate::game::settings::Quality;

/// Beyond this distance the haze hides everything.
pub const HAZE_END_M: f32 = 260.0;
/// The time constant with which the skyline follows the road's slope.
const LEAN_S: f64 = 12.0;

pub fn plugin(app: &mut App) {
    let each_frame = (follow_car, set_quality.run_if(resource_changed::<Quality>), set_light);
    app.init_race_resource::<LandSlope>()
        .init_resource::<Darkness>()
        .add_systems(Startup, spawn)
        .add_systems(FixedUpdate, lean_skyline.in_set(Step::Follow))
        .add_systems(Update, each_frame.chain().in_set(Frame::Sky));
}

/// How dark it is round the car, from 0 by day to 1 at night.
#[derive(Resource, Default)]
pub struct Darkness(pub f32);

#[derive(Component)]
struct Dome;

fn spawn(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>, materials: Res<Materials>) {
    // The shader paints the sky by direction, so a box that is turned inside out will do.
    let mut dome = hairpin_scenery::Mesh::default();
    for [out, across, up] in [
        [Vec3::X, Vec3::Y, Vec3::Z],
        [Vec3::Y, Vec3::Z, Vec3::X],
        [Vec3::Z, Vec3::X, Vec3::Y],
    ] {
        for sign in [-1.0, 1.0] {
            let corners = [across + up, across - up, -across - up, up - across];
            let corners = corners.map(|corner| corner - across * corner.dot(across) * (1.0 - sign));
            dome.quad(
                corners.map(|corner| (out * sign + corner) * 900.0),
                hairpin_scenery::Paint::matte(0),
            );
        }
    }
    commands.spawn((
        Name::new("Sky"),
        Dome,
        Anchor::default(),
        Mesh3d(meshes.add(to_bevy_mesh(dome))),
        materials.sky.clone(),
        NotShadowCaster,
    ));
    commands.spawn((Name::new("Sun"), DirectionalLight::default()));
}

fn set_quality(
    quality: Res<Quality>,
    sun: Single<(&mut DirectionalLight, &mut CascadeShadowConfig)>,
    mut map: ResMut<DirectionalLightShadowMap>,
) {
    let (mut light, mut cascades) = sun.into_inner();
    light.shadow_maps_enabled = quality.shadows().is_some();
    *cascades = quality.shadows().unwrap_or_default();
    map.size = if *quality == Quality::High { 4096 } else { 2048 };
}

fn follow_car(car: Res<DrawnCar>, mut dome: Single<&mut Anchor, With<Dome>>) {
    dome.0 = car.position_m;
}

/// The mean uphill direction of the road of late. The skyline leans with it, or a long descent would
/// leave the mountains hanging far above the land.
#[derive(Resource, Default)]
struct LandSlope(Vec3);

fn lean_skyline(race: Res<CurrentRace>, mut slope: ResMut<LandSlope>) {
    let forward = race.car().place.frame.forward.as_vec3();
    slope.0 = slope.0.lerp(forward.with_y(0.0) * forward.y, (STEP_S / LEAN_S) as f32);
}

fn set_light(
    car: Res<DrawnCar>,
    origin: Res<Origin>,
    race: Res<CurrentRace>,
    surroundings: Res<Surroundings>,
    mut darkness: ResMut<Darkness>,
    slope: Res<LandSlope>,
    materials: Res<Materials>,
    mut assets: ResMut<Assets<Painted>>,
    mut sun: Single<&mut Transform, With<DirectionalLight>>,
) {
    let sky = race.sky();
    let air = surroundings.atmosphere(car.position_m, &sky);
    darkness.0 = air.darkness;
    sun.look_to(-air.to_sun, Vec3::Y);
    let light = Light {
        to_sun: air.to_sun,
        haze_end_m: HAZE_END_M * air.visibility,
        darkness: air.darkness,
        wetness: sky.rain as f32,
        fog: sky.fog as f32,
        shelter: surroundings.shelter(&race.car().place.frame),
        cloud: air.cloud,
        cloud_cover: air.cloud_cover,
        cycle_s: car.time_s.rem_euclid(CYCLE_S) as f32,
        sunlight: air.sunlight,
        skylight: air.skylight,
        zenith: air.zenith,
        haze: air.haze,
        ridge: air.ridge,
        ridge_height: air.ridge_height,
        land_slope: slope.0,
        car_position_m: (car.position_m - origin.0).as_vec3(),
        car_forward: car.rotation.as_quat() * Vec3::X,
        car_right: car.rotation.as_quat() * Vec3::Z,
    };
    for handle in [&materials.solid, &materials.fading, &materials.sky] {
        if let Some(mut material) = assets.get_mut(&handle.0) {
            material.light = light;
        }
    }
}
