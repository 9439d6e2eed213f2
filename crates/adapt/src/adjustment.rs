//! The changes that a rule makes to the road, and their reasons.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Parameter;

/// What one outcome did to the road that is still to be made.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Adjustment {
    /// The changes, in the order in which they were made.
    pub changes: Vec<Change>,
}

/// One step of one parameter. `from` equals `to` when it was held at a limit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Change {
    /// What changed.
    pub parameter: Parameter,
    /// The old value, in the parameter's unit.
    pub from: f64,
    /// The new value.
    pub to: f64,
    /// Why the parameter changed.
    pub reason: Reason,
}

/// Why a parameter changed. It displays as a sentence for the player.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reason {
    /// A hit on the straight.
    HitOnStraight,
    /// A hit in the curve before the straight.
    HitInCurve,
    /// A reset on the straight or in the curve before it.
    Reset,
    /// No hit.
    NoHit,
    /// An outside hit above the nominal speeds.
    FastOutsideHit,
    /// No outside hit above the nominal speeds.
    NoFastOutsideHit,
    /// A curve entered below the nominal speeds.
    SlowEntry,
    /// A curve entered at or above the nominal speeds.
    BriskEntry,
    /// A hit on the inside wall.
    InsideHit,
    /// An outside hit within the nominal speeds.
    NominalOutsideHit,
    /// The skill is above the threshold.
    HighSkill,
    /// The skill is not above the threshold.
    LowSkill,
    /// No hit, but very nearly.
    NearMiss,
    /// No hit, but less clearance or a less even pace than expected.
    Unsteady,
}

impl fmt::Display for Reason {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Reason::HitOnStraight => "you hit a wall on the straight",
            Reason::HitInCurve => "you hit a wall in the last curve",
            Reason::Reset => "your car was put back on the road",
            Reason::NoHit => "you kept off the walls",
            Reason::FastOutsideHit => "you hit the outside wall too fast",
            Reason::NoFastOutsideHit => "you did not overshoot the curve",
            Reason::SlowEntry => "you entered the curve slowly",
            Reason::BriskEntry => "you carried speed into the curve",
            Reason::InsideHit => "you hit the inside wall",
            Reason::NominalOutsideHit => "you ran wide at a fair speed",
            Reason::HighSkill => "your skill is high enough to head downhill",
            Reason::LowSkill => "your skill is not yet high enough to head downhill",
            Reason::NearMiss => "you all but touched a wall",
            Reason::Unsteady => "you were less steady than expected",
        })
    }
}
