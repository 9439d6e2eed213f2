//! The chase camera. It is smoothed in fixed steps, so the frame rate never changes how it moves.

use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::light::cluster::ClusterConfig;
use bevy::math::{DQuat, DVec3};
use bevy::prelude::*;
use hairpin_drive::STEP_S;

use super::quality::Quality;
use super::scenery::Anchor;
use super::session::Session;
use super::{Draw, Tick};

const SWING_S: f64 = 0.16;

pub fn plugin(app: &mut App) {
    app.init_resource::<Rig>()
        .init_resource::<DrawnCar>()
        .add_systems(Startup, spawn)
        .add_systems(FixedUpdate, swing.in_set(Tick::Follow))
        .add_systems(Update, (interpolate_car, aim).chain().in_set(Draw::Aim));
}

/// The car between two steps.
#[derive(Resource, Default)]
pub struct DrawnCar {
    pub position_m: DVec3,
    pub rotation: DQuat,
    share: f64,
}

/// The direction that the camera looks along, before and after the last step.
#[derive(Resource)]
struct Rig([DVec3; 2]);

impl Default for Rig {
    fn default() -> Self {
        Self([DVec3::X; 2])
    }
}

fn spawn(mut commands: Commands, quality: Res<Quality>) {
    let lens = PerspectiveProjection { fov: 55f32.to_radians(), near: 0.2, far: 2000.0, ..default() };
    commands.spawn((
        Camera3d::default(),
        Projection::Perspective(lens),
        Anchor::default(),
        quality.msaa(),
        // The shader ends in display colours, and the sun is the only light.
        (Tonemapping::None, DebandDither::Disabled, ClusterConfig::Single),
    ));
}

fn swing(session: Res<Session>, mut rig: ResMut<Rig>) {
    let (body, now) = (&session.race.car().body, rig.0[1]);
    rig.0 = [now, now.lerp(body.forward(), STEP_S / SWING_S).normalize_or(now)];
}

fn interpolate_car(session: Res<Session>, time: Res<Time<Fixed>>, mut drawn: ResMut<DrawnCar>) {
    let (car, share) = (session.race.car(), time.overstep_fraction_f64());
    *drawn = DrawnCar {
        position_m: car.previous.position_m.lerp(car.body.position_m, share),
        rotation: car.previous.rotation.slerp(car.body.rotation, share),
        share,
    };
}

fn aim(car: Res<DrawnCar>, rig: Res<Rig>, camera: Single<(&mut Anchor, &mut Transform), With<Camera3d>>) {
    let (mut anchor, mut transform) = camera.into_inner();
    let along = rig.0[0].lerp(rig.0[1], car.share);
    anchor.0 = car.position_m - along * 6.6 + DVec3::Y * 2.2;
    transform.look_to((car.position_m + along * 8.0 + DVec3::Y * 0.6 - anchor.0).as_vec3(), Vec3::Y);
}
