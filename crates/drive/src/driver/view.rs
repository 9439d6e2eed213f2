//! A car's position and motion, relative to the road.

use hairpin_track::{Place, plan_of};
use serde::{Deserialize, Serialize};

use crate::Body;

/// The car as its driver sees it, against the road.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct View {
    /// The distance along the centre line.
    pub distance_m: f64,
    /// The offset to the left of the centre line.
    pub lateral_m: f64,
    /// The speed along the nose.
    pub speed_mps: f64,
    /// The angle of the nose, to the left of the road's direction.
    pub heading_rad: f64,
    /// The angle of the direction of travel, to the left of the road's direction.
    pub(crate) course_rad: f64,
}

impl View {
    /// The view of a car that goes where it points.
    #[inline]
    pub fn new(distance_m: f64, lateral_m: f64, speed_mps: f64, heading_rad: f64) -> Self {
        Self {
            distance_m,
            lateral_m,
            speed_mps,
            heading_rad,
            course_rad: heading_rad,
        }
    }

    pub(super) fn of(body: &Body, place: &Place) -> Self {
        let along = plan_of(place.frame.forward);
        let speed_mps = body.forward_speed_mps();
        let heading_rad = along.angle_to(plan_of(body.forward()));
        let course_rad = if speed_mps > 3.0 {
            along.angle_to(plan_of(body.velocity_mps))
        } else {
            heading_rad
        };
        Self {
            distance_m: place.frame.distance_m,
            lateral_m: place.lateral_m,
            speed_mps,
            heading_rad,
            course_rad,
        }
    }
}
