//! The things that stand on the land, and which of them each landscape has.
//!
//! Each is built about its foot with Y up and its front towards Z, and reaches some way below the ground.

mod buildings;
mod plants;
mod rocks;
mod towers;
mod trees;

use std::ops::Range;

use glam::Vec3;

use crate::dice::Dice;
use crate::landscape::Landscape;
use crate::model::{Model, ring_point_m};
use crate::{Detail, Paint};
use buildings::*;
use plants::*;
use rocks::*;
use towers::*;
use trees::*;

const SNOW_SRGB: u32 = 0xeef2f8;

/// What must be known to place a prop. Lengths are for a size of one.
pub(crate) struct Kind {
    pub build: fn(&mut Prop),
    pub sizes: Range<f32>,
    /// No part is further from its axis.
    pub radius_m: f32,
    /// It is seated on the lowest ground within this radius.
    pub foot_m: f32,
    /// Rise over run of the steepest ground that it stands on.
    pub steepest: f32,
    /// It could hide a sign or the road ahead.
    pub is_tall: bool,
}

impl Kind {
    const fn small(radius_m: f32, build: fn(&mut Prop)) -> Self {
        Self { build, sizes: 0.6..1.3, radius_m, foot_m: 0.5 * radius_m, steepest: 0.75, is_tall: false }
    }

    const fn tall(radius_m: f32, build: fn(&mut Prop)) -> Self {
        Self { build, sizes: 0.7..1.35, radius_m, foot_m: 0.4, steepest: 0.9, is_tall: true }
    }

    const fn landmark(radius_m: f32, foot_m: f32, steepest: f32, build: fn(&mut Prop)) -> Self {
        Self { build, sizes: 1.1..1.35, radius_m, foot_m, steepest, is_tall: true }
    }
}

/// A prop as it is being built.
pub(crate) struct Prop<'a> {
    pub model: Model<'a>,
    pub dice: Dice,
    pub detail: Detail,
    /// From zero to one, and much the same for neighbours.
    pub patch: f32,
}

impl Prop<'_> {
    /// One of some colours, most likely the one that its neighbours have, a little lighter or darker.
    fn tint(&mut self, choices_srgb: &[u32]) -> Paint {
        let share = (self.patch + self.dice.spread(0.3)).clamp(0.0, 0.999);
        Paint::matte(choices_srgb[(share * choices_srgb.len() as f32) as usize]).scaled(self.dice.within(0.86..1.12))
    }

    /// A rough ball, with a paint for its underside, its flanks and its top.
    fn lump(&mut self, centre_m: Vec3, radii_m: Vec3, [under, flank, top]: [Paint; 3]) {
        const MOST_SIDES: usize = 6;
        let sides = self.detail.select([4, 5, MOST_SIDES]);
        let twist = self.dice.share();
        let [lower_m, upper_m] = [(-0.42, 0.0), (0.48, 0.5)].map(|(height, stagger)| {
            std::array::from_fn::<_, MOST_SIDES, _>(|side| {
                let ring = [self.dice.within(0.8..1.0), height + self.dice.spread(0.13)];
                centre_m + radii_m * ring_point_m(ring, twist + (side as f32 + stagger) / sides as f32)
            })
        });
        let pole_m = Vec3::Y * radii_m.y;
        let corner_m = |ring: usize, side: usize| {
            [centre_m - 0.85 * pole_m, lower_m[side], upper_m[side], centre_m + pole_m][ring]
        };
        self.model.skin(sides, 4, corner_m, |band| [under, flank, top][band]);
    }
}

/// The tree, if any, for one place in the grid of trees; `woods` is one in a wood and zero in a clearing.
pub(crate) fn tree(landscape: Landscape, woods: f32, dice: &mut Dice) -> Option<&'static Kind> {
    let (in_clearing, in_wood, kinds): (f32, f32, &[&Kind]) = match landscape {
        Landscape::Alpine => (0.02, 0.85, &[&PINE, &PINE, &PINE, &LIME]),
        Landscape::Autumn => (0.025, 0.68, &[&MAPLE, &MAPLE, &MAPLE, &MAPLE, &BIRCH, &BIRCH, &PINE]),
        Landscape::Canyon => (0.025, 0.16, &[&SAGUARO]),
        Landscape::Snow => (0.02, 0.7, &[&FROSTED_FIR]),
    };
    dice.chance(in_clearing + (in_wood - in_clearing) * woods).then(|| dice.pick(kinds))
}

/// The thing of middling size, if any, for one place in their grid.
pub(crate) fn feature(landscape: Landscape, dice: &mut Dice) -> Option<&'static Kind> {
    let (chance, kinds): (f32, &[&Kind]) = match landscape {
        Landscape::Alpine => (0.17, &[&BOULDER, &GREEN_BUSH, &GREEN_BUSH]),
        Landscape::Autumn => (0.17, &[&HAY_BALE, &HAY_BALE, &RUSSET_BUSH]),
        Landscape::Canyon => {
            (0.34, &[&RED_BOULDER, &RED_BOULDER, &RED_BOULDER, &SAGEBRUSH, &SAGEBRUSH, &SAGEBRUSH, &HOODOO])
        }
        Landscape::Snow => (0.12, &[&SNOWY_BOULDER]),
    };
    dice.chance(chance).then(|| dice.pick(kinds))
}

pub(crate) fn roadside(landscape: Landscape, dice: &mut Dice) -> &'static Kind {
    dice.pick::<&Kind>(match landscape {
        Landscape::Alpine => &[&GRASS, &GRASS, &GRASS, &FLOWERS, &FLOWERS, &FLOWERS, &GREEN_BUSH, &STONE],
        Landscape::Autumn => &[&STRAW, &STRAW, &STRAW, &STRAW, &STRAW, &RUSSET_BUSH, &RUSSET_BUSH, &STONE],
        Landscape::Canyon => &[&STRAW, &STRAW, &AGAVE, &SAGEBRUSH, &RED_STONE, &RED_STONE],
        Landscape::Snow => &[&DRIFT, &DRIFT, &REEDS, &REEDS, &SNOWY_STONE, &SAPLING],
    })
}

pub(crate) fn landmark(landscape: Landscape, dice: &mut Dice) -> &'static Kind {
    dice.pick::<&Kind>(match landscape {
        Landscape::Alpine => &[&CHALET, &CHALET, &CHAPEL, &WIND_TURBINE],
        Landscape::Autumn => &[&BARN, &WINDMILL],
        Landscape::Canyon => &[&BUTTE, &BUTTE, &ARCH, &ARCH, &WATER_TOWER],
        Landscape::Snow => &[&CABIN, &CABIN, &PYLON],
    })
}
