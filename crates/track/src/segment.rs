//! One straight or arc of an endless road, as a generator asks for it.

use serde::{Deserialize, Serialize};

/// A side of the road, seen in the direction of travel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// The side on which lateral offsets are positive.
    Left,
    /// The side on which lateral offsets are negative.
    Right,
}

impl Side {
    /// Both sides: left, then right.
    pub const BOTH: [Side; 2] = [Side::Left, Side::Right];

    /// The sign of a lateral offset on this side.
    pub fn sign(self) -> f64 {
        match self {
            Side::Left => 1.0,
            Side::Right => -1.0,
        }
    }
}

/// Whether a segment turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SegmentKind {
    /// A segment with no curvature.
    Straight,
    /// A circular arc.
    Curve,
}

/// A straight or a circular arc, before it has a place in a road.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Segment {
    /// Length of the centre line, seen from above.
    pub length_m: f64,
    /// One over the radius; positive to the left, zero on a straight.
    pub curvature_per_m: f64,
    /// The width from wall to wall, along the surface.
    pub width_m: f64,
    /// The gradient, positive uphill.
    pub gradient_deg: f64,
    /// The camber: positive when the inside of a curve is lower than the outside, and zero on a straight.
    pub camber_deg: f64,
}

impl Segment {
    /// A straight of this length, width and gradient.
    pub fn straight(length_m: f64, width_m: f64, gradient_deg: f64) -> Self {
        Self {
            length_m,
            curvature_per_m: 0.0,
            width_m,
            gradient_deg,
            camber_deg: 0.0,
        }
    }

    /// An arc that turns through `angle_deg` (positive) towards `turn`.
    pub fn curve(turn: Side, radius_m: f64, angle_deg: f64, width_m: f64, gradient_deg: f64, camber_deg: f64) -> Self {
        Self {
            length_m: radius_m * angle_deg.to_radians(),
            curvature_per_m: turn.sign() / radius_m,
            width_m,
            gradient_deg,
            camber_deg,
        }
    }

    /// Whether the segment is a straight or a curve.
    pub fn kind(&self) -> SegmentKind {
        if self.turn().is_some() {
            SegmentKind::Curve
        } else {
            SegmentKind::Straight
        }
    }

    /// The side that a curve turns towards, which is its inside.
    pub fn turn(&self) -> Option<Side> {
        Side::BOTH
            .into_iter()
            .find(|side| side.sign() * self.curvature_per_m > 0.0)
    }

    /// The radius of a curve's centre line.
    pub fn radius_m(&self) -> Option<f64> {
        self.turn().map(|_| self.curvature_per_m.abs().recip())
    }

    /// The angle turned through; never negative.
    pub fn angle_deg(&self) -> f64 {
        (self.length_m * self.curvature_per_m).abs().to_degrees()
    }
}
