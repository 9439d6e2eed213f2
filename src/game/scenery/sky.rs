//! The sky, the sun, and the light that the shader is given.

use bevy::light::NotShadowCaster;
use bevy::prelude::*;

use super::material::{Light, Materials, Painted};
use super::{Anchor, Origin};
use crate::game::Draw;
use crate::game::camera::DrawnCar;
use crate::game::quality::Quality;

/// Over the driver's right shoulder, since the road heads along X.
const TO_SUN: Vec3 = Vec3::new(-0.36, 0.6, 0.714);
const HAZE_END_M: f32 = 260.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn).add_systems(Update, (follow_car.in_set(Draw::Build), light.in_set(Draw::Place)));
}

#[derive(Component)]
struct Dome;

fn spawn(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>, materials: Res<Materials>, quality: Res<Quality>) {
    // Anything beyond the haze is shaded as sky, so a box that is turned inside out will do.
    let mut dome = hairpin_scenery::Mesh::default();
    for [out, across, up] in [[Vec3::X, Vec3::Y, Vec3::Z], [Vec3::Y, Vec3::Z, Vec3::X], [Vec3::Z, Vec3::X, Vec3::Y]] {
        for sign in [-1.0, 1.0] {
            let corners = [across + up, across - up, -across - up, up - across];
            let corners = corners.map(|corner| corner - across * corner.dot(across) * (1.0 - sign));
            dome.quad(corners.map(|corner| (out * sign + corner) * 900.0), hairpin_scenery::Paint::matte(0));
        }
    }
    commands.spawn((
        Dome,
        Anchor::default(),
        Mesh3d(meshes.add(super::upload(dome))),
        materials.sky.clone(),
        NotShadowCaster,
    ));
    let shadows = quality.shadows();
    commands.spawn((
        DirectionalLight { shadow_maps_enabled: shadows.is_some(), ..default() },
        shadows.unwrap_or_default(),
        Transform::default().looking_to(-TO_SUN, Vec3::Y),
    ));
}

fn follow_car(car: Res<DrawnCar>, mut dome: Single<&mut Anchor, With<Dome>>) {
    dome.0 = car.position_m;
}

fn light(car: Res<DrawnCar>, origin: Res<Origin>, materials: Res<Materials>, mut assets: ResMut<Assets<Painted>>) {
    let linear = |srgb: u32| Vec3::from_slice(&hairpin_scenery::Paint::matte(srgb).0);
    let light = Light {
        to_sun: TO_SUN,
        haze_end_m: HAZE_END_M,
        sunlight: linear(0xfff0d4) * 0.95,
        skylight: linear(0xa9c4ee) * 0.8,
        zenith: linear(0x3f86dc),
        haze: linear(0xd3e6ee),
        ridge: linear(0x6f9cc0),
        ridge_height: 1.0,
        car_position_m: (car.position_m - origin.0).as_vec3(),
        car_forward: car.rotation.as_quat() * Vec3::X,
        car_right: car.rotation.as_quat() * Vec3::Z,
    };
    for handle in [&materials.solid, &materials.sky] {
        if let Some(mut material) = assets.get_mut(&handle.0) {
            material.light = light;
        }
    }
}
