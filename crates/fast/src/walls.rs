//! A wall meets the nearest corner of the car with an impulse, as in the game.

use hairpin_drive::spec;

use crate::STEP_S;
use crate::lanes::{Car, Sight};
use crate::maths::{max, pick, sin_cos, within};

pub(crate) const FRICTION: f32 = 0.25;
pub(crate) const RESTITUTION: f32 = 0.15;
/// Touches that are closer together than this are one scrape.
pub(crate) const SCRAPE_GAP_S: f32 = 0.5;

#[inline(always)]
pub(crate) fn step(car: &mut Car, sight: &Sight) {
    let (half_length_m, half_width_m) = (0.5 * spec::LENGTH_M as f32, 0.5 * spec::WIDTH_M as f32);
    let (side, (sin, cos)) = (1f32.copysign(car.lateral_m), sin_cos(car.heading_rad));
    // The outer wall of a bend comes in to meet the ends of the car.
    let bend_m = max(-side * sight.curvature_per_m, 0.0) * (0.5 * half_length_m * half_length_m);
    let reach_m = car.lateral_m.abs() + half_width_m * cos + half_length_m * (side * sin - sight.taper).abs() + bend_m;
    let depth_m = max(reach_m - sight.half_width_m, 0.0);
    let is_touching = depth_m > 0.0;

    // A car that lies along the wall is pushed at its middle.
    let arm_m = half_length_m * cos * within(25.0 * side * sin, 1.0);
    let (along_mps, across_mps) =
        (car.forward_mps * cos - car.leftward_mps * sin, car.forward_mps * sin + car.leftward_mps * cos);
    let closing_mps = side * (across_mps + arm_m * (car.yaw_rad_per_s - sight.curvature_per_m * along_mps));
    let turning_per_m2 = (spec::MASS_KG / spec::INERTIA_KGM2.y) as f32;
    let push_mps =
        pick(is_touching, (1.0 + RESTITUTION) * max(closing_mps, 0.0) / (1.0 + turning_per_m2 * arm_m * arm_m), 0.0);
    let rub_mps = within(along_mps, FRICTION * push_mps);
    car.forward_mps -= rub_mps * cos + side * push_mps * sin;
    car.leftward_mps -= side * push_mps * cos - rub_mps * sin;
    car.yaw_rad_per_s += side * turning_per_m2 * (rub_mps * half_width_m - push_mps * arm_m);
    car.lateral_m -= side * depth_m;
    car.wall_hits += pick(is_touching & (car.off_wall_s > SCRAPE_GAP_S), 1.0, 0.0);
    car.off_wall_s = pick(is_touching, 0.0, car.off_wall_s + STEP_S);
}
