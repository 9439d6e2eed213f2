//! Outlines, over the picture, of what the physics collides: the feet of the walls, the obstacles and the cars' boxes.

use bevy::math::DVec3;
use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Color32, Stroke};
use hairpin_drive::spec;
use hairpin_track::Side;

use crate::game::camera::Origin;
use crate::game::race::CurrentRace;
use crate::game::ui;
use crate::game::ui::theme::{BLUE, YELLOW};

const WALL_STEP_M: f64 = 2.0;
const WALL_STEPS: u32 = 60;

pub fn draw(
    mut contexts: EguiContexts,
    race: Res<CurrentRace>,
    origin: Res<Origin>,
    camera: Single<(&Camera, &Transform)>,
) -> Result {
    let context = contexts.ctx_mut()?;
    let painter = ui::painter(context);
    let (camera, transform) = *camera;
    let to_screen = |point_m: DVec3| {
        let point = camera.world_to_ndc(&(*transform).into(), (point_m - origin.0).as_vec3())?;
        let is_in_front = (0.0..=1.0).contains(&point.z);
        is_in_front.then(|| {
            context
                .viewport_rect()
                .lerp_inside([0.5 + 0.5 * point.x, 0.5 - 0.5 * point.y])
        })
    };
    let draw_line = |points_m: &[DVec3], colour: Color32| {
        painter.line(
            points_m.iter().copied().filter_map(to_screen).collect(),
            Stroke::new(1.5, colour),
        );
    };

    let road = race.road();
    let car_m = race.distance_m();
    for side in Side::BOTH {
        let foot_m = |step: u32| {
            road.frame_from(car_m + WALL_STEP_M * f64::from(step), car_m)
                .beside(side, 0.0, 0.0)
        };
        draw_line(&(0..WALL_STEPS).map(foot_m).collect::<Vec<DVec3>>(), BLUE);
    }
    for block in road.blocks() {
        let frame = road.frame(block.distance_m);
        draw_line(&block.sides_m.map(|lateral_m| frame.point(lateral_m, 0.0)), BLUE);
    }
    for car in race.cars() {
        let corner_m = |[forward, right]: [f64; 2]| {
            car.body.position_m + car.body.rotation * DVec3::new(forward * spec::LENGTH_M, 0.0, right * spec::WIDTH_M)
        };
        draw_line(
            &[[0.5, 0.5], [0.5, -0.5], [-0.5, -0.5], [-0.5, 0.5], [0.5, 0.5]].map(corner_m),
            YELLOW,
        );
    }
    Ok(())
}
