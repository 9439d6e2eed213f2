//! The gravel shoulder behind each barrier, and the skirt that carries it down into the terrain.

use glam::Vec3;
use hairpin_track::{Frame, Side};

use super::barrier::{CONCRETE_SRGB, THICKNESS_M};
use super::section::{Section, Slice};
use crate::lap::Lap;
use crate::{Mesh, Paint};

/// How far beyond the road's edge the gravel shoulder ends, in the road's plane.
pub const SHOULDER_EDGE_M: f64 = THICKNESS_M as f64 + 1.2;

const SKIRT_DROP_M: f32 = 1.3;
/// The terrain's rim is just beyond this, so the skirt's foot is buried however the ground falls away.
pub(crate) const SKIRT_REACH_M: f32 = 0.45;

/// The ground may be dug away to the level of a road that is this near, so walls go down as far.
pub(crate) const FOOTING_REACH_M: f64 = 13.0;
const DECK_DEPTH_M: f32 = 0.7;

/// How one verge gives way to the rest of a lap.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    /// Of the full width behind the barrier.
    share: f32,
    /// Down to a lower road nearby, which makes the skirt a retaining wall.
    wall_m: f32,
}

impl Fit {
    pub const OPEN: Self = Self { share: 1.0, wall_m: 0.0 };

    pub fn within(lap: &Lap, frame: &Frame, side: Side) -> Self {
        let full_m = SHOULDER_EDGE_M as f32 + SKIRT_REACH_M - THICKNESS_M;
        let edge_m = frame.beside(side, 0.0, 0.0);
        Self {
            share: ((lap.room_m(frame, side) as f32 - THICKNESS_M) / full_m).clamp(0.0, 1.0),
            wall_m: (edge_m.y - lap.floor_m(frame, edge_m, FOOTING_REACH_M)) as f32,
        }
    }
}

pub(super) struct Verges {
    gravel: Paint,
    earth: Paint,
    concrete: Paint,
}

impl Verges {
    pub fn new() -> Self {
        Self { gravel: Paint::matte(0xb3a995), earth: Paint::matte(0x9d937f), concrete: Paint::matte(CONCRETE_SRGB) }
    }

    pub fn lay(&self, mesh: &mut Mesh, slice: &Slice, side: Side) {
        let brink = |section: &Section| brink_m(section, side);
        mesh.facet(slice.strip(side, |section| section.beside(side, [THICKNESS_M, 0.0]), brink), self.gravel);
        if slice.near.is_deck && slice.far.is_deck {
            let lip = |section: &Section| brink(section) - section.up * DECK_DEPTH_M;
            let keel = |section: &Section| section.across(side, 0.0) - section.up * DECK_DEPTH_M;
            mesh.facet(slice.strip(side, brink, lip), self.concrete);
            mesh.facet(slice.strip(side, lip, keel), self.concrete);
        } else {
            let paint = if slice.near.fit(side).wall_m > SKIRT_DROP_M { self.concrete } else { self.earth };
            mesh.facet(slice.strip(side, brink, |section| foot_m(section, side)), paint);
        }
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
    let lost_m = (1.0 - section.fit(side).share) * (SHOULDER_EDGE_M as f32 - THICKNESS_M);
    section.beside(side, [SHOULDER_EDGE_M as f32 - lost_m, 0.0])
}

fn foot_m(section: &Section, side: Side) -> Vec3 {
    let Fit { share, wall_m } = section.fit(side);
    brink_m(section, side) + section.outward(side).with_y(0.0) * SKIRT_REACH_M * share
        - Vec3::Y * (SKIRT_DROP_M + wall_m)
}
