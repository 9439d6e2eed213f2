//! All that a machine needs to hold one drive, with none of the protocol's names.

use hairpin_adapt::{Challenge, Rule, Tuning};
use hairpin_drive::{Assists, CarKind, PHYSICS_VERSION};
use hairpin_track::Circuit;
use serde::{Deserialize, Serialize};

use super::{Course, Extras, Protocol};
use crate::record::Slot;

/// One participant's drive under one condition, in a form that can be sent to a browser.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DriveOrder {
    /// The version of the physics that it must be driven under.
    pub physics_version: u32,
    /// The seed of the road and its landscape.
    pub seed: u64,
    /// The kind of car.
    pub car: CarKind,
    /// The car's driving aids.
    pub assists: Assists,
    /// Whether the game works the throttle.
    pub auto_throttle: bool,
    /// What is added to the plain game.
    #[serde(default)]
    pub extras: Extras,
    /// The road.
    pub road: DriveRoad,
    /// The number of laps of a circuit, or of segments of an endless road.
    pub length: u32,
}

/// The road of a [`DriveOrder`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum DriveRoad {
    /// An endless road that this rule builds, with this challenge and these constants.
    Endless(Rule, Challenge, Box<Tuning>),
    /// Laps of this circuit.
    Laps(Circuit),
}

impl Protocol {
    /// The order for a drive that a participant was given, unless the protocol lacks its condition or circuit.
    pub fn drive_order(&self, slot: &Slot) -> Option<DriveOrder> {
        let condition = self.condition(&slot.condition)?;
        let (road, length) = match &condition.course {
            Course::Endless {
                rule,
                challenge,
                tuning,
                segments,
            } => (DriveRoad::Endless(*rule, *challenge, tuning.clone()), *segments),
            Course::Laps { laps, .. } => {
                let entrant = self.circuits.get(slot.circuit.as_ref()?)?;
                (DriveRoad::Laps(entrant.level.circuit.clone()), *laps)
            }
        };
        Some(DriveOrder {
            physics_version: PHYSICS_VERSION,
            seed: slot.seed,
            car: condition.car,
            assists: condition.assists,
            auto_throttle: condition.auto_throttle,
            extras: condition.extras,
            road,
            length,
        })
    }
}
