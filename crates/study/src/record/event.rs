//! The lines of a record after the first.

use hairpin_drive::first_physics_version;
use serde::{Deserialize, Serialize};

use super::answer::Answer;
use super::drive::{Conduct, Finish, Segment};

/// A line of a participant's file after the first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Event {
    Answer(Answer),
    Instructed {},
    /// A text page was read.
    Read {
        page: String,
        condition: Option<String>,
    },
    /// The group of someone who did not drive at the kiosk.
    Assigned {
        condition: String,
    },
    Decided(Decision),
    Began {
        condition: String,
    },
    Segment(Segment),
    Lap {
        time_s: f64,
    },
    Finished {
        #[serde(flatten)]
        finish: Finish,
        #[serde(flatten)]
        conduct: Conduct,
    },
    Resumed {
        protocol_hash: String,
        hairpin_version: String,
        #[serde(default = "first_physics_version")]
        physics_version: u32,
    },
    Stopped {},
    Completed {},
}

impl Event {
    /// Whether the participant caused this at a kiosk, and not the researcher afterwards.
    pub fn is_from_sitting(&self) -> bool {
        match self {
            Event::Answer(answer) => !answer.is_typed_in(),
            Event::Assigned { .. } | Event::Decided(_) => false,
            _ => true,
        }
    }
}

/// A researcher's decision on whether a participant is analysed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Decision {
    /// Counts the decisions on this participant, so that merged folders agree on the latest.
    pub revision: u32,
    pub verdict: Verdict,
    pub reason: String,
}

/// Where two folders decide at the same revision, the verdict that is later in this list holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Verdict {
    /// The participant is analysed, even if they failed an attention check.
    Kept,
    /// An exclusion is taken back, and the attention checks decide again.
    Undone,
    Excluded,
}

impl Decision {
    /// Of two decisions, that of the higher rank holds.
    pub fn rank(&self) -> (u32, Verdict, &str) {
        (self.revision, self.verdict, &self.reason)
    }
}
