//! The first line of a record: who it is of, and what they were given to drive.

use hairpin_drive::first_physics_version;
use serde::{Deserialize, Serialize};

/// Where a record came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Origin {
    /// A person at the kiosk.
    Kiosk,
    /// Someone trying the study out.
    Pilot,
    /// An imported form.
    Paper,
    /// A simulated participant of a dry run.
    Simulated,
    /// Someone who withdrew, of whom only the id, identity and seed are left.
    Withdrawn,
    /// A person who took part from a link.
    Online,
}

impl Origin {
    /// The word for this origin in records and tables.
    pub fn name(self) -> &'static str {
        match self {
            Origin::Kiosk => "kiosk",
            Origin::Pilot => "pilot",
            Origin::Paper => "paper",
            Origin::Simulated => "simulated",
            Origin::Withdrawn => "withdrawn",
            Origin::Online => "online",
        }
    }

    /// Whether this is a real person whose data counts.
    pub(crate) fn is_participant(self) -> bool {
        matches!(self, Origin::Kiosk | Origin::Paper | Origin::Online)
    }
}

/// One drive that a participant was given.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Slot {
    /// The condition's name in the protocol.
    pub condition: String,
    /// The seed of the road.
    pub seed: u64,
    /// The circuit that was chosen from the condition's pool, or `None` on an endless road.
    pub circuit: Option<String>,
}

/// The first line of a participant's file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Header {
    pub format: String,
    pub version: u32,
    pub id: String,
    /// Tells this record, and its copies, from any other with the same id.
    /// Simulated participants and records from before version 3 have none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub identity: Option<String>,
    /// After the withdrawal of someone who had no identity: what their copies can still be known by.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fingerprint: Option<Fingerprint>,
    pub origin: Origin,
    pub protocol_hash: String,
    pub hairpin_version: String,
    /// The physics of every drive until the sitting is resumed. A merge writes a version 1 header back as it was.
    #[serde(default = "first_physics_version", skip_serializing_if = "is_first_physics")]
    pub physics_version: u32,
    pub seed: u64,
    /// The warm-up, if any, then the conditions in the order of driving.
    pub slots: Vec<Slot>,
    /// For someone who took part from a link: the hash of the token by which their browser reaches this record.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub access: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub browser: Option<Browser>,
}

/// The device of someone who takes part from a link. It is too coarse to tell who they are.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Browser {
    /// The browser's family, such as `Firefox`.
    pub name: String,
    /// The operating system's family, such as `Windows`.
    pub system: String,
    /// The width and the height of the page, in the browser's pixels.
    pub window_px: [u32; 2],
    /// Whether fingers are the usual pointer.
    pub is_touch_first: bool,
    /// The frame rate in the check, if the study has drives.
    pub frames_per_s: Option<f64>,
}

/// A hash of the events that a record had when it was erased.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Fingerprint {
    pub events: usize,
    pub hash: String,
}

fn is_first_physics(version: &u32) -> bool {
    *version == first_physics_version()
}
