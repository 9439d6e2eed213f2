//! The things that stand on the land, and which of them each landscape has.
//!
//! Each is built about its foot with Y up and its front towards Z, and reaches some way below the ground.

mod buildings;
mod plants;
mod prop;
mod rocks;
mod towers;
mod trees;

use crate::landscape::Landscape;
use crate::random::SplitMix64;
use buildings::*;
use plants::*;
pub(crate) use prop::{Prop, PropKind};
use rocks::*;
use towers::*;
use trees::*;

/// The tree, if any, for one place in the grid of trees; `woods` is one in a wood and zero in a clearing.
pub(crate) fn tree(landscape: Landscape, woods: f32, random: &mut SplitMix64) -> Option<&'static PropKind> {
    let (in_clearing, in_wood, kinds): (f32, f32, &[&PropKind]) = match landscape {
        Landscape::Alpine => (0.02, 0.85, &[&PINE, &PINE, &PINE, &LIME]),
        Landscape::Autumn => (0.025, 0.68, &[&MAPLE, &MAPLE, &MAPLE, &MAPLE, &BIRCH, &BIRCH, &PINE]),
        Landscape::Canyon => (0.025, 0.16, &[&SAGUARO]),
        Landscape::Snow => (0.02, 0.7, &[&FROSTED_FIR]),
    };
    random
        .chance(in_clearing + (in_wood - in_clearing) * woods)
        .then(|| random.pick(kinds))
}

/// The bush, boulder or other mid-sized prop, if any, for one place in their grid.
pub(crate) fn mid_sized(landscape: Landscape, random: &mut SplitMix64) -> Option<&'static PropKind> {
    let (chance, kinds): (f32, &[&PropKind]) = match landscape {
        Landscape::Alpine => (0.17, &[&BOULDER, &GREEN_BUSH, &GREEN_BUSH]),
        Landscape::Autumn => (0.17, &[&HAY_BALE, &HAY_BALE, &RUSSET_BUSH]),
        Landscape::Canyon => (
            0.34,
            &[
                &RED_BOULDER,
                &RED_BOULDER,
                &RED_BOULDER,
                &SAGEBRUSH,
                &SAGEBRUSH,
                &SAGEBRUSH,
                &HOODOO,
            ],
        ),
        Landscape::Snow => (0.12, &[&SNOWY_BOULDER]),
    };
    random.chance(chance).then(|| random.pick(kinds))
}

/// A small prop for the side of the road.
pub(crate) fn roadside(landscape: Landscape, random: &mut SplitMix64) -> &'static PropKind {
    random.pick::<&PropKind>(match landscape {
        Landscape::Alpine => &[
            &GRASS,
            &GRASS,
            &GRASS,
            &FLOWERS,
            &FLOWERS,
            &FLOWERS,
            &GREEN_BUSH,
            &STONE,
        ],
        Landscape::Autumn => &[
            &STRAW,
            &STRAW,
            &STRAW,
            &STRAW,
            &STRAW,
            &RUSSET_BUSH,
            &RUSSET_BUSH,
            &STONE,
        ],
        Landscape::Canyon => &[&STRAW, &STRAW, &AGAVE, &SAGEBRUSH, &RED_STONE, &RED_STONE],
        Landscape::Snow => &[&DRIFT, &DRIFT, &REEDS, &REEDS, &SNOWY_STONE, &SAPLING],
    })
}

/// A building or a great rock, of which a tile has at most one.
pub(crate) fn landmark(landscape: Landscape, random: &mut SplitMix64) -> &'static PropKind {
    random.pick::<&PropKind>(match landscape {
        Landscape::Alpine => &[&CHALET, &CHALET, &CHAPEL, &WIND_TURBINE],
        Landscape::Autumn => &[&BARN, &WINDMILL],
        Landscape::Canyon => &[&BUTTE, &BUTTE, &ARCH, &ARCH, &WATER_TOWER],
        Landscape::Snow => &[&CABIN, &CABIN, &PYLON],
    })
}
