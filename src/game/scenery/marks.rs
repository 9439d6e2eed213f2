//! What is drawn on the asphalt: skid marks, and the racing line with its braking zones.

use std::collections::VecDeque;

use bevy::math::DVec3;
use bevy::prelude::*;
use hairpin_race::Event;

use super::canvas::{Canvas, blank, tint};
use super::material::Materials;
use crate::game::race::{CurrentRace, RacePlan, RacingLine};
use crate::game::schedule::{CarJumped, Frame, InitRaceResource, Step};
use crate::game::settings::Settings;

/// Marks float this high, to clear the asphalt's triangles, which only approximate the surface.
const LIFT_M: f64 = 0.035;
const TYRE_HALF_WIDTH_M: f64 = 0.12;
const MARK_STEP_M: f64 = 0.7;
const MAX_MARKS: usize = 400;
const MIN_SKID: f64 = 0.35;
const LINE_LENGTH_M: f64 = 130.0;

pub fn plugin(app: &mut App) {
    app.init_race_resource::<Skids>()
        .add_systems(Startup, spawn)
        .add_systems(CarJumped, |mut skids: ResMut<Skids>| *skids = default())
        .add_systems(FixedUpdate, lay_rubber.in_set(Step::Follow))
        .add_systems(
            Update,
            (draw_skids.run_if(resource_changed::<Skids>), draw_line)
                .chain()
                .in_set(Frame::Marks),
        );
}

#[derive(Component)]
struct SkidCanvas;

#[derive(Component)]
struct LineCanvas;

#[derive(Resource, Default)]
struct Skids {
    /// The corners and the strength of each mark, oldest first.
    marks: VecDeque<([DVec3; 4], f32)>,
    /// The left and right edge at which each wheel's mark stops for now.
    ends: [Option<[DVec3; 2]>; 4],
}

fn spawn(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>, materials: Res<Materials>) {
    commands.spawn((
        Name::new("Skid marks"),
        SkidCanvas,
        blank(&mut meshes, materials.tinted.clone()),
    ));
    commands.spawn((
        Name::new("Racing line"),
        LineCanvas,
        blank(&mut meshes, materials.tinted.clone()),
    ));
}

fn lay_rubber(race: Res<CurrentRace>, mut skids: ResMut<Skids>) {
    let mut ends = skids.ends;
    let car = race.car();
    let up = car.place.frame.up;
    let across_m = up.cross(car.body.velocity_mps).normalize_or_zero() * TYRE_HALF_WIDTH_M;
    if race.events().iter().any(|event| matches!(event, Event::Carried { .. })) {
        ends = default();
    }
    for (wheel, end) in car.vehicle.wheels().iter().zip(&mut ends) {
        let edges_m = [across_m, -across_m].map(|side_m| wheel.contact_m + up * LIFT_M + side_m);
        match *end {
            _ if wheel.skid < MIN_SKID => *end = None,
            Some([left_m, _]) if left_m.distance(edges_m[0]) < MARK_STEP_M => {}
            Some([left_m, right_m]) => {
                skids
                    .marks
                    .push_back(([left_m, right_m, edges_m[1], edges_m[0]], wheel.skid as f32));
                *end = Some(edges_m);
            }
            None => *end = Some(edges_m),
        }
    }
    // Only a new mark is a change that needs drawing.
    skids.bypass_change_detection().ends = ends;
    while skids.marks.len() > MAX_MARKS {
        skids.marks.pop_front();
    }
}

fn draw_skids(skids: Res<Skids>, race: Res<CurrentRace>, mut canvas: Canvas<SkidCanvas>) {
    let origin_m = race.car().body.position_m;
    let mut mesh = hairpin_scenery::Mesh::default();
    let mut rubber = tint(0x14161c, 0.0);
    for (age, (corners_m, strength)) in skids.marks.iter().rev().enumerate() {
        rubber.0[3] = 0.7 * strength * (4.0 * (1.0 - age as f32 / MAX_MARKS as f32)).min(1.0);
        mesh.quad(corners_m.map(|corner_m| (corner_m - origin_m).as_vec3()), rubber);
    }
    canvas.show(origin_m, mesh);
}

/// Draws slim blue arrows where the speed is fine, and broad yellow bars where it is too high.
fn draw_line(
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    line: Res<RacingLine>,
    settings: Res<Settings>,
    mut canvas: Canvas<LineCanvas>,
) {
    let car = race.car();
    let car_m = race.distance_m();
    let origin_m = car.body.position_m;
    let mut mesh = hairpin_scenery::Mesh::default();
    let reach_m = if settings.racing_line && !plan.is_backdrop {
        LINE_LENGTH_M
    } else {
        0.0
    };
    for (station, allowed_mps) in line
        .ahead(car_m)
        .take_while(|(station, _)| station.distance_m < car_m + reach_m)
    {
        let frame = race.road().frame_from(station.distance_m, car_m);
        let ahead_m = station.distance_m - car_m;
        let at = |forward_m: f64, left_m: f64| {
            (frame.point(station.offset_m + left_m, LIFT_M + 0.01) + frame.forward * forward_m - origin_m).as_vec3()
        };
        let opacity = (ahead_m / 6.0).min((LINE_LENGTH_M - ahead_m) / 40.0).min(0.85) as f32;
        if car.body.forward_speed_mps() > allowed_mps {
            mesh.quad(
                [at(-0.9, 0.75), at(-0.9, -0.75), at(0.9, -0.75), at(0.9, 0.75)],
                tint(0xffc835, opacity),
            );
        } else {
            mesh.triangle([at(-0.9, 0.36), at(-0.4, 0.0), at(0.9, 0.0)], tint(0x62c4ff, opacity));
            mesh.triangle([at(-0.4, 0.0), at(-0.9, -0.36), at(0.9, 0.0)], tint(0x62c4ff, opacity));
        }
    }
    canvas.show(origin_m, mesh);
}
