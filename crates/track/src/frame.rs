//! Positions and directions: in the plan, in the world, and across the road.

use glam::{DVec2, DVec3};

use crate::Side;

/// The world point over a plan point.
pub fn world_of(plan_m: DVec2, height_m: f64) -> DVec3 {
    DVec3::new(plan_m.x, height_m, -plan_m.y)
}

/// A world point or direction, seen from above.
pub fn plan_of(world_m: DVec3) -> DVec2 {
    DVec2::new(world_m.x, -world_m.z)
}

/// A position and direction, seen from above.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pose {
    /// Position in the plan.
    pub position_m: DVec2,
    /// The direction, anticlockwise from the plan's x axis. It is not wrapped to one turn.
    pub heading_rad: f64,
}

impl Pose {
    /// The pose after `length_m` along an arc. The chord form stays exact as curvature vanishes.
    pub fn advanced(self, length_m: f64, curvature_per_m: f64) -> Self {
        let half_turn_rad = 0.5 * length_m * curvature_per_m;
        let chord_m = if half_turn_rad.abs() < 1e-9 {
            length_m
        } else {
            length_m * half_turn_rad.sin() / half_turn_rad
        };
        Self {
            position_m: self.position_m + DVec2::from_angle(self.heading_rad + half_turn_rad) * chord_m,
            heading_rad: self.heading_rad + 2.0 * half_turn_rad,
        }
    }
}

/// The cross-section of the road at one distance along it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// Distance along the centre line, seen from above.
    pub distance_m: f64,
    /// The centre line's point in the world.
    pub centre_m: DVec3,
    /// Unit vector along the centre line.
    pub forward: DVec3,
    /// Unit vector across the surface; its plan is square to the centre line's.
    pub left: DVec3,
    /// Unit normal of the surface at the centre line.
    pub up: DVec3,
    /// Direction of travel in the plan.
    pub heading_rad: f64,
    /// Curvature of the plan.
    pub curvature_per_m: f64,
    /// The width from wall to wall.
    pub width_m: f64,
    /// The gradient of the centre line, as rise over run.
    pub slope: f64,
    /// The bank, positive when the left edge is the lower one.
    pub bank_rad: f64,
}

impl Frame {
    /// The point `lateral_m` to the left of the centre line and `height_m` above the surface.
    pub fn point(&self, lateral_m: f64, height_m: f64) -> DVec3 {
        self.centre_m + self.left * lateral_m + self.up * height_m
    }

    /// The point `outward_m` beyond one edge of the road and `height_m` above its plane.
    pub fn beside(&self, side: Side, outward_m: f64, height_m: f64) -> DVec3 {
        self.point(side.sign() * (0.5 * self.width_m + outward_m), height_m)
    }
}
