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
    /// The researcher leaves the participant out of the analysis.
    Excluded {
        /// Tells this exclusion from one that another folder has made.
        key: String,
        reason: String,
    },
    /// The researcher takes the participant back in.
    Included {
        /// The keys of the exclusions that end.
        lifts: Vec<String>,
        overrules_checks: bool,
        reason: String,
    },
    Began {
        condition: String,
        /// Online, it tells this attempt from one that another tab has begun.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        key: Option<String>,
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
            Event::Assigned { .. } => false,
            other => !other.is_decision(),
        }
    }

    /// Whether this says only if the participant is analysed.
    pub fn is_decision(&self) -> bool {
        matches!(self, Event::Excluded { .. } | Event::Included { .. })
    }
}
