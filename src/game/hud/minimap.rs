//! The road round the car from above, with the way ahead pointing up.

use bevy::math::{DVec2, DVec3};
use bevy::prelude::{Res, Result};
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Color32, Pos2, Shape, Stroke, Vec2, vec2};
use hairpin_track::plan_of;

use super::card::{above_touch, hud_area};
use crate::game::camera::DrawnCar;
use crate::game::input::TouchControls;
use crate::game::race::CurrentRace;
use crate::game::ui::theme::{BLUE, GLASS, INK, MUTED, PAPER, YELLOW};

const RADIUS_PT: f32 = 84.0;
const PT_PER_M: f64 = 0.5;
/// The car sits below the centre, to show more of what is to come.
const CAR_OFFSET_PT: Vec2 = vec2(0.0, 40.0);
const STEP_M: f64 = 4.0;
const MAX_REACH_M: f64 = 300.0;

pub fn draw(
    mut contexts: EguiContexts,
    race: Res<CurrentRace>,
    touch: Res<TouchControls>,
    car: Res<DrawnCar>,
) -> Result {
    let (painter, area) = hud_area(&mut contexts)?;
    let area = above_touch(&painter, area, &touch, touch.strip.min.y);
    let centre = area.left_bottom() + vec2(RADIUS_PT, -RADIUS_PT);
    painter.circle_filled(centre, RADIUS_PT, GLASS);
    let road = race.road();
    let car_m = race.distance_m();
    let up = DVec2::from_angle(car.heading_rad);
    let to_screen = |point_m: DVec3| {
        let offset_pt = (plan_of(point_m) - plan_of(car.position_m)) * PT_PER_M;
        centre + CAR_OFFSET_PT + vec2(-up.perp_dot(offset_pt) as f32, -up.dot(offset_pt) as f32)
    };
    let is_inside = |point: &Pos2| point.distance(centre) < RADIUS_PT - 6.0;

    let draw_road_to = |end_m: f64, colour: Color32| {
        let steps = ((end_m - car_m).abs().min(MAX_REACH_M) / STEP_M) as u32;
        let distances_m = (0..=steps).map(|step| car_m + STEP_M.copysign(end_m - car_m) * f64::from(step));
        let points = distances_m.map(|distance_m| to_screen(road.frame_from(distance_m, car_m).centre_m));
        painter.line(points.take_while(is_inside).collect(), Stroke::new(6.0, colour));
    };
    let (start_m, end_m) = road.ends_m();
    draw_road_to(start_m, MUTED.gamma_multiply(0.5));
    draw_road_to(end_m, PAPER);

    let draw_dot = |distance_m: f64, lateral_m: f64, radius_pt: f32, colour: Color32| {
        let mut ahead_m = distance_m - car_m;
        if let Some(lap_m) = road.lap_m() {
            ahead_m -= lap_m * (ahead_m / lap_m).round();
        }
        let at = to_screen(road.frame_from(car_m + ahead_m, car_m).point(lateral_m, 0.0));
        if is_inside(&at) {
            painter.circle(at, radius_pt, colour, Stroke::new(1.5, INK));
        }
    };
    for block in road.blocks() {
        draw_dot(
            block.distance_m,
            block.sides_m[0].midpoint(block.sides_m[1]),
            2.5,
            YELLOW,
        );
    }
    for rival in race.cars().skip(1) {
        draw_dot(rival.place.frame.distance_m, rival.place.lateral_m, 4.5, BLUE);
    }
    let arrow = [vec2(0.0, -10.0), vec2(7.5, 8.0), vec2(-7.5, 8.0)].map(|corner| centre + CAR_OFFSET_PT + corner);
    painter.add(Shape::convex_polygon(arrow.into(), YELLOW, Stroke::new(2.0, INK)));
    Ok(())
}
