//! An engine and a six-speed automatic gearbox with reverse.

use std::f64::consts::TAU;

use super::spec::{REDLINE_RPM, WHEEL_RADIUS_M};
use crate::{Controls, STEP_S};

/// The engine's turns for each turn of a wheel, in each forward gear, final drive included.
pub const RATIOS: [f64; 6] = [12.4, 8.5, 6.3, 4.95, 4.05, 3.4];
const REVERSE_RATIO: f64 = 12.0;
/// The engine's speed with no throttle.
pub const IDLE_RPM: f64 = 950.0;
/// The clutch slips to hold these revs when pulling away at full throttle.
pub const LAUNCH_RPM: f64 = 3800.0;
/// A higher gear is taken past this engine speed.
pub const UPSHIFT_RPM: f64 = 7200.0;
/// A lower gear is taken when it would turn the engine slower than this.
pub const DOWNSHIFT_RPM: f64 = 6100.0;
/// The engine's greatest torque, less the losses of the gearbox.
pub const PEAK_TORQUE_NM: f64 = 255.0;
/// The engine speed of the greatest torque. The torque curve is a parabola about it.
pub const PEAK_TORQUE_RPM: f64 = 5400.0;
/// This far to either side of [`PEAK_TORQUE_RPM`], the torque has fallen by [`TORQUE_FALL_SHARE`].
pub const TORQUE_BAND_RPM: f64 = 4400.0;
/// The share of the greatest torque that is lost [`TORQUE_BAND_RPM`] from its peak.
pub const TORQUE_FALL_SHARE: f64 = 0.45;
/// The rev limiter fades the torque out over this range below the red line.
pub const LIMITER_BAND_RPM: f64 = 200.0;
/// The share of the torque that reaches the wheels during a gear change.
pub const SHIFTING_TORQUE_SHARE: f64 = 0.25;
/// How long a change up takes.
pub const SHIFT_S: f64 = 0.14;
const TOP_REVERSE_MPS: f64 = 11.0;
const STANDSTILL_MPS: f64 = 0.6;
/// The brake must be held this long at a standstill, so that a stop does not turn into reversing.
const REVERSE_DELAY_S: f64 = 0.2;

/// The pedals once the gearbox has said which of them drives.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Pedals {
    pub drive: f64,
    pub brake: f64,
    pub handbrake: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Gearbox {
    /// An index into `RATIOS`.
    forward_gear: usize,
    reversing: bool,
    shifting_s: f64,
    held_s: f64,
    rpm: f64,
}

impl Gearbox {
    /// A gearbox that shows this gear and engine speed, for a replay.
    pub fn showing(gear: i8, rpm: f64) -> Self {
        Self {
            forward_gear: (gear.max(1) - 1) as usize,
            reversing: gear < 0,
            rpm,
            ..Self::default()
        }
    }
}

impl Default for Gearbox {
    fn default() -> Self {
        Self {
            forward_gear: 0,
            reversing: false,
            shifting_s: 0.0,
            held_s: 0.0,
            rpm: IDLE_RPM,
        }
    }
}

fn rpm_at(speed_mps: f64, ratio: f64) -> f64 {
    speed_mps.abs() / WHEEL_RADIUS_M * ratio * 60.0 / TAU
}

impl Gearbox {
    pub fn step(&mut self, controls: Controls, speed_mps: f64) -> Pedals {
        let throttle = f64::from(controls.throttle);
        let brake = f64::from(controls.brake);
        let wants_reverse = brake > throttle && speed_mps < STANDSTILL_MPS && !controls.handbrake;
        self.held_s = if wants_reverse { self.held_s + STEP_S } else { 0.0 };
        if self.held_s > REVERSE_DELAY_S {
            self.reversing = true;
        } else if (throttle > brake && speed_mps > -STANDSTILL_MPS) || speed_mps > 3.0 {
            self.reversing = false;
        }
        self.shift(speed_mps.max(0.0));
        let (drive, brake) = if self.reversing {
            (brake, throttle)
        } else {
            (throttle, brake)
        };
        let wanted_rpm = rpm_at(speed_mps, self.ratio()).max(IDLE_RPM + drive * (LAUNCH_RPM - IDLE_RPM));
        self.rpm += (wanted_rpm.min(REDLINE_RPM) - self.rpm) * STEP_S / 0.06;
        Pedals {
            drive,
            brake,
            handbrake: controls.handbrake,
        }
    }

    fn shift(&mut self, speed_mps: f64) {
        self.shifting_s = (self.shifting_s - STEP_S).max(0.0);
        let gear = self.forward_gear;
        if gear + 1 < RATIOS.len() && rpm_at(speed_mps, RATIOS[gear]) > UPSHIFT_RPM {
            self.forward_gear = gear + 1;
            self.shifting_s = SHIFT_S;
        } else if gear > 0 && rpm_at(speed_mps, RATIOS[gear - 1]) < DOWNSHIFT_RPM {
            self.forward_gear = gear - 1;
            self.shifting_s = 0.5 * SHIFT_S;
        }
    }

    fn ratio(&self) -> f64 {
        if self.reversing {
            REVERSE_RATIO
        } else {
            RATIOS[self.forward_gear]
        }
    }

    /// The share of the engine's torque that reaches the wheels.
    pub fn engagement(&self) -> f64 {
        if self.shifting_s > 0.0 {
            SHIFTING_TORQUE_SHARE
        } else {
            1.0
        }
    }

    /// The share of full drive at this speed, negative in reverse: it fades at the limiters.
    pub fn pull(&self, speed_mps: f64) -> f64 {
        if self.reversing {
            -(0.5 * (TOP_REVERSE_MPS + speed_mps)).clamp(0.0, 0.7)
        } else {
            self.engagement()
                * ((REDLINE_RPM - rpm_at(speed_mps.max(0.0), self.ratio())) / LIMITER_BAND_RPM).clamp(0.0, 1.0)
        }
    }

    /// The force at the tyres at full throttle, before `pull`.
    pub fn thrust_n(&self) -> f64 {
        let off_peak = (self.rpm - PEAK_TORQUE_RPM) / TORQUE_BAND_RPM;
        PEAK_TORQUE_NM * (1.0 - TORQUE_FALL_SHARE * off_peak * off_peak) * self.ratio() / WHEEL_RADIUS_M
    }

    pub fn gear(&self) -> i8 {
        if self.reversing {
            -1
        } else {
            self.forward_gear as i8 + 1
        }
    }

    pub fn rpm(&self) -> f64 {
        self.rpm
    }
}
