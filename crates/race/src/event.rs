//! What a step tells the owner of a race.

use bevy::prelude::*;
use glam::DVec3;
use hairpin_adapt::{Adjustment, Estimate, Outcome, Parameters, WallHit};
use serde::{Deserialize, Serialize};

/// Something that happened in a step.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// The car left a segment behind.
    Finished(Box<Finished>),
    /// The car met a wall or an obstacle. A scrape is one hit.
    Hit {
        /// Which wall, and the car's speed.
        hit: WallHit,
        /// The point of contact, in the world.
        point_m: DVec3,
        /// The part of the speed that was towards the wall.
        closing_mps: f64,
    },
    /// The car met another.
    Bumped {
        /// The speed at which the two cars closed.
        closing_mps: f64,
    },
    /// The car was put back on the road.
    Rescued(Rescue),
    /// The car passed an end of a ribbon, and was carried to the other.
    Carried {
        /// How far that turned it, seen from above.
        turn_rad: f64,
    },
}

/// A segment's outcome, and what the rule made of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finished {
    /// How the segment was driven.
    pub outcome: Outcome,
    /// What changed, and why.
    pub adjustment: Adjustment,
    /// The road's parameters after the adjustment.
    pub parameters: Parameters,
    /// The skill estimate after the adjustment, from 0 to 1.
    pub skill: f64,
    /// The traits behind the skill; only under the `flow` rule.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub estimate: Option<Estimate>,
}

/// Why a car was put back on the road.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rescue {
    /// The driver pressed reset.
    Asked,
    /// The car lay on its side or roof.
    Flipped,
    /// The car did not move, though a pedal was pressed.
    Stuck,
    /// An obstacle stopped the car.
    Crashed,
    /// The car was outside the walls or under the road.
    OffRoad,
    /// The car drove back to where the road has been dropped.
    WrongWay,
}

/// The events of the current step.
#[derive(Resource, Default, Deref, DerefMut)]
pub(crate) struct Events(Vec<Event>);
