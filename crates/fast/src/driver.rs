//! The game's simulated driver, hands and feet, with no branch.

use hairpin_drive::shared::*;
use hairpin_drive::{CarKind, GRAVITY_MPS2, spec};

use crate::chassis::lock_rad;
use crate::clock::{GLANCE_S, STEP_S};
use crate::maths::{clamp_abs, max, min, mix, pick};
use crate::state::{Car, DriverParams, RoadSample};

const GRAVITY: f32 = GRAVITY_MPS2 as f32;
const MIN_SPEED_MPS: f32 = MIN_STEERING_MPS as f32;

/// Four distances ahead of the car: where to read the road under it, the road to steer for, the speed to aim at, and
/// the speed that keeps a late driver from speeding up early.
#[inline(always)]
pub(crate) fn glances_m(car: &Car, params: &DriverParams) -> [f32; 4] {
    let speed_mps = max(car.forward_mps, 0.0);
    let steering_m = max(speed_mps, MIN_SPEED_MPS) * CAR_LAG_S as f32;
    [
        0.5 * (GLANCE_S - STEP_S) * speed_mps,
        steering_m,
        speed_mps * (CATCH_UP_S as f32 - params.late_s),
        -speed_mps * max(params.late_s, 0.0),
    ]
}

/// Moves the wheel and the pedal. Gives the correction that the driver has just noticed, and will make later.
#[inline(always)]
pub(crate) fn drive(car: &mut Car, params: &DriverParams, road: &RoadSample) -> f32 {
    steer(car, params, road);
    press(car, params, road);
    let error_m = car.lateral_m - mix(road.line_m, params.lane_m, params.commitment);
    let error_rad = car.heading_rad + COURSE_WEIGHT as f32 * car.drift_rad - road.line_rad * (1.0 - params.commitment);
    let rate_per_m = params.frequency_per_s / max(car.forward_mps, MIN_SPEED_MPS);
    let damping = 2.0 * DAMPING as f32;
    let return_rad = clamp_abs(-error_m * rate_per_m * damping.recip(), STEEPEST_RETURN_RAD as f32);
    damping * rate_per_m * (return_rad - error_rad)
}

#[inline(always)]
fn steer(car: &mut Car, params: &DriverParams, road: &RoadSample) {
    // Xorshift. Its kicks are uniform, and add up to a wander that is very nearly normal.
    car.random ^= car.random << 13;
    car.random ^= car.random >> 17;
    car.random ^= car.random << 5;
    let kick = car.random as i32 as f32 * (3f32.sqrt() / i32::MAX as f32);
    let fading = GLANCE_S / WANDER_S as f32;
    car.wander += kick * (2.0 * fading).sqrt() - car.wander * fading;
    car.steer = ramped(car.steer, wanted_steer(car, params, road), GLANCE_S);
}

/// Where the car's steering has got to after `time_s`.
#[inline(always)]
pub(crate) fn ramped(steer: f32, wanted: f32, time_s: f32) -> f32 {
    let turn = wanted - steer;
    steer
        + clamp_abs(
            turn,
            pick(
                turn * steer < 0.0,
                time_s / TO_CENTRE_S as f32,
                time_s / TO_LOCK_S as f32,
            ),
        )
}

/// The steering that the driver wants, from -1 (full right) to 1 (full left).
#[inline(always)]
pub(crate) fn wanted_steer(car: &Car, params: &DriverParams, road: &RoadSample) -> f32 {
    let speed_mps = max(car.forward_mps, MIN_SPEED_MPS);
    let curvature_per_m = mix(
        road.line_curvature_per_m,
        road.coming_curvature_per_m,
        params.commitment,
    ) + road.correction_per_m;
    let lateral_mps2 = curvature_per_m * speed_mps * speed_mps - GRAVITY * road.coming_bank_rad;
    let used = clamp_abs(
        lateral_mps2 * (CarKind::Road.grip_mps2() as f32).recip(),
        MAX_GRIP_USED as f32,
    );
    let understeer_rad =
        used * (LINEAR_UNDERSTEER_RAD as f32 + LIMIT_UNDERSTEER_RAD as f32 * (used * used) * (used * used));
    let wanted = (spec::WHEELBASE_M as f32 * curvature_per_m + understeer_rad) / lock_rad(speed_mps);
    clamp_abs(wanted + car.wander * params.steering_noise, 1.0)
}

/// The speed that the driver wants to reach within [`CATCH_UP_S`].
#[inline(always)]
pub(crate) fn target_mps(car: &Car, params: &DriverParams, road: &RoadSample) -> f32 {
    let askew_rad = car.heading_rad.abs();
    // Within 6% of the game's 8 / heading^1.2, wherever that limits anything.
    let gathered_mps = 8.0 / (0.001 + askew_rad * (0.66 + 0.4 * askew_rad));
    let planned_mps = max(min(road.target_mps, gathered_mps), MIN_TARGET_MPS as f32)
        * (1.0 - OFF_LINE_SLOWING as f32 * params.commitment);
    min(planned_mps, params.top_speed_mps)
}

#[inline(always)]
fn press(car: &mut Car, params: &DriverParams, road: &RoadSample) {
    let speed_mps = max(car.forward_mps, 0.0);
    let resistance_n = DRAG_KG_PER_M as f32 * speed_mps * speed_mps + (ROLLING_FORCE_N + ENGINE_BRAKING_N) as f32;
    let coasting_mps2 = resistance_n * spec::MASS_KG.recip() as f32;
    let short_mps = target_mps(car, params, road) - speed_mps;
    let needed_mps2 = short_mps * CATCH_UP_S.recip() as f32 + coasting_mps2 + GRAVITY * road.slope;
    let full_mps2 = pick(
        needed_mps2 > 0.0,
        FULL_THROTTLE_MPS2 as f32 + coasting_mps2,
        (BRAKE_FORCE_N / spec::MASS_KG) as f32,
    );
    let wanted = clamp_abs(needed_mps2 / full_mps2, 1.0);
    car.pedal += clamp_abs(wanted - car.pedal, 2.0 * GLANCE_S / FOOT_TRAVEL_S as f32);
}
