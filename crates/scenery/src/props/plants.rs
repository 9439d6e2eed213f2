//! Grass, flowers, bushes and hay bales.

use std::f32::consts::FRAC_PI_2;

use glam::{Affine3A, Vec3, vec3};

use super::prop::{Prop, PropKind};
use super::trees::foliage;
use crate::builder::ring_point_m;
use crate::mesh::Paint;

pub(super) const GRASS: PropKind = PropKind::small(0.6, |prop| tuft(prop, &[0x5da43e, 0x92c24c], 0.1));
pub(super) const STRAW: PropKind = PropKind::small(0.6, |prop| tuft(prop, &[0xbfa546, 0xeccf78], 0.09));
pub(super) const REEDS: PropKind = PropKind::small(0.6, |prop| tuft(prop, &[0x8f7660, 0xbfa482], 0.06));
pub(super) const AGAVE: PropKind = PropKind {
    sizes: 1.0..1.6,
    ..PropKind::small(0.6, |prop| tuft(prop, &[0x5c9a80, 0x7fae84], 0.14))
};
pub(super) const FLOWERS: PropKind = PropKind::small(1.1, flowers);
pub(super) const GREEN_BUSH: PropKind = PropKind::small(1.2, |prop| bush(prop, &[0x3a8442, 0x5da040]));
pub(super) const RUSSET_BUSH: PropKind = PropKind::small(1.2, |prop| bush(prop, &[0xae402e, 0xd4782e, 0x96963c]));
pub(super) const SAGEBRUSH: PropKind = PropKind {
    sizes: 0.45..0.95,
    ..PropKind::small(1.2, |prop| bush(prop, &[0x7d9460, 0xa3a566]))
};
pub(super) const HAY_BALE: PropKind = PropKind {
    sizes: 1.0..1.1,
    max_slope: 0.25,
    ..PropKind::tall(1.3, hay_bale)
};

fn tuft(prop: &mut Prop, blades_srgb: &[u32], thickness_m: f32) {
    let paint = prop.tint(blades_srgb);
    let blades = prop.detail.select([2, 4, 5]);
    for blade in 0..blades {
        let lean_m = prop.random.in_range(0.2..0.55);
        let height_m = prop.random.in_range(0.5..0.9);
        let tip_m = ring_point_m([lean_m, height_m], blade as f32 / blades as f32);
        prop.builder.rod(
            vec3(0.25 * tip_m.x, -0.1, 0.25 * tip_m.z),
            tip_m,
            [thickness_m, 0.0],
            paint,
        );
    }
}

fn flowers(prop: &mut Prop) {
    let petals = prop.tint(&[0x9a7be0, 0xf2f0e8, 0xf5d23c, 0xee7fa8]);
    let stalk = Paint::matte(0x58a040);
    for _ in 0..prop.detail.select([1, 4, 5]) {
        let radius_m = prop.random.in_range(0.1..0.9);
        let height_m = prop.random.in_range(0.4..0.7);
        let head_m = ring_point_m([radius_m, height_m], prop.random.fraction());
        prop.builder.rod(head_m.with_y(-0.4), head_m, [0.06, 0.0], stalk);
        prop.builder
            .at(head_m)
            .lathe(3, &[[0.0, -0.12], [0.16, 0.0], [0.0, 0.1]], petals);
    }
}

fn bush(prop: &mut Prop, leaves_srgb: &[u32]) {
    let leaves = prop.tint(leaves_srgb);
    prop.lump(Vec3::Y * 0.3, vec3(0.95, 0.7, 0.85), foliage(leaves));
}

fn hay_bale(prop: &mut Prop) {
    let rings_m = [[0.0, -0.75], [0.9, -0.75], [0.9, 0.75], [0.0, 0.75]];
    let sides = prop.detail.select([6, 8, 10]);
    let corner_m = |ring: usize, side| ring_point_m(rings_m[ring], side as f32 / sides as f32);
    let mut roll = prop
        .builder
        .part(Affine3A::from_translation(Vec3::Y * 0.74) * Affine3A::from_rotation_x(FRAC_PI_2));
    roll.skin(sides, rings_m.len(), corner_m, |band| {
        Paint::matte(if band == 1 { 0xeccb6a } else { 0xcfa248 })
    });
}
