//! Streaks of rain round the camera. A drop's place is a closed form of the time, so nothing is kept between frames.

use bevy::math::DVec3;
use bevy::prelude::*;

use super::canvas::{Canvas, blank, tint};
use super::material::Materials;
use crate::game::camera::{Anchor, DrawnCar};
use crate::game::race::{CurrentRace, Playback, Surroundings};
use crate::game::schedule::Frame;
use crate::game::settings::Quality;

/// The drops fill a box of this size ahead of the camera, and one that leaves it comes in at the other side.
const BOX_M: DVec3 = DVec3::new(26.0, 12.0, 26.0);
const BOX_AHEAD_M: f64 = 13.0;
const FALL_MPS: DVec3 = DVec3::new(-1.0, -13.0, 1.5);
/// Multiples of these spread evenly through a box (Roberts 2018).
const SPREAD: DVec3 = DVec3::new(0.819_172_513, 0.671_043_607, 0.549_700_478);
/// A streak is as long as a drop moves past the lens in this time, and this wide for each metre of its range.
const EXPOSURE_S: f64 = 0.035;
const WIDTH_PER_M: f32 = 0.0016;
/// A nearer drop would be a bar across the road.
const MIN_RANGE_M: f32 = 3.0;
const DROP_SRGB: u32 = 0xd4e2f4;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn)
        .add_systems(Update, draw.in_set(Frame::Rain));
}

#[derive(Component)]
struct RainCanvas;

fn spawn(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>, materials: Res<Materials>) {
    commands.spawn((
        Name::new("Rain"),
        RainCanvas,
        blank(&mut meshes, materials.tinted.clone()),
    ));
}

fn draw(
    race: Res<CurrentRace>,
    car: Res<DrawnCar>,
    surroundings: Res<Surroundings>,
    quality: Res<Quality>,
    playback: Option<Res<Playback>>,
    camera: Single<(&Anchor, &Transform), (With<Camera3d>, Without<RainCanvas>)>,
    mut canvas: Canvas<RainCanvas>,
) {
    let (&Anchor(eye_m), transform) = *camera;
    let most_drops: f32 = match *quality {
        Quality::Low => 260.0,
        Quality::Medium | Quality::High => 420.0,
    };
    let rain = race.sky().rain as f32 * (1.0 - surroundings.shelter(&race.car().place.frame));
    let is_trackside = playback.is_some_and(|playback| playback.view.is_none());
    let lens_mps = if is_trackside {
        DVec3::ZERO
    } else {
        race.car().body.velocity_mps
    };
    // Only a share of the car's speed is shown, or the rain would seem to fly level.
    let streak_m = ((FALL_MPS - 0.4 * lens_mps) * EXPOSURE_S).as_vec3();
    let corner_m = eye_m + transform.forward().as_dvec3() * BOX_AHEAD_M - 0.5 * BOX_M;

    let mut mesh = hairpin_scenery::Mesh::default();
    for drop in 0..(rain * most_drops) as u32 {
        let fallen_m = SPREAD * f64::from(drop) * BOX_M + FALL_MPS * car.time_s;
        let head_m = (corner_m + (fallen_m - corner_m).rem_euclid(BOX_M) - eye_m).as_vec3();
        if head_m.length() > MIN_RANGE_M {
            let side_m = streak_m.cross(head_m).normalize_or_zero() * WIDTH_PER_M * head_m.length();
            mesh.triangle(
                [head_m + side_m, head_m - side_m, head_m - streak_m],
                tint(DROP_SRGB, 0.34),
            );
        }
    }
    canvas.show(eye_m, mesh);
}
