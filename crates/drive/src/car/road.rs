//! The `road` car: rear drive, four tyres, air drag and the electronic aids.

use glam::{DVec2, DVec3};

use super::mechanics::{Mechanics, resist_n};
use super::spec::MASS_KG;
use super::springs::{Contact, static_load_n};
use super::tyre::{self, Demand};
use crate::{Assists, Body, GRAVITY_MPS2, STEP_S, Wrench};

/// The braking force at full pedal: a little more than the tyres can take.
pub const BRAKE_FORCE_N: f64 = 15_000.0;
/// The front axle's share of the braking force.
pub const FRONT_BRAKE_SHARE: f64 = 0.7;
const HANDBRAKE_FORCE_N: f64 = 4_000.0;
/// Half the air's density times the drag area.
pub const DRAG_KG_PER_M: f64 = 0.45;
/// The rolling resistance of all four tyres together.
pub const ROLLING_FORCE_N: f64 = 160.0;
/// The engine's braking force with the throttle closed.
pub const ENGINE_BRAKING_N: f64 = 450.0;
/// Past this drift the front wheels trail into the slide, as castor makes real ones do.
pub const CASTOR_FROM_RAD: f64 = 0.09;
/// How far castor turns the front wheels, for each unit of drift past [`CASTOR_FROM_RAD`].
pub const CASTOR_GAIN: f64 = 1.1;
/// The furthest that steering and castor together turn the front wheels.
pub const MAX_WHEEL_ANGLE_RAD: f64 = 0.9;
/// Stability control leaves less drift than this alone.
pub const STABILITY_FROM_RAD: f64 = 0.1;
/// A drift that was asked for is left alone up to this angle.
const MAX_ASKED_DRIFT_RAD: f64 = 0.45;
/// The greatest torque with which stability control turns the nose.
pub const STABILITY_TORQUE_NM: f64 = 6_000.0;
/// Stability control acts on the drift that it expects this far ahead.
pub const STABILITY_LEAD_S: f64 = 0.15;
/// Stability control expects a drift to grow no faster than this.
pub const MAX_DRIFT_GROWTH_RAD_PER_S: f64 = 3.0;
/// Stability control works at its hardest once the drift is this much more than it allows.
pub const STABILITY_BAND_RAD: f64 = 0.15;
/// The share of the throttle that stability control takes away at its hardest.
pub const STABILITY_THROTTLE_CUT: f64 = 0.7;

pub(super) fn coasting_n(speed_mps: f64) -> f64 {
    DRAG_KG_PER_M * speed_mps * speed_mps + ROLLING_FORCE_N + ENGINE_BRAKING_N
}

pub(super) fn add_forces(
    car: &mut Mechanics,
    assists: Assists,
    body: &Body,
    contacts: &[Option<Contact>; 4],
    wrench: &mut Wrench,
) {
    let speed_mps = body.forward_speed_mps();
    let drift_rad = body.drift_rad();
    let pedals = car.pedals;
    car.drifting = pedals.handbrake || (car.drifting && drift_rad.abs() > STABILITY_FROM_RAD);
    if speed_mps > 2.0 {
        let castor_rad = drift_rad - drift_rad.clamp(-CASTOR_FROM_RAD, CASTOR_FROM_RAD);
        car.steering_rad =
            (car.steering_rad + CASTOR_GAIN * castor_rad).clamp(-MAX_WHEEL_ANGLE_RAD, MAX_WHEEL_ANGLE_RAD);
    }
    let stability = if assists.stability {
        stability_effort(car, body)
    } else {
        0.0
    };
    car.drift_rad = drift_rad;
    let drive_n = pedals.drive
        * (1.0 - STABILITY_THROTTLE_CUT * stability.abs())
        * car.gearbox.pull(speed_mps)
        * car.gearbox.thrust_n();
    let rear_load_n: f64 = contacts[2..].iter().flatten().map(|contact| contact.load_n).sum();
    let (sin, cos) = car.steering_rad.sin_cos();
    let nose = body.forward();
    let left = body.left();

    for (index, contact) in contacts.iter().enumerate() {
        let Some(contact) = contact else { continue };
        let is_front = index < 2;
        let heading: DVec3 = if is_front { nose * cos + left * sin } else { nose };
        let across = contact.normal.cross(heading).normalize();
        let along = across.cross(contact.normal);
        let hub_mps = body.velocity_at_mps(contact.arm_m);
        let slide_mps = DVec2::new(hub_mps.dot(along), hub_mps.dot(across));

        let mut brake_n = 0.25 * ROLLING_FORCE_N;
        let mut wheel_drive_n = 0.0;
        if is_front {
            brake_n += 0.5 * FRONT_BRAKE_SHARE * BRAKE_FORCE_N * pedals.brake;
        } else {
            // A limited-slip differential sends drive to the wheel that has the load.
            let share = contact.load_n / rear_load_n;
            brake_n += share * (1.0 - FRONT_BRAKE_SHARE) * BRAKE_FORCE_N * pedals.brake;
            brake_n += share * ENGINE_BRAKING_N * (1.0 - pedals.drive);
            brake_n += if pedals.handbrake { HANDBRAKE_FORCE_N } else { 0.0 };
            wheel_drive_n = share * drive_n;
        }
        // An eighth of the mass, not a quarter: a force at road level also pitches the body.
        let downhill_n = -along.y * GRAVITY_MPS2 * MASS_KG * if is_front || !pedals.handbrake { 0.25 } else { 0.5 };
        let wanted_n = wheel_drive_n + resist_n(brake_n, slide_mps.x, MASS_KG / 8.0, wheel_drive_n + downhill_n);
        let demand = match (wanted_n * wheel_drive_n > 0.0, assists) {
            _ if pedals.handbrake && !is_front && slide_mps.length() > 4.0 => Demand::Locked,
            (true, Assists { traction: true, .. }) if !car.drifting => Demand::Aided(wanted_n),
            (true, _) => Demand::Driven(wanted_n),
            (false, Assists { abs: true, .. }) => Demand::Aided(wanted_n),
            (false, _) => Demand::Braked(wanted_n),
        };
        let mut tyre = if is_front { tyre::FRONT } else { tyre::REAR };
        tyre.friction *= 1.0 - car.grip_loss;
        let grip = tyre.grip(contact.load_n, static_load_n(index), slide_mps, demand);
        wrench.push(along * grip.force_n.x + across * grip.force_n.y, contact.arm_m);
        car.wheels[index].skid = grip.skid;
        car.wheels[index].roll(grip.tread_mps);
    }
    wrench.force_n -= body.velocity_mps * body.speed_mps() * DRAG_KG_PER_M;
    if contacts.iter().any(Option::is_some) {
        wrench.torque_nm += body.up() * stability * STABILITY_TORQUE_NM;
    }
}

/// How hard stability control turns the nose towards the direction of travel, from -1 (right) to 1 (left).
fn stability_effort(car: &Mechanics, body: &Body) -> f64 {
    let allowed_rad = if car.drifting {
        MAX_ASKED_DRIFT_RAD
    } else {
        STABILITY_FROM_RAD
    };
    let growth_rad_per_s = (body.drift_rad() - car.drift_rad) / STEP_S;
    let coming_rad = body.drift_rad()
        + STABILITY_LEAD_S * growth_rad_per_s.clamp(-MAX_DRIFT_GROWTH_RAD_PER_S, MAX_DRIFT_GROWTH_RAD_PER_S);
    let excess_rad = coming_rad - coming_rad.clamp(-allowed_rad, allowed_rad);
    if body.forward_speed_mps() > 5.0 {
        (excess_rad / STABILITY_BAND_RAD).clamp(-1.0, 1.0)
    } else {
        0.0
    }
}
