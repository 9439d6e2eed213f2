//! A wall meets the nearest corner of the car with an impulse, as in the game.

use hairpin_drive::shared::impact;
use hairpin_drive::spec;

use crate::clock::STEP_S;
use crate::maths::{clamp_abs, max, pick, sin_cos};
use crate::state::{Car, Cars, RoadSample, RoadSamples};

/// Touches that are closer together than this are one scrape.
pub(crate) const SCRAPE_GAP_S: f32 = 0.5;
const HALF_LENGTH_M: f32 = 0.5 * spec::LENGTH_M as f32;
const HALF_WIDTH_M: f32 = 0.5 * spec::WIDTH_M as f32;

/// Bounces the first `USED` cars off the walls. Few touch a wall at once, so those are handled one by one.
#[inline(always)]
pub(crate) fn step<const USED: usize>(cars: &mut Cars, roads: &RoadSamples) {
    let mut depths_m: [f32; USED] = [0.0; USED];
    let mut touching: u32 = 0;
    for (lane, own_m) in depths_m.iter_mut().enumerate() {
        *own_m = depth_m(&cars.get(lane), &roads.get(lane));
        touching |= u32::from(*own_m > 0.0) << lane;
        cars.off_wall_s[lane] += pick(*own_m > 0.0, 0.0, STEP_S);
    }
    while touching != 0 {
        let lane = touching.trailing_zeros() as usize;
        let mut car = cars.get(lane);
        bounce(&mut car, &roads.get(lane), depths_m[lane]);
        cars.set(lane, car);
        touching &= touching - 1;
    }
}

/// How far the car is into the nearer wall; negative if it is clear.
#[inline(always)]
fn depth_m(car: &Car, road: &RoadSample) -> f32 {
    let side = 1f32.copysign(car.lateral_m);
    let (sin, cos) = sin_cos(car.heading_rad);
    // The outer wall of a bend comes in to meet the ends of the car.
    let bend_m = max(-side * road.curvature_per_m, 0.0) * (0.5 * HALF_LENGTH_M * HALF_LENGTH_M);
    let reach_m = car.lateral_m.abs() + HALF_WIDTH_M * cos + HALF_LENGTH_M * (side * sin - road.taper).abs() + bend_m;
    reach_m - road.half_width_m
}

#[inline(always)]
fn speed_mps(car: &Car) -> f32 {
    (car.forward_mps * car.forward_mps + car.leftward_mps * car.leftward_mps).sqrt()
}

#[inline(always)]
fn bounce(car: &mut Car, road: &RoadSample, depth_m: f32) {
    let side = 1f32.copysign(car.lateral_m);
    let (sin, cos) = sin_cos(car.heading_rad);
    // A car that lies along the wall is pushed at its middle.
    let arm_m = HALF_LENGTH_M * cos * clamp_abs(25.0 * side * sin, 1.0);
    let along_mps = car.forward_mps * cos - car.leftward_mps * sin;
    let across_mps = car.forward_mps * sin + car.leftward_mps * cos;
    let closing_mps = side * (across_mps + arm_m * (car.yaw_rad_per_s - road.curvature_per_m * along_mps));
    let turning_per_m2 = (spec::MASS_KG / spec::INERTIA_KGM2.y) as f32;
    let push_mps = (1.0 + impact::WALL_RESTITUTION) * max(closing_mps, 0.0) / (1.0 + turning_per_m2 * arm_m * arm_m);
    let rub_mps = impact::wall_rub_mps(along_mps, side * across_mps, push_mps, STEP_S);
    let before_mps = speed_mps(car);
    let away_mps = -side * across_mps;
    let turned_mps = impact::wall_rebound_mps(away_mps + push_mps, away_mps, car.heading_rad) - away_mps;
    car.forward_mps -= rub_mps * cos + side * turned_mps * sin;
    car.leftward_mps -= side * turned_mps * cos - rub_mps * sin;
    let yaw_rad_per_s = car.yaw_rad_per_s - side * turning_per_m2 * push_mps * arm_m;
    car.yaw_rad_per_s = clamp_abs(yaw_rad_per_s, impact::wall_turn_limit_rad_per_s(car.heading_rad));
    if let Some(min_rad_per_s) = impact::wall_guide_rad_per_s(side * car.heading_rad, speed_mps(car), car.pedal) {
        car.yaw_rad_per_s = -side * max(-side * car.yaw_rad_per_s, min_rad_per_s);
    }
    car.cut_s = impact::cut_after_wall_s(
        hairpin_drive::CarKind::Road,
        car.cut_s,
        before_mps - speed_mps(car),
        push_mps / STEP_S,
    );
    car.lateral_m -= side * depth_m;
    car.wall_hits += f32::from(car.off_wall_s > SCRAPE_GAP_S);
    car.off_wall_s = 0.0;
}
