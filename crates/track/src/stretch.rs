//! One straight or arc of a circuit, as it is stored in a level file.

use serde::{Deserialize, Serialize};

use crate::Segment;

/// Where a block stands across the road, halfway along its stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Obstacle {
    /// The block stands against the left wall.
    Left,
    /// The block has a way past on either side.
    #[serde(alias = "center")]
    Centre,
    /// The block stands against the right wall.
    Right,
}

/// A straight or an arc of a [`Circuit`](crate::Circuit). Width, gradient and bank are those at its end; along it,
/// they change evenly from those of the stretch before, which for the first is the last.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Stretch {
    /// The length of the centre line, seen from above.
    pub length_m: f64,
    /// One over the radius; positive to the left, zero on a straight.
    pub curvature_per_m: f64,
    /// The width from wall to wall.
    pub width_m: f64,
    /// The gradient, positive uphill.
    #[serde(default)]
    pub gradient_deg: f64,
    /// The bank, positive when the left edge is the lower one.
    #[serde(default)]
    pub bank_deg: f64,
    /// The block that stands halfway along the stretch, if there is one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub obstacle: Option<Obstacle>,
}

impl Stretch {
    /// A level stretch with no bank.
    pub fn flat(length_m: f64, curvature_per_m: f64, width_m: f64) -> Self {
        Self {
            length_m,
            curvature_per_m,
            width_m,
            gradient_deg: 0.0,
            bank_deg: 0.0,
            obstacle: None,
        }
    }

    /// The same shape as a segment of an endless road.
    pub fn of(segment: &Segment) -> Self {
        Self {
            gradient_deg: segment.gradient_deg,
            bank_deg: segment.turn().map_or(0.0, |turn| turn.sign() * segment.camber_deg),
            ..Self::flat(segment.length_m, segment.curvature_per_m, segment.width_m)
        }
    }

    /// The same shape as a segment, whose camber is signed by the turn and not by the side.
    pub(crate) fn segment(&self) -> Segment {
        let Self {
            length_m,
            curvature_per_m,
            width_m,
            gradient_deg,
            bank_deg,
            ..
        } = *self;
        let camber_deg = if curvature_per_m == 0.0 {
            0.0
        } else {
            bank_deg * curvature_per_m.signum()
        };
        Segment {
            length_m,
            curvature_per_m,
            width_m,
            gradient_deg,
            camber_deg,
        }
    }
}
