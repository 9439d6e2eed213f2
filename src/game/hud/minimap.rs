//! The road round the car from above, with the way ahead pointing up.

use bevy::math::DVec2;
use bevy_egui::egui::{Painter, Pos2, Shape, Stroke, Vec2, vec2};
use hairpin_track::plan_of;

use crate::game::camera::DrawnCar;
use crate::game::session::Session;
use crate::game::ui::theme::{BLUE, GLASS, INK, MUTED, PAPER, YELLOW};

const RADIUS_PT: f32 = 84.0;
const PT_PER_M: f64 = 0.5;
/// The car sits low, to show more of what is to come.
const CAR_PT: Vec2 = vec2(0.0, 40.0);
const STEP_M: f64 = 4.0;

pub fn draw(painter: &Painter, corner: Pos2, session: &Session, car: &DrawnCar) {
    let centre = corner + vec2(RADIUS_PT, -RADIUS_PT);
    painter.circle_filled(centre, RADIUS_PT, GLASS);
    let up = DVec2::from_angle(car.heading_rad);
    let place = |point_m: DVec2| {
        let offset_pt = (point_m - plan_of(car.position_m)) * PT_PER_M;
        centre + CAR_PT + vec2(-up.perp_dot(offset_pt) as f32, -up.dot(offset_pt) as f32)
    };
    let (road, car_m) = (session.race.road(), session.race.car().place.frame.distance_m);
    for (direction, end_m, colour) in
        [(-1.0, road.ends_m().0, MUTED.gamma_multiply(0.5)), (1.0, road.ends_m().1, PAPER)]
    {
        let steps = 0..=((end_m - car_m).abs().min(300.0) / STEP_M) as u32;
        let points = steps
            .map(|step| place(plan_of(road.frame_from(car_m + direction * STEP_M * f64::from(step), car_m).centre_m)));
        painter.line(
            points.take_while(|point| point.distance(centre) < RADIUS_PT - 6.0).collect(),
            Stroke::new(6.0, colour),
        );
    }
    let seen = |distance_m: f64, lateral_m: f64| {
        let ahead_m =
            road.lap_m().map_or(0.0, |lap_m| (distance_m - car_m + 0.5 * lap_m).rem_euclid(lap_m) - 0.5 * lap_m);
        place(plan_of(road.frame_from(car_m + ahead_m, car_m).point(lateral_m, 0.0)))
    };
    let blocks = road.blocks().iter().map(|block| seen(block.distance_m, block.sides_m[0].midpoint(block.sides_m[1])));
    for at in blocks.filter(|at| at.distance(centre) < RADIUS_PT - 6.0) {
        painter.circle(at, 2.5, YELLOW, Stroke::new(1.5, INK));
    }
    let rivals = session.race.cars().skip(1).map(|rival| seen(rival.place.frame.distance_m, rival.place.lateral_m));
    for at in rivals.filter(|at| at.distance(centre) < RADIUS_PT - 6.0) {
        painter.circle(at, 4.5, BLUE, Stroke::new(1.5, INK));
    }
    let arrow = [vec2(0.0, -10.0), vec2(7.5, 8.0), vec2(-7.5, 8.0)].map(|corner| centre + CAR_PT + corner);
    painter.add(Shape::convex_polygon(arrow.into(), YELLOW, Stroke::new(2.0, INK)));
}
