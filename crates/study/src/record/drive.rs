//! What is stored of one drive.

use hairpin_stats::mean_of;
use serde::{Deserialize, Serialize};

use super::answer::Rig;
use crate::outline::Outline;

/// A participant who holds a control for less than this share of a drive is idle.
const MIN_INPUT_SHARE: f64 = 0.02;

/// A finished segment of an endless road.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    /// The length of the centre line.
    pub length_m: f64,
    /// The radius of a curve, or `None` on a straight.
    pub radius_m: Option<f64>,
    /// The width from wall to wall.
    pub width_m: f64,
    /// The slope along the road, positive uphill.
    pub gradient_deg: f64,
    /// The slope across the road, positive when the inside of a curve is lower.
    pub camber_deg: f64,
    /// The time spent on the segment.
    pub time_s: f64,
    /// How often the car hit a wall. A scrape along it counts once.
    pub wall_hits: u32,
    /// Times the car was put back on the road.
    pub resets: u32,
    /// The rule's estimate of skill after the segment, from 0 to 1.
    pub skill: f64,
}

/// The totals of a finished drive.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finish {
    /// The time from start to finish.
    pub time_s: f64,
    /// How often the car hit a wall. A scrape along it counts once.
    pub wall_hits: u32,
    /// Times the car was put back on the road.
    pub resets: u32,
    /// The device and frame rate of the drive.
    pub rig: Rig,
    /// The road from above, which reminds the participant of this track in later questions.
    pub outline_m: Outline,
}

/// What the kiosk notices of the participant during a drive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Conduct {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pad_disconnections: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub camera_changes: Option<u32>,
    /// The time in which the participant held any driving control.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub input_s: Option<f64>,
    /// Online, the time for which the tab was hidden.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hidden_s: Option<f64>,
}

/// One try at driving a condition. An interrupted drive is started again as a new attempt.
#[derive(Clone, Debug)]
pub(crate) struct Attempt {
    pub condition: String,
    pub key: Option<String>,
    pub segments: Vec<Segment>,
    pub laps_s: Vec<f64>,
    /// The totals, or `None` if the drive was interrupted.
    pub finish: Option<Finish>,
    pub is_resumed: bool,
    pub physics_version: u32,
    /// Each part is `None` where it was not counted: in an interrupted or simulated drive, or by an earlier release.
    pub conduct: Conduct,
}

impl Attempt {
    /// Whether the participant hardly touched the controls in a finished drive.
    pub fn is_idle(&self) -> bool {
        match (self.conduct.input_s, &self.finish) {
            (Some(input_s), Some(finish)) => input_s < MIN_INPUT_SHARE * finish.time_s,
            _ => false,
        }
    }

    pub fn mean_skill(&self) -> Option<f64> {
        if self.segments.is_empty() {
            return None;
        }
        Some(mean_of(self.segments.iter().map(|segment| segment.skill)))
    }
}
