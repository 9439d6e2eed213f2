//! The game's simulated driver, hands and feet, with no branch.

use hairpin_drive::shared::*;
use hairpin_drive::{CarKind, GRAVITY_MPS2, spec};

use crate::chassis::lock_rad;
use crate::lanes::{Car, Mind, Sight};
use crate::maths::{max, min, mix, pick, within};
use crate::{GLANCE_S, STEP_S};

const GRAVITY: f32 = GRAVITY_MPS2 as f32;

/// How far ahead the road is read, here and for steering, and the plan, for aiming and for not speeding up early.
#[inline(always)]
pub(crate) fn glances_m(car: &Car, mind: &Mind) -> [f32; 4] {
    let speed_mps = max(car.forward_mps, 0.0);
    let steering_m = max(speed_mps, 5.0) * CAR_LAG_S as f32;
    [
        0.5 * (GLANCE_S - STEP_S) * speed_mps,
        steering_m,
        speed_mps * (CATCH_UP_S as f32 - mind.late_s),
        -speed_mps * max(mind.late_s, 0.0),
    ]
}

/// Moves the wheel and the pedal. Gives the correction that the driver has just noticed, and will make later.
#[inline(always)]
pub(crate) fn drive(car: &mut Car, mind: &Mind, sight: &Sight) -> f32 {
    steer(car, mind, sight);
    press(car, mind, sight);
    let error_m = car.lateral_m - mix(sight.line_m, mind.lane_m, mind.commitment);
    let error_rad = car.heading_rad + 0.75 * car.drift_rad - sight.line_rad * (1.0 - mind.commitment);
    let (rate_per_m, damping) = (mind.frequency_per_s / max(car.forward_mps, 5.0), 2.0 * DAMPING as f32);
    let return_rad = within(-error_m * rate_per_m * damping.recip(), STEEPEST_RETURN_RAD as f32);
    damping * rate_per_m * (return_rad - error_rad)
}

#[inline(always)]
fn steer(car: &mut Car, mind: &Mind, sight: &Sight) {
    // Xorshift. Its kicks are uniform, and add up to a wander that is very nearly normal.
    car.random ^= car.random << 13;
    car.random ^= car.random >> 17;
    car.random ^= car.random << 5;
    let (kick, fading) = (car.random as i32 as f32 * (3f32.sqrt() / i32::MAX as f32), GLANCE_S / WANDER_S as f32);
    car.wander += kick * (2.0 * fading).sqrt() - car.wander * fading;
    car.steer = ramped(car.steer, wanted_steer(car, mind, sight), GLANCE_S);
}

/// Where the car's steering has got to after `time_s`.
#[inline(always)]
pub(crate) fn ramped(steer: f32, wanted: f32, time_s: f32) -> f32 {
    let turn = wanted - steer;
    steer + within(turn, pick(turn * steer < 0.0, time_s / TO_CENTRE_S as f32, time_s / TO_LOCK_S as f32))
}

/// From -1 (full right) to 1 (full left).
#[inline(always)]
pub(crate) fn wanted_steer(car: &Car, mind: &Mind, sight: &Sight) -> f32 {
    let speed_mps = max(car.forward_mps, 5.0);
    let curvature_per_m =
        mix(sight.line_curvature_per_m, sight.coming_curvature_per_m, mind.commitment) + sight.correction_per_m;
    let lateral_mps2 = curvature_per_m * speed_mps * speed_mps - GRAVITY * sight.coming_bank_rad;
    let used = within(lateral_mps2 * (CarKind::Road.grip_mps2() as f32).recip(), 1.1);
    let understeer_rad = used * (0.014 + 0.016 * (used * used) * (used * used));
    let wanted = (spec::WHEELBASE_M as f32 * curvature_per_m + understeer_rad) / lock_rad(speed_mps);
    within(wanted + car.wander * mind.steering_noise, 1.0)
}

/// The speed that the driver wants to reach within [`CATCH_UP_S`].
#[inline(always)]
pub(crate) fn target_mps(car: &Car, mind: &Mind, sight: &Sight) -> f32 {
    let askew_rad = car.heading_rad.abs();
    // Within 6% of the game's 8 / heading^1.2, wherever that limits anything.
    let gathered_mps = 8.0 / (0.001 + askew_rad * (0.66 + 0.4 * askew_rad));
    let planned_mps = max(min(sight.target_mps, gathered_mps), 5.0) * (1.0 - OFF_LINE_SLOWING as f32 * mind.commitment);
    min(planned_mps, mind.top_speed_mps)
}

#[inline(always)]
fn press(car: &mut Car, mind: &Mind, sight: &Sight) {
    let speed_mps = max(car.forward_mps, 0.0);
    let resistance_n = DRAG_KG_PER_M as f32 * speed_mps * speed_mps + (ROLLING_FORCE_N + ENGINE_BRAKING_N) as f32;
    let coasting_mps2 = resistance_n * spec::MASS_KG.recip() as f32;
    let short_mps = target_mps(car, mind, sight) - speed_mps;
    let needed_mps2 = short_mps * CATCH_UP_S.recip() as f32 + coasting_mps2 + GRAVITY * sight.slope;
    let full_mps2 =
        pick(needed_mps2 > 0.0, FULL_THROTTLE_MPS2 as f32 + coasting_mps2, (BRAKE_FORCE_N / spec::MASS_KG) as f32);
    car.pedal += within(within(needed_mps2 / full_mps2, 1.0) - car.pedal, 2.0 * GLANCE_S / FOOT_TRAVEL_S as f32);
}
