//! Biarcs: pairs of circular arcs that join two points, each with a direction, with no kink.

use glam::DVec2;

/// An arc that strays less than this from its chord is a straight.
const STRAIGHT_WITHIN_M: f64 = 1e-10;

/// A point and a unit direction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ray {
    pub origin_m: DVec2,
    pub direction: DVec2,
}

/// The arc that leaves along a ray and reaches a point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    start: Ray,
    chord_m: DVec2,
    pub curvature_per_m: f64,
}

impl Arc {
    fn new(start: Ray, end_m: DVec2) -> Self {
        let chord_m = end_m - start.origin_m;
        let left_m = start.direction.perp_dot(chord_m);
        let is_straight = left_m.abs() < STRAIGHT_WITHIN_M;
        Self {
            start,
            chord_m,
            curvature_per_m: if is_straight {
                0.0
            } else {
                2.0 * left_m / chord_m.length_squared()
            },
        }
    }

    pub fn length_m(&self) -> f64 {
        if self.curvature_per_m == 0.0 {
            return self.chord_m.length();
        }
        let Ray { direction, .. } = self.start;
        2.0 * direction.perp_dot(self.chord_m).atan2(direction.dot(self.chord_m)) / self.curvature_per_m
    }

    /// The distance of a point from the arc's whole circle, in a form that stays exact as curvature vanishes.
    fn distance_m(&self, point_m: DVec2) -> f64 {
        let offset_m = point_m - self.start.origin_m;
        let power_m = self.curvature_per_m * offset_m.length_squared() - 2.0 * self.start.direction.perp_dot(offset_m);
        power_m.abs() / (1.0 + (1.0 + self.curvature_per_m * power_m).max(0.0).sqrt())
    }
}

/// Two arcs that join two rays with no kink.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Biarc {
    pub arcs: [Arc; 2],
}

impl Biarc {
    /// Picks the biarc whose two chords are equal, because it exists for any rays and neither arc is a sliver.
    pub fn new(from: Ray, to: Ray) -> Self {
        let chord_m = to.origin_m - from.origin_m;
        let along = chord_m.normalize();
        let angle_to_chord_rad = |direction: DVec2| along.perp_dot(direction).atan2(along.dot(direction));
        let turn_rad = angle_to_chord_rad(to.direction) - angle_to_chord_rad(from.direction);
        let joint_m = from.origin_m + 0.5 * (chord_m - chord_m.perp() * (0.25 * turn_rad).tan());
        let first = Arc::new(from, joint_m);
        let mirror = first.chord_m.normalize();
        let direction = 2.0 * from.direction.dot(mirror) * mirror - from.direction;
        Self {
            arcs: [
                first,
                Arc::new(
                    Ray {
                        origin_m: joint_m,
                        direction,
                    },
                    to.origin_m,
                ),
            ],
        }
    }

    /// The distance of a point from the biarc. It is right as long as each arc turns less than half a circle.
    pub fn distance_m(&self, point_m: DVec2) -> f64 {
        let joint = self.arcs[1].start;
        let is_past_joint = (point_m - joint.origin_m).dot(joint.direction) > 0.0;
        let arc = if is_past_joint { &self.arcs[1] } else { &self.arcs[0] };
        arc.distance_m(point_m)
    }
}
