//! Trees, and the cactus that stands in for them.

use glam::{Vec3, vec3};

use super::prop::{Prop, PropKind, SNOW_SRGB};
use crate::builder::ring_point_m;
use crate::detail::Detail;
use crate::mesh::Paint;

pub(super) const PINE: PropKind = PropKind::tall(2.9, |prop| conifer(prop, &[0x256649, 0x2f7a4a, 0x468c48], false));
pub(super) const FROSTED_FIR: PropKind =
    PropKind::tall(2.9, |prop| conifer(prop, &[0x275a5c, 0x316b66, 0x487c7c], true));
pub(super) const SAPLING: PropKind = PropKind {
    sizes: 0.12..0.2,
    foot_m: 2.0,
    is_tall: false,
    ..FROSTED_FIR
};
pub(super) const LIME: PropKind = PropKind::tall(3.8, |prop| broadleaf(prop, &[0x54a040, 0x78b644, 0x9cc64c]));
pub(super) const MAPLE: PropKind =
    PropKind::tall(3.8, |prop| broadleaf(prop, &[0xc43c2c, 0xe2622a, 0xee8a2a, 0xf0b232]));
pub(super) const BIRCH: PropKind = PropKind::tall(2.3, birch);
pub(super) const SAGUARO: PropKind = PropKind::tall(1.7, saguaro);

const BARK_SRGB: u32 = 0x6b4a36;
const ROOT_M: Vec3 = vec3(0.0, -0.6, 0.0);

/// The circles on one cone of a conifer, from the trunk out and up.
#[derive(Clone, Copy)]
enum Ring {
    Hollow,
    Hem,
    SnowLine,
    Tip,
}

fn conifer(prop: &mut Prop, needles_srgb: &[u32], is_frosted: bool) {
    use Ring::*;
    const MAX_SIDES: usize = 7;
    let needles = prop.tint(needles_srgb);
    let snow = Paint::matte(SNOW_SRGB);
    let tiers = prop.detail.select([2, 3, 4]);
    let sides = prop.detail.select([4, 6, MAX_SIDES]);
    let bare_m = 1.3;
    let crown_m = prop.random.in_range(7.2..10.2);
    prop.builder
        .rod(ROOT_M, Vec3::Y * 5.0, [0.42, 0.0], Paint::matte(BARK_SRGB));
    for tier in 0..tiers {
        let share = tier as f32 / tiers as f32;
        let radius_m = 2.8 * (1.0 - 0.72 * share);
        let green = needles.scaled(0.85 + 0.5 * share);
        let low_m = bare_m + 0.86 * crown_m * share;
        let tip_m = Vec3::Y * (bare_m + crown_m).min(low_m + 1.55 * crown_m / tiers as f32);
        let (rings, paints): (&[_], &[_]) = match (prop.detail, is_frosted) {
            (Detail::Low, true) if tier > 0 => (&[Hem, Tip], &[green.mixed(snow, 0.8)]),
            (Detail::Low, _) => (&[Hem, Tip], &[green]),
            (_, true) if tier > 0 => (&[Hem, SnowLine, Tip], &[green, snow]),
            (_, true) => (&[Hollow, Hem, SnowLine, Tip], &[green, green, snow]),
            (_, false) => (&[Hollow, Hem, Tip], &[green, green]),
        };
        let twist = prop.random.fraction();
        let droops_m = [(); MAX_SIDES].map(|()| prop.random.plus_or_minus(0.12 * radius_m));
        let corner_m = |ring: usize, side: usize| {
            let hem_m = ring_point_m([radius_m, low_m - droops_m[side]], twist + side as f32 / sides as f32);
            match rings[ring] {
                Hollow => Vec3::Y * (low_m + 0.3),
                Hem => hem_m,
                SnowLine => hem_m.lerp(tip_m, [0.06, 0.36][side % 2]),
                Tip => tip_m,
            }
        };
        prop.builder.skin(sides, rings.len(), corner_m, |band| paints[band]);
    }
}

fn broadleaf(prop: &mut Prop, leaves_srgb: &[u32]) {
    let leaves = prop.tint(leaves_srgb);
    let bark = Paint::matte(BARK_SRGB);
    let crown_m = vec3(prop.random.plus_or_minus(0.3), prop.random.in_range(4.6..5.8), 0.0);
    prop.builder.rod(
        ROOT_M,
        crown_m + Vec3::Y,
        [0.48, prop.detail.select([0.0, 0.15, 0.15])],
        bark,
    );
    prop.lump(crown_m, vec3(2.7, 2.7, 2.7), foliage(leaves));
    for bough in 0..prop.detail.select([0, 1, 2]) {
        let end_m = ring_point_m([1.9, crown_m.y - prop.random.in_range(0.7..1.6)], 0.42 * bough as f32);
        prop.builder.rod(Vec3::Y * 1.7, end_m, [0.2, 0.0], bark);
        let leaves = leaves.scaled(prop.random.in_range(0.8..1.15));
        prop.lump(end_m, vec3(1.8, 1.5, 1.8), foliage(leaves));
    }
}

fn birch(prop: &mut Prop) {
    let leaves = prop.tint(&[0xeeb02e, 0xf3cb3e, 0xd9cc4a]);
    let crown_m = vec3(prop.random.plus_or_minus(0.3), prop.random.in_range(6.0..7.2), 0.0);
    prop.builder.rod(
        ROOT_M,
        crown_m + Vec3::Y,
        [0.28, prop.detail.select([0.0, 0.1, 0.1])],
        Paint::matte(0xf0ebe0),
    );
    prop.lump(crown_m, vec3(1.65, 3.4, 1.65), foliage(leaves));
    if prop.detail == Detail::High {
        prop.lump(
            vec3(0.7, crown_m.y - 2.0, 0.7),
            vec3(1.1, 1.6, 1.1),
            foliage(leaves.scaled(0.88)),
        );
    }
}

/// The paints of the underside, flanks and top of a crown. The underside is pale, as if light came through the leaves.
pub(super) fn foliage(leaves: Paint) -> [Paint; 3] {
    [leaves.scaled(1.15), leaves, leaves.scaled(1.08)]
}

fn saguaro(prop: &mut Prop) {
    let skin = prop.tint(&[0x4a8552, 0x5f9655]);
    let sides = prop.detail.select([3, 5, 6]);
    let top_m = prop.random.in_range(4.2..5.6);
    prop.builder
        .lathe(sides, &[[0.4, ROOT_M.y], [0.43, top_m - 0.35], [0.0, top_m]], skin);
    for side in [-1.0, 1.0] {
        let elbow_m = vec3(1.15 * side, prop.random.in_range(1.6..2.9), 0.0);
        let length_m = prop.random.in_range(1.1..1.7);
        prop.builder.rod(
            Vec3::Y * (elbow_m.y - 0.35),
            elbow_m + Vec3::Y * 0.08,
            [0.32, 0.3],
            skin,
        );
        let rings_m = [[0.0, -0.25], [0.29, 0.0], [0.3, length_m], [0.0, length_m + 0.25]];
        prop.builder
            .at(elbow_m)
            .lathe(sides, &rings_m[prop.detail.select([1, 0, 0])..], skin);
    }
}
