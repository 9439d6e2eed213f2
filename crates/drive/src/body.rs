//! A car as a rigid body: its motion, and the forces on it.

use glam::{DMat3, DQuat, DVec3};
use hairpin_track::Frame;

use crate::spec;

/// The acceleration of gravity, as Bird, Feltwell and Cielniak 2012 give it.
pub const GRAVITY_MPS2: f64 = 9.8;

/// Where a car's centre of mass is and how it moves, in the world's axes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Body {
    /// The centre of mass.
    pub position_m: DVec3,
    /// The rotation from the car's axes to the world's.
    pub rotation: DQuat,
    /// The velocity of the centre of mass.
    pub velocity_mps: DVec3,
    /// Angular velocity.
    pub spin_rad_per_s: DVec3,
}

impl Body {
    /// A car on its springs, `lateral_m` left of the centre line, moving along the road.
    pub fn on_road(frame: &Frame, lateral_m: f64, speed_mps: f64) -> Self {
        Self {
            position_m: frame.point(lateral_m, spec::CENTRE_HEIGHT_M),
            rotation: DQuat::from_mat3(&DMat3::from_cols(
                frame.forward,
                frame.up,
                frame.forward.cross(frame.up),
            )),
            velocity_mps: frame.forward * speed_mps,
            spin_rad_per_s: DVec3::ZERO,
        }
    }

    /// The unit vector through the nose.
    pub fn forward(&self) -> DVec3 {
        self.rotation * DVec3::X
    }

    /// The unit vector through the roof.
    pub fn up(&self) -> DVec3 {
        self.rotation * DVec3::Y
    }

    /// The unit vector through the left door.
    pub fn left(&self) -> DVec3 {
        self.rotation * DVec3::NEG_Z
    }

    /// Speed in any direction.
    pub fn speed_mps(&self) -> f64 {
        self.velocity_mps.length()
    }

    /// The speed along the nose; negative when going backwards.
    pub fn forward_speed_mps(&self) -> f64 {
        self.velocity_mps.dot(self.forward())
    }

    /// The angle from the nose to the rear axle's path: negative when the tail slides out to the
    /// right. It fades out at walking pace, where it means nothing.
    pub fn drift_rad(&self) -> f64 {
        let rear_mps = self.velocity_at_mps(self.forward() * -spec::REAR_AXLE_M);
        rear_mps
            .dot(self.left())
            .atan2(rear_mps.dot(self.forward()).abs().max(4.0))
    }

    pub(crate) fn velocity_at_mps(&self, arm_m: DVec3) -> DVec3 {
        self.velocity_mps + self.spin_rad_per_s.cross(arm_m)
    }
}

/// A force through the centre of mass and a torque about it, in the world's axes. Gravity is not in it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Wrench {
    /// The sum of the forces.
    pub force_n: DVec3,
    /// The sum of the forces' moments about the centre of mass.
    pub torque_nm: DVec3,
}

impl Wrench {
    pub(crate) fn push(&mut self, force_n: DVec3, arm_m: DVec3) {
        self.force_n += force_n;
        self.torque_nm += arm_m.cross(force_n);
    }
}
