//! Where a circuit lies in the file that it came from.

use glam::DVec2;
use serde::{Deserialize, Serialize};

/// The place and the direction of a circuit's start in its source. The default leaves a circuit where it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Placement {
    /// The start, east and north of the source's origin.
    pub start_m: DVec2,
    /// The height of the start.
    pub height_m: f64,
    /// The direction of driving at the start, anticlockwise from east.
    pub heading_deg: f64,
    /// The longitude and latitude of the origin, if the source was on the globe.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub origin_deg: Option<DVec2>,
}

impl Placement {
    /// Where a point of the circuit's own plan lies in the source.
    pub fn source_m(&self, plan_m: DVec2) -> DVec2 {
        self.start_m + DVec2::from_angle(self.heading_deg.to_radians()).rotate(plan_m)
    }
}
