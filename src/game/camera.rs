//! The cameras. They are smoothed in fixed steps, so the frame rate never changes how they move.

use std::f64::consts::{PI, TAU};

use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::light::cluster::ClusterConfig;
use bevy::math::{DQuat, DVec2, DVec3};
use bevy::prelude::*;
use hairpin_drive::STEP_S;
use hairpin_race::Event;
use hairpin_track::{plan_of, world_of};
use serde::{Deserialize, Serialize};

use super::input::{Action, Actions};
use super::quality::Quality;
use super::scenery::Anchor;
use super::screens::Screen;
use super::session::{self, Began, COUNTDOWN_S, Session};
use super::settings::Preferences;
use super::{Draw, Tick};

const SWING_S: f64 = 0.2;
const TILT_S: f64 = 0.25;
const MENU_TURN_RAD: f32 = 0.27;
const JOLT_S: f64 = 0.18;
/// A car that scrapes along a wall judders by this much for each unit of its speed.
const SCRAPE_JOLT_S: f64 = 0.002;
const WIDENING_DEG_PER_MPS: f64 = 0.34;

pub fn plugin(app: &mut App) {
    app.init_resource::<Rig>()
        .init_resource::<DrawnCar>()
        .add_systems(Startup, spawn)
        .add_systems(FixedUpdate, swing.in_set(Tick::Follow))
        .add_systems(
            Update,
            (
                (|mut rig: ResMut<Rig>| *rig = Rig::default()).run_if(on_message::<Began>),
                set_quality.run_if(resource_changed::<Quality>),
                change_view.run_if(resource_equals(Screen::Race)),
                session::is_running.pipe(interpolate_car),
                aim,
            )
                .chain()
                .in_set(Draw::Aim),
        );
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum View {
    Chase,
    Far,
    Bonnet,
}

impl View {
    pub const NAMES: [(View, &str); 3] = [(View::Chase, "Chase"), (View::Far, "Far"), (View::Bonnet, "Bonnet")];
}

/// The car between two steps.
#[derive(Resource, Default)]
pub struct DrawnCar {
    pub position_m: DVec3,
    pub rotation: DQuat,
    /// Race time, which stands still in a pause.
    pub time_s: f64,
    /// The direction that the camera follows the car in, from above.
    pub heading_rad: f64,
    /// Of the way from the step before to the last.
    pub share: f64,
}

#[derive(Clone, Copy, Default)]
struct Sway {
    heading_rad: f64,
    slope: f64,
    bank_rad: f64,
    speed_mps: f64,
    jolt_m: f64,
}

/// Before and after the last step.
#[derive(Resource, Default)]
struct Rig([Sway; 2]);

impl Sway {
    fn towards(self, other: Self, turn_share: f64, tilt_share: f64) -> Self {
        let turn_rad = (other.heading_rad - self.heading_rad + PI).rem_euclid(TAU) - PI;
        Self {
            heading_rad: self.heading_rad + turn_rad * turn_share,
            slope: self.slope.lerp(other.slope, tilt_share),
            bank_rad: self.bank_rad.lerp(other.bank_rad, tilt_share),
            speed_mps: self.speed_mps.lerp(other.speed_mps, tilt_share),
            jolt_m: self.jolt_m,
        }
    }
}

fn spawn(mut commands: Commands) {
    commands.spawn((
        Camera3d::default(),
        Projection::Perspective(PerspectiveProjection { near: 0.2, far: 2000.0, ..default() }),
        Anchor::default(),
        // The shader ends in display colours, and the sun is the only light.
        (Tonemapping::None, DebandDither::Disabled, ClusterConfig::Single),
    ));
}

fn set_quality(quality: Res<Quality>, mut msaa: Single<&mut Msaa, With<Camera3d>>) {
    **msaa = quality.msaa();
}

fn change_view(actions: Res<Actions>, mut preferences: ResMut<Preferences>) {
    if actions.began(Action::Camera) {
        preferences.view = View::NAMES[(preferences.view as usize + 1) % View::NAMES.len()].0;
    }
}

fn swing(session: Res<Session>, mut rig: ResMut<Rig>) {
    let (car, mut now) = (session.race.car(), rig.0[1]);
    for event in session.race.events() {
        if let Event::Carried { turn_rad } = event {
            now.heading_rad += turn_rad;
        }
    }
    let speed_mps = car.body.forward_speed_mps().max(0.0);
    // Following the path more than the nose shows a drift from the side.
    let along = plan_of(car.body.forward() * 12.0 + car.body.velocity_mps * (speed_mps / 10.0).min(1.0));
    let frame = car.place.frame;
    let facing = DVec2::from_angle(now.heading_rad).dot(DVec2::from_angle(frame.heading_rad));
    let (slope, bank_rad) = (frame.slope * facing, frame.bank_rad * facing);
    let wanted = Sway { heading_rad: along.to_angle(), slope, bank_rad, speed_mps, jolt_m: 0.0 };
    let mut next = now.towards(wanted, STEP_S / SWING_S, STEP_S / TILT_S);
    next.jolt_m *= 1.0 - STEP_S / JOLT_S;
    for event in session.race.events() {
        if let Event::Hit { closing_mps, .. } | Event::Bumped { closing_mps } = event {
            next.jolt_m = (0.03 + 0.015 * closing_mps).min(0.2);
        }
    }
    if car.scrape_m.is_some() {
        next.jolt_m = next.jolt_m.max(SCRAPE_JOLT_S * speed_mps);
    }
    rig.0 = [now, next];
}

fn interpolate_car(
    In(is_running): In<bool>,
    session: Res<Session>,
    time: Res<Time<Fixed>>,
    mut drawn: ResMut<DrawnCar>,
) {
    let (car, share) = (session.race.car(), if is_running { time.overstep_fraction_f64() } else { 1.0 });
    drawn.position_m = car.previous.position_m.lerp(car.body.position_m, share);
    drawn.rotation = car.previous.rotation.slerp(car.body.rotation, share);
    drawn.time_s = session.race.time_s() - (1.0 - share) * STEP_S;
    drawn.share = share;
}

fn aim(
    mut car: ResMut<DrawnCar>,
    rig: Res<Rig>,
    session: Res<Session>,
    actions: Res<Actions>,
    preferences: Res<Preferences>,
    screen: Res<Screen>,
    time: Res<Time>,
    mut aside_rad: Local<f32>,
    camera: Single<(&mut Anchor, &mut Transform, &mut Projection), With<Camera3d>>,
) {
    let (mut anchor, mut transform, mut projection) = camera.into_inner();
    let sway = rig.0[0].towards(rig.0[1], car.share, car.share);
    car.heading_rad = sway.heading_rad;
    let along = |turn_rad: f64| world_of(DVec2::from_angle(sway.heading_rad + turn_rad), sway.slope * turn_rad.cos());
    let mut lens_deg = f64::from(preferences.field_of_view_deg) + WIDENING_DEG_PER_MPS * sway.speed_mps.min(60.0);
    // The view comes round from the side during the countdown.
    let opening = (session.countdown_s / COUNTDOWN_S).powi(2);
    let is_looking_back = actions.is_held(Action::LookBack) && session.is_played();

    let (offset_m, direction) = match preferences.view {
        _ if session.plan.is_backdrop => {
            let turn_rad = 0.1 + 0.22 * (0.13 * car.time_s).sin();
            lens_deg = 42.0;
            (DVec3::Y * 2.0 - along(turn_rad) * 9.5, along(turn_rad) - DVec3::Y * 0.05)
        }
        _ if is_looking_back => (DVec3::Y * 1.9 + along(0.0) * 6.5, -along(0.0) - DVec3::Y * 0.12),
        View::Chase => {
            let along = along(0.7 * opening);
            (DVec3::Y * (2.35 - 1.1 * opening) - along * (7.5 - 0.022 * sway.speed_mps), along - DVec3::Y * 0.135)
        }
        View::Far => (DVec3::Y * 5.0 - along(0.0) * 12.0, along(0.0) - DVec3::Y * 0.24),
        View::Bonnet => (car.rotation * DVec3::new(0.75, 0.68, 0.0), car.rotation * DVec3::new(1.0, -0.05, 0.0)),
    };
    let shake_m = if preferences.camera_shake { sway.jolt_m + 0.0003 * (sway.speed_mps - 30.0).max(0.0) } else { 0.0 };
    let shake = DVec3::from_array([47.0, 61.0, 53.0].map(|rate_per_s: f64| (rate_per_s * car.time_s).sin())) * shake_m;
    let roll_rad = if preferences.camera_roll && !is_looking_back { 0.55 * sway.bank_rad } else { 0.0 };
    anchor.0 = car.position_m + offset_m;
    transform.look_to((direction + shake * 0.12).as_vec3(), Vec3::Y);
    // Behind a menu the view turns left, so that the car shows beside it.
    aside_rad.smooth_nudge(&if *screen == Screen::Race { 0.0 } else { MENU_TURN_RAD }, 9.0, time.delta_secs());
    transform.rotate_y(*aside_rad);
    transform.rotate_local_z(roll_rad as f32);
    if let Projection::Perspective(lens) = &mut *projection {
        lens.fov = lens_deg.to_radians() as f32;
    }
}
