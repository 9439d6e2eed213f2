//! Engine, loads, tyres and aids, and the motion that they give, by semi-implicit Euler steps.

use hairpin_drive::shared::*;
use hairpin_drive::{CarKind, GRAVITY_MPS2, spec};

use crate::lanes::{Car, Cars, Midway, Midways, Sight, Sights};
use crate::maths::{max, min, pick, sin_cos, within};
use crate::{STEP_S, tyre};

const MASS_KG: f32 = spec::MASS_KG as f32;
const FRONT_M: f32 = spec::FRONT_AXLE_M as f32;
const REAR_M: f32 = spec::REAR_AXLE_M as f32;
const GRAVITY: f32 = GRAVITY_MPS2 as f32;
const RPM_PER_MPS: f32 = (60.0 / std::f64::consts::TAU / spec::WHEEL_RADIUS_M) as f32;
/// Slower than this, slip angles are taken as at this speed. The longer step needs more than the game's.
const SLOWEST_MPS: f32 = 7.0;
/// How long the springs take to move load.
const SPRING_LAG_S: f32 = 0.08;
/// A car that is turned further than this is stuck, and will be reset.
const MOST_HEADING_RAD: f32 = 1.3;

#[inline(always)]
pub(crate) fn lock_rad(speed_mps: f32) -> f32 {
    let reach = (spec::WHEELBASE_M * 1.18 * CarKind::Road.grip_mps2()) as f32;
    min(reach / max(speed_mps * speed_mps, 1.0) + 0.04, 0.6)
}

/// The lowest gear that keeps the engine under some revs.
#[inline(always)]
fn ratio_under(rpm: f64, speed_mps: f32) -> f32 {
    let mut ratio = RATIOS[0] as f32;
    for gears in RATIOS.windows(2) {
        ratio = pick(speed_mps > (rpm / gears[0]) as f32 / RPM_PER_MPS, gears[1] as f32, ratio);
    }
    ratio
}

#[inline(always)]
fn thrust_n(car: &mut Car, throttle: f32) -> f32 {
    let speed_mps = car.forward_mps;
    let ratio = max(min(car.gear_ratio, ratio_under(UPSHIFT_RPM, speed_mps)), ratio_under(DOWNSHIFT_RPM, speed_mps));
    car.shifting_s = pick(ratio < car.gear_ratio, SHIFT_S as f32, car.shifting_s - STEP_S);
    car.gear_ratio = ratio;
    let wheel_rpm = speed_mps * ratio * RPM_PER_MPS;
    let off_peak =
        (max(wheel_rpm, IDLE_RPM as f32 + throttle * (LAUNCH_RPM - IDLE_RPM) as f32) - 5400.0) * (1.0 / 4400.0);
    let pull =
        pick(car.shifting_s > 0.001, 0.25, 1.0) * min(max((spec::REDLINE_RPM as f32 - wheel_rpm) * 0.005, 0.0), 1.0);
    throttle * pull * (PEAK_TORQUE_NM / spec::WHEEL_RADIUS_M) as f32 * (1.0 - 0.45 * off_peak * off_peak) * ratio
}

/// Front and rear, each left and right.
#[inline(always)]
fn loads_n(car: &Car, sight: &Sight) -> [[f32; 2]; 2] {
    let pressing_per_m = sight.curvature_per_m * sight.bank_rad - sight.crest_per_m;
    let upright = 1.0 - 0.5 * (sight.bank_rad * sight.bank_rad + sight.slope * sight.slope);
    let weight = min(max(upright + car.forward_mps * car.forward_mps * pressing_per_m * GRAVITY.recip(), 0.05), 3.0);
    let back_n = car.surge_n * (0.5 * spec::CENTRE_HEIGHT_M / spec::WHEELBASE_M) as f32;
    let right_n = car.sway_n * (0.5 * spec::CENTRE_HEIGHT_M / spec::HALF_TRACK_M) as f32;
    let pair = |each_n: f32, moved_n: f32| [max(each_n - moved_n, 1.0), max(each_n + moved_n, 1.0)];
    [
        pair(weight * static_load_n(0) as f32 - back_n, right_n * FRONT_ROLL_SHARE as f32),
        pair(weight * static_load_n(2) as f32 + back_n, right_n * (1.0 - FRONT_ROLL_SHARE) as f32),
    ]
}

/// One step of the first `USED` cars. A whole step is one long chain of operations that wait for each other, so it goes
/// in stages that are short enough for the processor to overlap those of several vectors.
#[inline(always)]
pub(crate) fn step<const USED: usize>(cars: &mut Cars, midways: &mut Midways, sights: &Sights) {
    macro_rules! in_turn {
        ($($stage:ident),*) => {$(
            for lane in 0..USED {
                let (mut car, mut midway) = (cars.get(lane), midways.get(lane));
                $stage(&mut car, &mut midway, &sights.get(lane));
                cars.set(lane, car);
                midways.set(lane, midway);
            }
        )*};
    }
    in_turn!(steer, press, slip, load, grip, push, advance);
}

#[inline(always)]
fn steer(car: &mut Car, midway: &mut Midway, _: &Sight) {
    let drift_rad = within(car.leftward_mps / max(car.forward_mps, SLOWEST_MPS), 1.0);
    let coming_rad = drift_rad + STABILITY_LEAD_S as f32 * within((drift_rad - car.drift_rad) * STEP_S.recip(), 3.0);
    midway.catching = within((coming_rad - within(coming_rad, STABILITY_FROM_RAD as f32)) * (1.0 / 0.15), 1.0);
    car.drift_rad = drift_rad;
    let castor_rad = 1.1 * (drift_rad - within(drift_rad, CASTOR_FROM_RAD as f32));
    (midway.wheel_sin, midway.wheel_cos) = sin_cos(within(car.steer * lock_rad(car.forward_mps) + castor_rad, 0.9));
}

#[inline(always)]
fn press(car: &mut Car, midway: &mut Midway, _: &Sight) {
    let throttle = max(car.pedal, 0.0) * impact::power_share(car.cut_s, car.forward_mps);
    car.cut_s = impact::cut_after_step_s(car.cut_s, max(car.pedal, 0.0), car.steer, STEP_S);
    let brake_n = max(-car.pedal, 0.0) * BRAKE_FORCE_N as f32;
    // Nothing that resists may send the car back.
    let resisting = -within(car.forward_mps * 2.0, 1.0);
    let rolling_n = 0.25 * ROLLING_FORCE_N as f32;
    midway.front_wanted_n = resisting * (rolling_n + 0.5 * FRONT_BRAKE_SHARE as f32 * brake_n);
    let rear_brake_n =
        (1.0 - FRONT_BRAKE_SHARE) as f32 * brake_n + ENGINE_BRAKING_N as f32 * (1.0 - throttle) + 2.0 * rolling_n;
    midway.rear_wanted_n = thrust_n(car, throttle) * (1.0 - 0.7 * midway.catching.abs()) + resisting * rear_brake_n;
}

#[inline(always)]
fn slip(car: &mut Car, midway: &mut Midway, _: &Sight) {
    let (speed_mps, sin, cos) = (car.forward_mps, midway.wheel_sin, midway.wheel_cos);
    let nose_mps = car.leftward_mps + FRONT_M * car.yaw_rad_per_s;
    let front_across = FRONT.stiffness_per_rad as f32 * (speed_mps * sin - nose_mps * cos);
    midway.front_share = tyre::cornering_share(front_across, max(speed_mps * cos + nose_mps * sin, SLOWEST_MPS));
    let rear_across = REAR.stiffness_per_rad as f32 * (REAR_M * car.yaw_rad_per_s - car.leftward_mps);
    midway.rear_share = tyre::cornering_share(rear_across, max(speed_mps, SLOWEST_MPS));
}

#[inline(always)]
fn load(car: &mut Car, midway: &mut Midway, sight: &Sight) {
    midway.front_spare = tyre::spare_share(FRONT, midway.front_share);
    midway.rear_spare = tyre::spare_share(REAR, midway.rear_share);
    let [front_n, rear_n] = loads_n(car, sight);
    let (front_static_n, rear_static_n) = (static_load_n(0) as f32, static_load_n(2) as f32);
    midway.front_left_limit_n = tyre::limit_n(FRONT, front_static_n, front_n[0]);
    midway.front_right_limit_n = tyre::limit_n(FRONT, front_static_n, front_n[1]);
    midway.rear_left_limit_n = tyre::limit_n(REAR, rear_static_n, rear_n[0]);
    midway.rear_right_limit_n = tyre::limit_n(REAR, rear_static_n, rear_n[1]);
    let by_load = midway.rear_wanted_n / (rear_n[0] + rear_n[1]);
    (midway.rear_left_n, midway.rear_right_n) = (by_load * rear_n[0], by_load * rear_n[1]);
}

#[inline(always)]
fn grip(_: &mut Car, midway: &mut Midway, _: &Sight) {
    let Midway { front_share, front_spare, front_wanted_n, rear_share, rear_spare, .. } = *midway;
    let front = [
        tyre::force_n(midway.front_left_limit_n, front_share, front_spare, front_wanted_n),
        tyre::force_n(midway.front_right_limit_n, front_share, front_spare, front_wanted_n),
    ];
    let rear = [
        tyre::force_n(midway.rear_left_limit_n, rear_share, rear_spare, midway.rear_left_n),
        tyre::force_n(midway.rear_right_limit_n, rear_share, rear_spare, midway.rear_right_n),
    ];
    (midway.front_along_n, midway.front_across_n) = (front[0][0] + front[1][0], front[0][1] + front[1][1]);
    (midway.rear_left_n, midway.rear_right_n, midway.tail_n) = (rear[0][0], rear[1][0], rear[0][1] + rear[1][1]);
    midway.uneven_n = front[1][0] - front[0][0] + rear[1][0] - rear[0][0];
}

#[inline(always)]
fn push(car: &mut Car, midway: &mut Midway, sight: &Sight) {
    let Midway { front_along_n: along_n, front_across_n: across_n, wheel_sin, wheel_cos, tail_n, .. } = *midway;
    let nose_n = along_n * wheel_sin + across_n * wheel_cos;
    let surge_n = along_n * wheel_cos - across_n * wheel_sin + midway.rear_left_n + midway.rear_right_n;
    let sway_n = nose_n + tail_n;
    let torque_nm = FRONT_M * nose_n - REAR_M * tail_n
        + spec::HALF_TRACK_M as f32 * midway.uneven_n
        + midway.catching * STABILITY_TORQUE_NM as f32;
    car.surge_n += (surge_n - car.surge_n) * (STEP_S / SPRING_LAG_S);
    car.sway_n += (sway_n - car.sway_n) * (STEP_S / SPRING_LAG_S);
    car.yaw_rad_per_s += torque_nm * (STEP_S / spec::INERTIA_KGM2.y as f32);

    let forward_n = surge_n - DRAG_KG_PER_M as f32 * car.forward_mps * car.forward_mps;
    let (sin, cos) = sin_cos(car.heading_rad);
    let (down_mps2, aside_mps2) = (-GRAVITY * sight.slope * level(sight), GRAVITY * sight.bank_rad);
    let forward_mps2 =
        forward_n * MASS_KG.recip() + down_mps2 * cos + aside_mps2 * sin + car.leftward_mps * car.yaw_rad_per_s;
    let leftward_mps2 =
        sway_n * MASS_KG.recip() + aside_mps2 * cos - down_mps2 * sin - car.forward_mps * car.yaw_rad_per_s;
    car.forward_mps += forward_mps2 * STEP_S;
    car.leftward_mps += leftward_mps2 * STEP_S;
    (midway.heading_sin, midway.heading_cos) = (sin, cos);
}

/// The cosine of the gradient.
#[inline(always)]
fn level(sight: &Sight) -> f32 {
    1.0 - 0.5 * sight.slope * sight.slope
}

#[inline(always)]
fn advance(car: &mut Car, midway: &mut Midway, sight: &Sight) {
    let (sin, cos) = (midway.heading_sin, midway.heading_cos);
    let stretch = max(1.0 - sight.curvature_per_m * car.lateral_m, 0.2);
    let gained_m = (car.forward_mps * cos - car.leftward_mps * sin) * level(sight) * STEP_S / stretch;
    car.distance_m += gained_m;
    car.lateral_m += (car.forward_mps * sin + car.leftward_mps * cos) * STEP_S;
    let road_turn_rad = sight.curvature_per_m * gained_m * (1.0 - 0.5 * sight.bank_rad * sight.bank_rad);
    car.heading_rad = within(car.heading_rad + car.yaw_rad_per_s * STEP_S - road_turn_rad, MOST_HEADING_RAD);
}
