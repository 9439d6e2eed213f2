//! The camera, and the positions between two steps that a frame is drawn at.

mod anchor;
mod drawn_car;
mod sway;
mod trackside;

use bevy::camera::visibility::RenderLayers;
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::light::cluster::ClusterConfig;
use bevy::math::{DVec2, DVec3};
use bevy::prelude::*;
use hairpin_track::world_of;

use super::input::Actions;
use super::race::{self, COUNTDOWN_S, CurrentRace, Playback, RacePhase, RacePlan};
use super::readiness::Readiness;
use super::schedule::{CarJumped, Frame, InitRaceResource, Step};
use super::screen::Screen;
use super::settings::{Action, CameraView, Quality, Settings};
pub use anchor::{Anchor, Origin};
pub use drawn_car::DrawnCar;
use sway::{CameraRig, Sway};

/// Behind a menu the view turns left by this much, so that the car shows beside it.
const MENU_TURN_RAD: f32 = 0.27;
const BACKDROP_FIELD_OF_VIEW_DEG: f64 = 42.0;
const WIDENING_DEG_PER_MPS: f64 = 0.34;
const SHAKE_RATES_PER_S: [f64; 3] = [47.0, 61.0, 53.0];

pub fn plugin(app: &mut App) {
    let each_frame = (
        // Only a check of Bevy's own reads what this sets, and it does not matter in which frame.
        set_quality.run_if(resource_changed::<Quality>).ambiguous_with_all(),
        hide_covered_world,
        change_view.run_if(in_state(Screen::Race)),
        race::is_running.pipe(drawn_car::interpolate),
        anchor::move_origin,
        aim,
        aim_from_trackside,
    );
    app.init_race_resource::<CameraRig>()
        .init_resource::<DrawnCar>()
        .init_resource::<Origin>()
        .add_systems(Startup, spawn)
        .add_systems(CarJumped, sway::catch_up)
        .add_systems(FixedUpdate, sway::follow_car.in_set(Step::Follow))
        .add_systems(
            Update,
            (
                each_frame.chain().in_set(Frame::Camera),
                anchor::place_entities.in_set(Frame::Place),
            ),
        );
}

/// Where the camera is, relative to the car, and where it looks.
struct Viewpoint {
    offset_m: DVec3,
    direction: DVec3,
}

impl Viewpoint {
    /// Behind the menu, the camera drifts slowly from side to side.
    fn backdrop(sway: Sway, time_s: f64) -> Self {
        let ahead = direction(sway, 0.1 + 0.22 * (0.13 * time_s).sin());
        Self {
            offset_m: DVec3::Y * 2.0 - ahead * 9.5,
            direction: ahead - DVec3::Y * 0.05,
        }
    }

    fn looking_back(sway: Sway) -> Self {
        let ahead = direction(sway, 0.0);
        Self {
            offset_m: DVec3::Y * 1.9 + ahead * 6.5,
            direction: -ahead - DVec3::Y * 0.12,
        }
    }

    fn racing(view: CameraView, sway: Sway, car: &DrawnCar, countdown_s: f64) -> Self {
        match view {
            CameraView::Chase => {
                // The view comes round from the side during the countdown.
                let opening = (countdown_s / COUNTDOWN_S).powi(2);
                let ahead = direction(sway, 0.7 * opening);
                let offset_m = DVec3::Y * (2.35 - 1.1 * opening) - ahead * (7.5 - 0.022 * sway.speed_mps);
                Self {
                    offset_m,
                    direction: ahead - DVec3::Y * 0.135,
                }
            }
            CameraView::Far => {
                let ahead = direction(sway, 0.0);
                Self {
                    offset_m: DVec3::Y * 5.0 - ahead * 12.0,
                    direction: ahead - DVec3::Y * 0.24,
                }
            }
            CameraView::Bonnet => Self {
                offset_m: car.rotation * DVec3::new(0.75, 0.68, 0.0),
                direction: car.rotation * DVec3::new(1.0, -0.05, 0.0),
            },
        }
    }
}

/// The direction along the road's slope, turned left from the camera's heading.
fn direction(sway: Sway, turn_rad: f64) -> DVec3 {
    world_of(
        DVec2::from_angle(sway.heading_rad + turn_rad),
        sway.slope * turn_rad.cos(),
    )
}

fn spawn(mut commands: Commands) {
    commands.spawn((
        Name::new("Camera"),
        Camera3d::default(),
        RenderLayers::default(),
        Projection::Perspective(PerspectiveProjection {
            near: 0.2,
            far: 2000.0,
            ..default()
        }),
        Anchor::default(),
        // The shader ends in display colours, and the sun is the only light.
        (Tonemapping::None, DebandDither::Disabled, ClusterConfig::Single),
    ));
}

fn set_quality(quality: Res<Quality>, mut msaa: Single<&mut Msaa, With<Camera3d>>) {
    **msaa = quality.msaa();
}

/// On a weak machine, a world that nobody can see would slow the screen that covers it.
/// It is still drawn until it is ready, so that its shaders are compiled before a race needs them.
fn hide_covered_world(
    screen: Res<State<Screen>>,
    readiness: Res<Readiness>,
    mut layers: Single<&mut RenderLayers, With<Camera3d>>,
) {
    let is_covered = screen.hides_race() && readiness.has_drawn();
    layers.set_if_neq(if is_covered {
        RenderLayers::none()
    } else {
        RenderLayers::default()
    });
}

fn change_view(actions: Res<Actions>, mut settings: ResMut<Settings>) {
    if actions.began(Action::Camera) {
        settings.view = settings.view.next();
    }
}

fn aim(
    car: Res<DrawnCar>,
    rig: Res<CameraRig>,
    plan: Res<RacePlan>,
    phase: Res<RacePhase>,
    actions: Res<Actions>,
    settings: Res<Settings>,
    screen: Res<State<Screen>>,
    playback: Option<Res<Playback>>,
    time: Res<Time<Real>>,
    mut aside_rad: Local<f32>,
    camera: Single<(&mut Anchor, &mut Transform, &mut Projection), With<Camera3d>>,
) {
    let (mut anchor, mut transform, mut projection) = camera.into_inner();
    let sway = rig.between_steps(car.step_share);
    let is_looking_back = actions.is_held(Action::LookBack) && phase.is_played();
    let viewpoint = if plan.is_backdrop {
        Viewpoint::backdrop(sway, car.time_s)
    } else if is_looking_back {
        Viewpoint::looking_back(sway)
    } else {
        let view = playback.and_then(|playback| playback.view).unwrap_or(settings.view);
        Viewpoint::racing(view, sway, &car, phase.countdown_s())
    };
    anchor.0 = car.position_m + viewpoint.offset_m;

    let shake_m = if settings.camera_shake {
        sway.jolt_m + 0.0003 * (sway.speed_mps - 30.0).max(0.0)
    } else {
        0.0
    };
    let shake = DVec3::from_array(SHAKE_RATES_PER_S.map(|rate_per_s| (rate_per_s * car.time_s).sin())) * shake_m;
    transform.look_to((viewpoint.direction + shake * 0.12).as_vec3(), Vec3::Y);
    let wanted_aside_rad = if matches!(screen.get(), Screen::Race | Screen::Replay) {
        0.0
    } else {
        MENU_TURN_RAD
    };
    aside_rad.smooth_nudge(&wanted_aside_rad, 9.0, time.delta_secs());
    transform.rotate_y(*aside_rad);
    if settings.camera_roll && !is_looking_back {
        transform.rotate_local_z((0.55 * sway.bank_rad) as f32);
    }

    let field_of_view_deg = if plan.is_backdrop {
        BACKDROP_FIELD_OF_VIEW_DEG
    } else {
        f64::from(settings.field_of_view_deg) + WIDENING_DEG_PER_MPS * sway.speed_mps.min(60.0)
    };
    if let Projection::Perspective(lens) = &mut *projection {
        lens.fov = field_of_view_deg.to_radians() as f32;
    }
}

fn aim_from_trackside(
    playback: If<Res<Playback>>,
    race: Res<CurrentRace>,
    car: Res<DrawnCar>,
    camera: Single<(&mut Anchor, &mut Transform, &mut Projection), With<Camera3d>>,
) {
    if playback.view.is_some() {
        return;
    }
    let (mut anchor, mut transform, mut projection) = camera.into_inner();
    anchor.0 = trackside::position_m(race.road(), race.distance_m());
    let to_car_m = car.position_m + DVec3::Y * 0.4 - anchor.0;
    transform.look_to(to_car_m.as_vec3(), Vec3::Y);
    if let Projection::Perspective(lens) = &mut *projection {
        lens.fov = trackside::field_of_view_deg(to_car_m.length()).to_radians() as f32;
    }
}
