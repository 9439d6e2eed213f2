//! What a profile keeps of a player's way so far: their races, their daily roads and what they have been taught.

use hairpin_drive::PHYSICS_VERSION;
use hairpin_levels::Day;
use serde::{Deserialize, Serialize};

use crate::{Medal, Tally};

/// Beyond this many races, every other one of the older half is forgotten, so the history still reaches the first.
const MAX_PAST_RACES: usize = 400;

/// One race on the endless road, for the plot of a player's progress.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PastRace {
    /// The day on which it was driven.
    pub day: Day,
    /// The rule's estimate of the player's skill at its end, from 0 to 1.
    pub skill: f64,
    /// The segments that were finished.
    pub segments: u32,
    /// Those of them that had no hit and no reset.
    pub clean_segments: u32,
}

impl PastRace {
    /// A race that has just ended with this tally and skill.
    pub fn new(day: Day, tally: &Tally, skill: f64) -> Self {
        Self {
            day,
            skill,
            segments: tally.segments,
            clean_segments: tally.clean_segments,
        }
    }
}

pub(crate) fn thin(history: &mut Vec<PastRace>) {
    while history.len() > MAX_PAST_RACES {
        let mut keeps = (0..).map(|index: usize| index > MAX_PAST_RACES / 2 || index.is_multiple_of(2));
        history.retain(|_| keeps.next() == Some(true));
    }
}

/// A player's best run on one daily road.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DailyResult {
    /// The time of the run.
    pub time_s: f64,
    /// The medal that it earned.
    pub medal: Option<Medal>,
    /// The version of the physics that it was driven under.
    pub physics_version: u32,
}

impl DailyResult {
    /// A run under today's physics.
    pub fn new(time_s: f64, medal: Option<Medal>) -> Self {
        Self {
            time_s,
            medal,
            physics_version: PHYSICS_VERSION,
        }
    }

    /// The quicker run under the newer physics. A medal that either has earned stays.
    pub(crate) fn best_with(self, other: Self) -> Self {
        let is_newer = other.physics_version > self.physics_version;
        let is_quicker = other.physics_version == self.physics_version && other.time_s < self.time_s;
        let best = if is_newer || is_quicker { other } else { self };
        Self {
            medal: self.medal.max(other.medal),
            ..best
        }
    }
}

/// Something that the game teaches once, when it is first needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Lesson {
    /// Taught before the first corner.
    Steering,
    /// Taught before the first corner that the car is too fast for.
    Braking,
    /// Taught before the first sharp corner after that.
    Handbrake,
    /// Taught after the first hard crash.
    Rewind,
}
