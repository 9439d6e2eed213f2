//! How the camera lags behind the car. It is smoothed in fixed steps, so the frame rate never changes how it moves.

use std::f64::consts::{PI, TAU};

use bevy::math::DVec2;
use bevy::prelude::*;
use hairpin_drive::STEP_S;
use hairpin_race::{Car, Event};
use hairpin_track::plan_of;

use crate::game::race::CurrentRace;

/// The time constants with which the camera turns, tilts, and settles after a jolt.
const TURN_S: f64 = 0.2;
const TILT_S: f64 = 0.25;
const JOLT_S: f64 = 0.18;
/// A car that scrapes along a wall judders by this much for each unit of its speed.
const SCRAPE_JOLT_S: f64 = 0.002;

/// The car's motion as the camera feels it.
#[derive(Clone, Copy, Default)]
pub(super) struct Sway {
    pub heading_rad: f64,
    pub slope: f64,
    pub bank_rad: f64,
    pub speed_mps: f64,
    pub jolt_m: f64,
}

/// The sway before and after the last step.
#[derive(Resource, Default)]
pub(super) struct CameraRig {
    before: Sway,
    after: Sway,
}

impl CameraRig {
    pub fn between_steps(&self, share: f64) -> Sway {
        self.before.towards(self.after, share, share)
    }
}

impl Sway {
    /// The sway of a camera with no lag, given the direction that it faces now.
    fn of_car(car: &Car, facing_rad: f64) -> Self {
        let speed_mps = car.body.forward_speed_mps().max(0.0);
        // Following the path more than the nose shows a drift from the side.
        let along = plan_of(car.body.forward() * 12.0 + car.body.velocity_mps * (speed_mps / 10.0).min(1.0));
        let frame = car.place.frame;
        let alignment = DVec2::from_angle(facing_rad).dot(DVec2::from_angle(frame.heading_rad));
        Self {
            heading_rad: along.to_angle(),
            slope: frame.slope * alignment,
            bank_rad: frame.bank_rad * alignment,
            speed_mps,
            jolt_m: 0.0,
        }
    }

    fn towards(self, other: Self, turn_share: f64, tilt_share: f64) -> Self {
        let turn_rad = (other.heading_rad - self.heading_rad + PI).rem_euclid(TAU) - PI;
        Self {
            heading_rad: self.heading_rad + turn_rad * turn_share,
            slope: self.slope.lerp(other.slope, tilt_share),
            bank_rad: self.bank_rad.lerp(other.bank_rad, tilt_share),
            speed_mps: self.speed_mps.lerp(other.speed_mps, tilt_share),
            jolt_m: self.jolt_m,
        }
    }
}

pub(super) fn catch_up(race: Res<CurrentRace>, mut rig: ResMut<CameraRig>) {
    let sway = Sway::of_car(race.car(), plan_of(race.car().body.forward()).to_angle());
    *rig = CameraRig {
        before: sway,
        after: sway,
    };
}

pub(super) fn follow_car(race: Res<CurrentRace>, mut rig: ResMut<CameraRig>) {
    let mut before = rig.after;
    for event in race.events() {
        if let Event::Carried { turn_rad } = event {
            before.heading_rad += turn_rad;
        }
    }
    let wanted = Sway::of_car(race.car(), before.heading_rad);
    let mut after = before.towards(wanted, STEP_S / TURN_S, STEP_S / TILT_S);
    after.jolt_m *= 1.0 - STEP_S / JOLT_S;
    for event in race.events() {
        if let Event::Hit { closing_mps, .. } | Event::Bumped { closing_mps } = event {
            after.jolt_m = (0.03 + 0.015 * closing_mps).min(0.2);
        }
    }
    if race.car().scrape_m.is_some() {
        after.jolt_m = after.jolt_m.max(SCRAPE_JOLT_S * wanted.speed_mps);
    }
    *rig = CameraRig { before, after };
}
