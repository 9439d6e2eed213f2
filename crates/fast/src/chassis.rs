//! Engine, loads, tyres and aids, and the motion that they give, by semi-implicit Euler steps.

use hairpin_drive::shared::*;
use hairpin_drive::{CarKind, GRAVITY_MPS2, spec};

use crate::clock::STEP_S;
use crate::maths::{clamp_abs, max, min, pick, sin_cos};
use crate::state::{Car, Cars, RoadSample, RoadSamples, StepScratch, StepScratches};
use crate::tyre;

const MASS_KG: f32 = spec::MASS_KG as f32;
const FRONT_M: f32 = spec::FRONT_AXLE_M as f32;
const REAR_M: f32 = spec::REAR_AXLE_M as f32;
const GRAVITY: f32 = GRAVITY_MPS2 as f32;
const RPM_PER_MPS: f32 = (60.0 / std::f64::consts::TAU / spec::WHEEL_RADIUS_M) as f32;
/// Slower than this, slip angles are taken as at this speed. The longer step needs more than the game's.
const MIN_SLIP_SPEED_MPS: f32 = 7.0;
/// How long the springs take to move load.
const SPRING_LAG_S: f32 = 0.08;
/// A car that is turned further than this is stuck, and will be reset.
const MAX_HEADING_RAD: f32 = 1.3;

#[inline(always)]
pub(crate) fn lock_rad(speed_mps: f32) -> f32 {
    let reach = (spec::WHEELBASE_M * LOCK_GRIP_FACTOR * CarKind::Road.grip_mps2()) as f32;
    min(
        reach / max(speed_mps * speed_mps, 1.0) + LOCK_SLIP_RAD as f32,
        MAX_LOCK_RAD as f32,
    )
}

/// The lowest gear that keeps the engine under some revs.
#[inline(always)]
fn ratio_under(rpm: f64, speed_mps: f32) -> f32 {
    let mut ratio = RATIOS[0] as f32;
    for gears in RATIOS.windows(2) {
        ratio = pick(
            speed_mps > (rpm / gears[0]) as f32 / RPM_PER_MPS,
            gears[1] as f32,
            ratio,
        );
    }
    ratio
}

#[inline(always)]
fn thrust_n(car: &mut Car, throttle: f32) -> f32 {
    let speed_mps = car.forward_mps;
    let ratio = max(
        min(car.gear_ratio, ratio_under(UPSHIFT_RPM, speed_mps)),
        ratio_under(DOWNSHIFT_RPM, speed_mps),
    );
    car.shifting_s = pick(ratio < car.gear_ratio, SHIFT_S as f32, car.shifting_s - STEP_S);
    car.gear_ratio = ratio;
    let wheel_rpm = speed_mps * ratio * RPM_PER_MPS;
    let engine_rpm = max(wheel_rpm, IDLE_RPM as f32 + throttle * (LAUNCH_RPM - IDLE_RPM) as f32);
    let off_peak = (engine_rpm - PEAK_TORQUE_RPM as f32) * (1.0 / TORQUE_BAND_RPM as f32);
    let torque_share = 1.0 - TORQUE_FALL_SHARE as f32 * off_peak * off_peak;
    let engagement = pick(car.shifting_s > 0.001, SHIFTING_TORQUE_SHARE as f32, 1.0);
    let headroom = (spec::REDLINE_RPM as f32 - wheel_rpm) * (1.0 / LIMITER_BAND_RPM as f32);
    let pull = engagement * min(max(headroom, 0.0), 1.0);
    throttle * pull * (PEAK_TORQUE_NM / spec::WHEEL_RADIUS_M) as f32 * torque_share * ratio
}

/// The load on each tyre: the front axle and then the rear, each left and then right.
#[inline(always)]
fn loads_n(car: &Car, road: &RoadSample) -> [[f32; 2]; 2] {
    let pressing_per_m = road.curvature_per_m * road.bank_rad - road.crest_per_m;
    let upright = 1.0 - 0.5 * (road.bank_rad * road.bank_rad + road.slope * road.slope);
    let weight = min(
        max(
            upright + car.forward_mps * car.forward_mps * pressing_per_m * GRAVITY.recip(),
            0.05,
        ),
        3.0,
    );
    let back_n = car.surge_n * (0.5 * spec::CENTRE_HEIGHT_M / spec::WHEELBASE_M) as f32;
    let right_n = car.sway_n * (0.5 * spec::CENTRE_HEIGHT_M / spec::HALF_TRACK_M) as f32;
    let pair = |each_n: f32, moved_n: f32| [max(each_n - moved_n, 1.0), max(each_n + moved_n, 1.0)];
    [
        pair(
            weight * static_load_n(0) as f32 - back_n,
            right_n * FRONT_ROLL_SHARE as f32,
        ),
        pair(
            weight * static_load_n(2) as f32 + back_n,
            right_n * (1.0 - FRONT_ROLL_SHARE) as f32,
        ),
    ]
}

/// One step of the first `USED` cars. A whole step is one long chain of operations that wait for each other, so it goes
/// in stages that are short enough for the processor to overlap those of several vectors.
#[inline(always)]
pub(crate) fn step<const USED: usize>(cars: &mut Cars, scratches: &mut StepScratches, roads: &RoadSamples) {
    macro_rules! in_turn {
        ($($stage:ident),*) => {$(
            for lane in 0..USED {
                let mut car = cars.get(lane);
                let mut scratch = scratches.get(lane);
                $stage(&mut car, &mut scratch, &roads.get(lane));
                cars.set(lane, car);
                scratches.set(lane, scratch);
            }
        )*};
    }
    in_turn!(
        turn_wheels,
        apply_pedals,
        find_slips,
        find_limits,
        find_tyre_forces,
        accelerate,
        advance
    );
}

#[inline(always)]
fn turn_wheels(car: &mut Car, scratch: &mut StepScratch, _: &RoadSample) {
    let drift_rad = clamp_abs(car.leftward_mps / max(car.forward_mps, MIN_SLIP_SPEED_MPS), 1.0);
    let growth_rad_per_s = clamp_abs(
        (drift_rad - car.drift_rad) * STEP_S.recip(),
        MAX_DRIFT_GROWTH_RAD_PER_S as f32,
    );
    let coming_rad = drift_rad + STABILITY_LEAD_S as f32 * growth_rad_per_s;
    let excess_rad = coming_rad - clamp_abs(coming_rad, STABILITY_FROM_RAD as f32);
    scratch.stability = clamp_abs(excess_rad * (1.0 / STABILITY_BAND_RAD as f32), 1.0);
    car.drift_rad = drift_rad;
    let castor_rad = CASTOR_GAIN as f32 * (drift_rad - clamp_abs(drift_rad, CASTOR_FROM_RAD as f32));
    let wheel_rad = clamp_abs(
        car.steer * lock_rad(car.forward_mps) + castor_rad,
        MAX_WHEEL_ANGLE_RAD as f32,
    );
    (scratch.wheel_sin, scratch.wheel_cos) = sin_cos(wheel_rad);
}

#[inline(always)]
fn apply_pedals(car: &mut Car, scratch: &mut StepScratch, _: &RoadSample) {
    let throttle = max(car.pedal, 0.0) * impact::power_share(car.cut_s, car.forward_mps);
    car.cut_s = impact::cut_after_step_s(car.cut_s, max(car.pedal, 0.0), car.steer, STEP_S);
    let brake_n = max(-car.pedal, 0.0) * BRAKE_FORCE_N as f32;
    // Nothing that resists may send the car back.
    let resisting = -clamp_abs(car.forward_mps * 2.0, 1.0);
    let rolling_n = 0.25 * ROLLING_FORCE_N as f32;
    scratch.front_wanted_n = resisting * (rolling_n + 0.5 * FRONT_BRAKE_SHARE as f32 * brake_n);
    let rear_brake_n =
        (1.0 - FRONT_BRAKE_SHARE) as f32 * brake_n + ENGINE_BRAKING_N as f32 * (1.0 - throttle) + 2.0 * rolling_n;
    scratch.rear_wanted_n = thrust_n(car, throttle) * (1.0 - STABILITY_THROTTLE_CUT as f32 * scratch.stability.abs())
        + resisting * rear_brake_n;
}

#[inline(always)]
fn find_slips(car: &mut Car, scratch: &mut StepScratch, _: &RoadSample) {
    let speed_mps = car.forward_mps;
    let sin = scratch.wheel_sin;
    let cos = scratch.wheel_cos;
    let nose_mps = car.leftward_mps + FRONT_M * car.yaw_rad_per_s;
    let front_across = FRONT.stiffness_per_rad as f32 * (speed_mps * sin - nose_mps * cos);
    scratch.front_share =
        tyre::cornering_share(front_across, max(speed_mps * cos + nose_mps * sin, MIN_SLIP_SPEED_MPS));
    let rear_across = REAR.stiffness_per_rad as f32 * (REAR_M * car.yaw_rad_per_s - car.leftward_mps);
    scratch.rear_share = tyre::cornering_share(rear_across, max(speed_mps, MIN_SLIP_SPEED_MPS));
}

#[inline(always)]
fn find_limits(car: &mut Car, scratch: &mut StepScratch, road: &RoadSample) {
    scratch.front_spare = tyre::spare_share(FRONT, scratch.front_share);
    scratch.rear_spare = tyre::spare_share(REAR, scratch.rear_share);
    let [front_n, rear_n] = loads_n(car, road);
    let front_static_n = static_load_n(0) as f32;
    let rear_static_n = static_load_n(2) as f32;
    scratch.front_left_limit_n = tyre::limit_n(FRONT, front_static_n, front_n[0]);
    scratch.front_right_limit_n = tyre::limit_n(FRONT, front_static_n, front_n[1]);
    scratch.rear_left_limit_n = tyre::limit_n(REAR, rear_static_n, rear_n[0]);
    scratch.rear_right_limit_n = tyre::limit_n(REAR, rear_static_n, rear_n[1]);
    let by_load = scratch.rear_wanted_n / (rear_n[0] + rear_n[1]);
    scratch.rear_left_n = by_load * rear_n[0];
    scratch.rear_right_n = by_load * rear_n[1];
}

#[inline(always)]
fn find_tyre_forces(_: &mut Car, scratch: &mut StepScratch, _: &RoadSample) {
    let StepScratch {
        front_share,
        front_spare,
        front_wanted_n,
        rear_share,
        rear_spare,
        ..
    } = *scratch;
    let front = [
        tyre::force_n(scratch.front_left_limit_n, front_share, front_spare, front_wanted_n),
        tyre::force_n(scratch.front_right_limit_n, front_share, front_spare, front_wanted_n),
    ];
    let rear = [
        tyre::force_n(scratch.rear_left_limit_n, rear_share, rear_spare, scratch.rear_left_n),
        tyre::force_n(scratch.rear_right_limit_n, rear_share, rear_spare, scratch.rear_right_n),
    ];
    scratch.front_along_n = front[0][0] + front[1][0];
    scratch.front_across_n = front[0][1] + front[1][1];
    scratch.rear_left_n = rear[0][0];
    scratch.rear_right_n = rear[1][0];
    scratch.tail_n = rear[0][1] + rear[1][1];
    scratch.uneven_n = front[1][0] - front[0][0] + rear[1][0] - rear[0][0];
}

#[inline(always)]
fn accelerate(car: &mut Car, scratch: &mut StepScratch, road: &RoadSample) {
    let StepScratch {
        front_along_n: along_n,
        front_across_n: across_n,
        wheel_sin,
        wheel_cos,
        tail_n,
        ..
    } = *scratch;
    let nose_n = along_n * wheel_sin + across_n * wheel_cos;
    let surge_n = along_n * wheel_cos - across_n * wheel_sin + scratch.rear_left_n + scratch.rear_right_n;
    let sway_n = nose_n + tail_n;
    let torque_nm = FRONT_M * nose_n - REAR_M * tail_n
        + spec::HALF_TRACK_M as f32 * scratch.uneven_n
        + scratch.stability * STABILITY_TORQUE_NM as f32;
    car.surge_n += (surge_n - car.surge_n) * (STEP_S / SPRING_LAG_S);
    car.sway_n += (sway_n - car.sway_n) * (STEP_S / SPRING_LAG_S);
    car.yaw_rad_per_s += torque_nm * (STEP_S / spec::INERTIA_KGM2.y as f32);

    let forward_n = surge_n - DRAG_KG_PER_M as f32 * car.forward_mps * car.forward_mps;
    let (sin, cos) = sin_cos(car.heading_rad);
    let down_mps2 = -GRAVITY * road.slope * gradient_cos(road);
    let aside_mps2 = GRAVITY * road.bank_rad;
    let forward_mps2 =
        forward_n * MASS_KG.recip() + down_mps2 * cos + aside_mps2 * sin + car.leftward_mps * car.yaw_rad_per_s;
    let leftward_mps2 =
        sway_n * MASS_KG.recip() + aside_mps2 * cos - down_mps2 * sin - car.forward_mps * car.yaw_rad_per_s;
    car.forward_mps += forward_mps2 * STEP_S;
    car.leftward_mps += leftward_mps2 * STEP_S;
    scratch.heading_sin = sin;
    scratch.heading_cos = cos;
}

/// The cosine of the gradient.
#[inline(always)]
fn gradient_cos(road: &RoadSample) -> f32 {
    1.0 - 0.5 * road.slope * road.slope
}

#[inline(always)]
fn advance(car: &mut Car, scratch: &mut StepScratch, road: &RoadSample) {
    let sin = scratch.heading_sin;
    let cos = scratch.heading_cos;
    let stretch = max(1.0 - road.curvature_per_m * car.lateral_m, 0.2);
    let gained_m = (car.forward_mps * cos - car.leftward_mps * sin) * gradient_cos(road) * STEP_S / stretch;
    car.distance_m += gained_m;
    car.lateral_m += (car.forward_mps * sin + car.leftward_mps * cos) * STEP_S;
    let road_turn_rad = road.curvature_per_m * gained_m * (1.0 - 0.5 * road.bank_rad * road.bank_rad);
    car.heading_rad = clamp_abs(
        car.heading_rad + car.yaw_rad_per_s * STEP_S - road_turn_rad,
        MAX_HEADING_RAD,
    );
}
