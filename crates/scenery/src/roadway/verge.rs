//! The gravel shoulder behind each barrier, and the skirt that carries it down into the terrain.

use glam::Vec3;
use hairpin_track::Side;

use super::barrier::CONCRETE_SRGB;
use super::fit::{BARRIER_THICKNESS_M, SHOULDER_EDGE_M, SKIRT_REACH_M, VergeFit};
use super::section::{CrossSection, Slice};
use crate::mesh::{Mesh, Paint};

const SKIRT_DROP_M: f32 = 1.3;
const DECK_DEPTH_M: f32 = 0.7;

pub(super) struct Verges {
    gravel: Paint,
    earth: Paint,
    concrete: Paint,
}

impl Verges {
    pub fn new() -> Self {
        Self {
            gravel: Paint::matte(0xb3a995),
            earth: Paint::matte(0x9d937f),
            concrete: Paint::matte(CONCRETE_SRGB),
        }
    }

    pub fn lay(&self, mesh: &mut Mesh, slice: &Slice, side: Side) {
        let brink = |section: &CrossSection| brink_m(section, side);
        mesh.facet(
            slice.strip(side, |section| section.beside(side, [BARRIER_THICKNESS_M, 0.0]), brink),
            self.gravel,
        );
        if slice.near.is_deck && slice.far.is_deck {
            let lip = |section: &CrossSection| brink(section) - section.up * DECK_DEPTH_M;
            let keel = |section: &CrossSection| section.across(side, 0.0) - section.up * DECK_DEPTH_M;
            mesh.facet(slice.strip(side, brink, lip), self.concrete);
            mesh.facet(slice.strip(side, lip, keel), self.concrete);
        } else {
            let paint = if slice.near.fit(side).wall_m > SKIRT_DROP_M {
                self.concrete
            } else {
                self.earth
            };
            mesh.facet(slice.strip(side, brink, |section| foot_m(section, side)), paint);
        }
    }

    /// Carries the shoulder and the skirt round the back of the road's first section.
    pub fn close_start(&self, mesh: &mut Mesh, start: &CrossSection) {
        let back_m = -start.forward * SHOULDER_EDGE_M as f32;
        let foot_back_m = back_m - start.forward.with_y(0.0) * SKIRT_REACH_M;
        let [left_m, right_m] = Side::BOTH.map(|side| brink_m(start, side));
        let [left_foot_m, right_foot_m] = Side::BOTH.map(|side| foot_m(start, side));
        let brinks_m = [left_m, left_m + back_m, right_m + back_m, right_m];
        let feet_m = [
            left_foot_m,
            left_foot_m + foot_back_m,
            right_foot_m + foot_back_m,
            right_foot_m,
        ];
        mesh.facet(brinks_m, self.gravel);
        for face in 0..3 {
            mesh.facet(
                [brinks_m[face], feet_m[face], feet_m[face + 1], brinks_m[face + 1]],
                self.earth,
            );
        }
    }
}

/// The outer edge of the shoulder, where the skirt begins.
fn brink_m(section: &CrossSection, side: Side) -> Vec3 {
    let lost_m = (1.0 - section.fit(side).share) * (SHOULDER_EDGE_M as f32 - BARRIER_THICKNESS_M);
    section.beside(side, [SHOULDER_EDGE_M as f32 - lost_m, 0.0])
}

/// The lower edge of the skirt.
fn foot_m(section: &CrossSection, side: Side) -> Vec3 {
    let VergeFit { share, wall_m } = section.fit(side);
    brink_m(section, side) + section.outward(side).with_y(0.0) * SKIRT_REACH_M * share
        - Vec3::Y * (SKIRT_DROP_M + wall_m)
}
