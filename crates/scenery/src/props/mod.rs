//! The things that stand on the land, and which of them each landscape has.
//!
//! Each is built about its foot with Y up and its front towards Z, and reaches some way below the ground.

mod buildings;
mod plants;
mod prop;
mod rocks;
mod towers;
mod trackside;
mod trees;
mod waterside;

use crate::landscape::Landscape;
use crate::random::SplitMix64;
use buildings::*;
use plants::*;
pub(crate) use prop::{Prop, PropKind};
use rocks::*;
use towers::*;
use trackside::*;
use trees::*;
pub(crate) use waterside::{BOAT, LIGHTHOUSE};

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

/// What a lot beside the road is for.
#[derive(Clone, Copy)]
pub(crate) enum Use {
    Village {
        /// Whether the lot is on the inside of a bend, where a house would hide the road.
        is_inside: bool,
    },
    Stands,
    Pits,
    /// The outside of a venue's corner.
    Corner,
    /// Beside a venue's straight.
    Straight,
}

/// What stands on a lot, if anything, and how far its middle is from the road's rim. `number` counts the lots.
pub(crate) fn on_lot(
    purpose: Use,
    landscape: Landscape,
    number: i64,
    random: &mut SplitMix64,
) -> Option<(&'static PropKind, f64)> {
    let house = if landscape == Landscape::Snow {
        &SNOWY_TOWNHOUSE
    } else {
        &TOWNHOUSE
    };
    match purpose {
        Use::Village { is_inside } if is_inside || random.chance(0.14) => Some((&STREET_LAMP, 0.6)),
        Use::Village { .. } if number % 16 == 8 && random.chance(0.7) => Some((&CHAPEL, 12.5)),
        Use::Village { .. } => Some((house, random.in_range(8.5..10.5).into())),
        Use::Stands => Some((&GRANDSTAND, 7.5)),
        Use::Pits if number % 8 == 0 => Some((&CONTROL_TOWER, 7.5)),
        Use::Pits => Some((&GARAGE, 9.0)),
        Use::Corner if number % 5 == 0 => Some((&MARSHAL_POST, 6.5)),
        Use::Corner if number % 9 == 3 => Some((&GRANDSTAND, 13.0)),
        Use::Corner => Some((&TYRE_WALL, 3.6)),
        Use::Straight if number % 9 == 0 => Some((&FLOODLIGHT, 3.0)),
        Use::Straight if number % 9 > 5 => Some((&FLAG, 2.0)),
        Use::Straight => None,
    }
}
