//! The two kinds of car, and what a driver knows of how each responds.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::cuboid;
use super::spec::{MASS_KG, WHEELBASE_M};
use super::steering::{
    LIMIT_UNDERSTEER_RAD, LINEAR_UNDERSTEER_RAD, LOCK_GRIP_FACTOR, LOCK_SLIP_RAD, MAX_GRIP_USED, MAX_LOCK_RAD,
};
use crate::GRAVITY_MPS2;

/// Which physics moves the car.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum CarKind {
    /// A light rear-drive sports car on slip-based tyres.
    #[default]
    Road,
    /// The sliding block of Bird, Feltwell and Cielniak 2012.
    Cuboid,
}

impl CarKind {
    /// Every car.
    pub const ALL: [CarKind; 2] = [CarKind::Road, CarKind::Cuboid];

    /// The name used on the command line and in files.
    pub fn name(self) -> &'static str {
        match self {
            CarKind::Road => "road",
            CarKind::Cuboid => "cuboid",
        }
    }

    /// The sideways acceleration that the car holds in a steady turn on level road.
    #[inline]
    pub fn grip_mps2(self) -> f64 {
        match self {
            CarKind::Road => 1.06 * GRAVITY_MPS2,
            CarKind::Cuboid => cuboid::SLIDING_FORCE_N / MASS_KG,
        }
    }

    /// The steering angle of a full input. It shrinks with speed to a little more than the tyres can use.
    pub(crate) fn lock_rad(self, speed_mps: f64) -> f64 {
        let geometric_rad = WHEELBASE_M * LOCK_GRIP_FACTOR * self.grip_mps2() / (speed_mps * speed_mps).max(1.0);
        match self {
            CarKind::Road => (geometric_rad + LOCK_SLIP_RAD).min(MAX_LOCK_RAD),
            CarKind::Cuboid => geometric_rad.min(cuboid::FULL_LOCK_RAD),
        }
    }

    /// The steering input that holds a curvature: what a driver learns in the first minutes.
    pub(crate) fn steer_for(self, curvature_per_m: f64, speed_mps: f64, bank_mps2: f64) -> f64 {
        let lateral_mps2 = curvature_per_m * speed_mps * speed_mps - bank_mps2;
        let used = (lateral_mps2 / self.grip_mps2()).clamp(-MAX_GRIP_USED, MAX_GRIP_USED);
        let understeer_rad = match self {
            CarKind::Road => LINEAR_UNDERSTEER_RAD * used + LIMIT_UNDERSTEER_RAD * used.powi(5),
            CarKind::Cuboid => 0.0,
        };
        (WHEELBASE_M * curvature_per_m + understeer_rad) / self.lock_rad(speed_mps)
    }

    /// The brake pedal that gives a deceleration.
    pub(crate) fn brake_for(self, deceleration_mps2: f64, speed_mps: f64) -> f64 {
        let full_n = match self {
            CarKind::Road => super::road::BRAKE_FORCE_N,
            CarKind::Cuboid => cuboid::BRAKING_KG_PER_S * speed_mps.max(1.0),
        };
        deceleration_mps2 * MASS_KG / full_n
    }

    /// The deceleration with no pedal pressed, on level road.
    pub(crate) fn coasting_mps2(self, speed_mps: f64) -> f64 {
        let resistance_n = match self {
            CarKind::Road => super::road::coasting_n(speed_mps),
            CarKind::Cuboid => cuboid::coasting_n(speed_mps),
        };
        resistance_n / MASS_KG
    }
}

impl fmt::Display for CarKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A name that is not a car's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no car `{0}`; the cars are {names}", names = CarKind::ALL.map(CarKind::name).join(", "))]
pub struct UnknownCar(String);

impl FromStr for CarKind {
    type Err = UnknownCar;

    fn from_str(name: &str) -> Result<Self, UnknownCar> {
        CarKind::ALL
            .into_iter()
            .find(|kind| kind.name() == name)
            .ok_or_else(|| UnknownCar(name.into()))
    }
}
