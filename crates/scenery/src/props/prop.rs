//! What every kind of prop shares: the rules for placing it, and the tools for building it.

use std::ops::Range;

use glam::Vec3;

use crate::builder::{MeshBuilder, ring_point_m};
use crate::detail::Detail;
use crate::mesh::Paint;
use crate::random::SplitMix64;

pub(super) const SNOW_SRGB: u32 = 0xeef2f8;

/// What must be known to place a prop. Lengths are for a size of one.
pub(crate) struct PropKind {
    pub build: fn(&mut Prop),
    pub sizes: Range<f32>,
    /// The greatest distance of any part from the prop's axis.
    pub radius_m: f32,
    /// The prop is seated on the lowest ground within this radius.
    pub foot_m: f32,
    /// The slope, as rise over run, of the steepest ground that the prop stands on.
    pub max_slope: f32,
    /// Whether the prop could hide a sign or the road ahead.
    pub is_tall: bool,
}

impl PropKind {
    pub(super) const fn small(radius_m: f32, build: fn(&mut Prop)) -> Self {
        Self {
            build,
            sizes: 0.6..1.3,
            radius_m,
            foot_m: 0.5 * radius_m,
            max_slope: 0.75,
            is_tall: false,
        }
    }

    pub(super) const fn tall(radius_m: f32, build: fn(&mut Prop)) -> Self {
        Self {
            build,
            sizes: 0.7..1.35,
            radius_m,
            foot_m: 0.4,
            max_slope: 0.9,
            is_tall: true,
        }
    }

    pub(super) const fn landmark(radius_m: f32, foot_m: f32, max_slope: f32, build: fn(&mut Prop)) -> Self {
        Self {
            build,
            sizes: 1.1..1.35,
            radius_m,
            foot_m,
            max_slope,
            is_tall: true,
        }
    }
}

/// A prop as it is being built.
pub(crate) struct Prop<'a> {
    pub builder: MeshBuilder<'a>,
    pub random: SplitMix64,
    pub detail: Detail,
    /// A value from zero to one that is much the same for neighbouring props, and steers their colour.
    pub patch: f32,
}

impl Prop<'_> {
    /// Picks one of some colours, most likely that of the prop's neighbours, and makes it a little lighter or darker.
    pub(super) fn tint(&mut self, choices_srgb: &[u32]) -> Paint {
        let share = (self.patch + self.random.plus_or_minus(0.3)).clamp(0.0, 0.999);
        let srgb = choices_srgb[(share * choices_srgb.len() as f32) as usize];
        Paint::matte(srgb).scaled(self.random.in_range(0.86..1.12))
    }

    /// Adds a rough ball, with a paint for its underside, its flanks and its top.
    pub(super) fn lump(&mut self, centre_m: Vec3, radii_m: Vec3, [under, flank, top]: [Paint; 3]) {
        const MAX_SIDES: usize = 6;
        let sides = self.detail.select([4, 5, MAX_SIDES]);
        let twist = self.random.fraction();
        let mut ring_m = |height: f32, stagger: f32| {
            std::array::from_fn::<_, MAX_SIDES, _>(|side| {
                let ring = [self.random.in_range(0.8..1.0), height + self.random.plus_or_minus(0.13)];
                centre_m + radii_m * ring_point_m(ring, twist + (side as f32 + stagger) / sides as f32)
            })
        };
        let lower_m = ring_m(-0.42, 0.0);
        let upper_m = ring_m(0.48, 0.5);
        let pole_m = Vec3::Y * radii_m.y;
        let corner_m = |ring: usize, side: usize| {
            [
                centre_m - 0.85 * pole_m,
                lower_m[side],
                upper_m[side],
                centre_m + pole_m,
            ][ring]
        };
        self.builder.skin(sides, 4, corner_m, |band| [under, flank, top][band]);
    }
}
