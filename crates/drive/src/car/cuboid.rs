//! The `cuboid` car: Table 1 of Bird, Feltwell and Cielniak 2012, force by force.
//!
//! Taken literally, Table 2 brakes at 259 g. Its four force coefficients are read here as including
//! a frame rate of 60. The paper gives no engine force and no yaw damping; those are our choice.

use glam::DVec3;

use super::mechanics::{Mechanics, resist_n};
use super::spec::{LENGTH_M, MASS_KG, WHEELBASE_M};
use super::springs::Contact;
use crate::{Body, GRAVITY_MPS2, Wrench};

const FRAME_RATE: f64 = 60.0;
pub(super) const BRAKING_KG_PER_S: f64 = 1e5 / FRAME_RATE;
const STEERING_KG_PER_S: f64 = 3e4 / FRAME_RATE;
const DRAG_KG_PER_M: f64 = 300.0 / FRAME_RATE;
pub(super) const SLIDING_FORCE_N: f64 = 1e6 / FRAME_RATE;
/// The friction with the road, static and dynamic alike.
const FRICTION_N: f64 = 0.3 * GRAVITY_MPS2 * MASS_KG;

const FIRST_GEAR_FORCE_N: f64 = 13_000.0;
const FORCE_LOST_A_GEAR_N: f64 = 500.0;
/// Yaw damping is set so that the full steering force turns on this radius, at any speed.
const TIGHTEST_RADIUS_M: f64 = 10.0;
const YAW_DAMPING_NMS: f64 = STEERING_KG_PER_S * 0.5 * LENGTH_M * TIGHTEST_RADIUS_M;
pub(super) const FULL_LOCK_RAD: f64 = WHEELBASE_M / TIGHTEST_RADIUS_M;
/// The paper has no handbrake. Ours doubles the friction and keeps this share of the sliding force.
const HANDBRAKE_GRIP_SHARE: f64 = 0.4;

pub(super) fn coasting_n(speed_mps: f64) -> f64 {
    DRAG_KG_PER_M * speed_mps * speed_mps + FRICTION_N
}

pub(super) fn add_forces(car: &mut Mechanics, body: &Body, contacts: &[Option<Contact>; 4], wrench: &mut Wrench) {
    let forward = body.forward();
    let left = body.left();
    let up = body.up();
    let speed_mps = body.forward_speed_mps();
    let side_mps = body.velocity_mps.dot(left);
    let pedals = car.pedals;
    let drag_n = DRAG_KG_PER_M * speed_mps * speed_mps;
    if contacts.iter().all(Option::is_none) {
        wrench.force_n -= forward * drag_n.copysign(speed_mps);
        return;
    }
    let weight_n: DVec3 = DVec3::NEG_Y * GRAVITY_MPS2 * MASS_KG + wrench.force_n;
    let gear_force_n = FIRST_GEAR_FORCE_N - FORCE_LOST_A_GEAR_N * f64::from(car.gearbox.gear().abs() - 1);
    let engine_n = pedals.drive * car.gearbox.pull(speed_mps) * gear_force_n;
    let friction_n = if pedals.handbrake { 2.0 * FRICTION_N } else { FRICTION_N };
    let resisting_n = pedals.brake * BRAKING_KG_PER_S * speed_mps.abs() + drag_n + friction_n;
    wrench.force_n +=
        forward * (engine_n + resist_n(resisting_n, speed_mps, MASS_KG, engine_n + weight_n.dot(forward)));

    let steering_n = STEERING_KG_PER_S * speed_mps * car.steering_rad / FULL_LOCK_RAD;
    wrench.push(left * steering_n, forward * 0.5 * LENGTH_M);
    let sliding_n = SLIDING_FORCE_N * (1.0 - car.grip_loss) * if pedals.handbrake { HANDBRAKE_GRIP_SHARE } else { 1.0 };
    wrench.force_n += left * resist_n(sliding_n, side_mps, MASS_KG, steering_n + weight_n.dot(left));
    wrench.torque_nm -= up * body.spin_rad_per_s.dot(up) * YAW_DAMPING_NMS;
    for wheel in &mut car.wheels {
        wheel.skid = ((side_mps.abs() - 0.5) / 2.0).clamp(0.0, 1.0);
        wheel.roll(speed_mps);
    }
}
