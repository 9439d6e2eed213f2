//! The gravel shoulder behind each barrier, and the skirt that carries it down into the terrain.

use glam::Vec3;
use hairpin_track::Side;

use super::barrier::THICKNESS_M;
use super::section::{Section, Slice};
use crate::{Mesh, Paint};

/// How far beyond the road's edge the gravel shoulder ends, in the road's plane.
pub const SHOULDER_EDGE_M: f64 = THICKNESS_M as f64 + 1.2;

const SKIRT_DROP_M: f32 = 1.3;
/// The terrain's rim is just beyond this, so the skirt's foot is buried however the ground falls away.
pub(crate) const SKIRT_REACH_M: f32 = 0.45;

pub(super) struct Verges {
    gravel: Paint,
    earth: Paint,
}

impl Verges {
    pub fn new() -> Self {
        Self { gravel: Paint::matte(0xb3a995), earth: Paint::matte(0x9d937f) }
    }

    pub fn lay(&self, mesh: &mut Mesh, slice: &Slice, side: Side) {
        let brink = |section: &Section| brink_m(section, side);
        mesh.facet(slice.strip(side, |section| section.beside(side, [THICKNESS_M, 0.0]), brink), self.gravel);
        mesh.facet(slice.strip(side, brink, |section| foot_m(section, side)), self.earth);
    }

    /// Carries the shoulder and the skirt round the back of the road's first section.
    pub fn close_start(&self, mesh: &mut Mesh, start: &Section) {
        let back_m = -start.forward * SHOULDER_EDGE_M as f32;
        let foot_back_m = back_m - start.forward.with_y(0.0) * SKIRT_REACH_M;
        let [left_m, right_m] = Side::BOTH.map(|side| brink_m(start, side));
        let [left_foot_m, right_foot_m] = Side::BOTH.map(|side| foot_m(start, side));
        let brinks_m = [left_m, left_m + back_m, right_m + back_m, right_m];
        let feet_m = [left_foot_m, left_foot_m + foot_back_m, right_foot_m + foot_back_m, right_foot_m];
        mesh.facet(brinks_m, self.gravel);
        for face in 0..3 {
            mesh.facet([brinks_m[face], feet_m[face], feet_m[face + 1], brinks_m[face + 1]], self.earth);
        }
    }
}

fn brink_m(section: &Section, side: Side) -> Vec3 {
    section.beside(side, [SHOULDER_EDGE_M as f32, 0.0])
}

fn foot_m(section: &Section, side: Side) -> Vec3 {
    brink_m(section, side) + section.outward(side).with_y(0.0) * SKIRT_REACH_M - Vec3::Y * SKIRT_DROP_M
}
