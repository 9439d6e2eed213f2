//! Stones, boulders and the canyon's towers of rock.

use std::array::from_fn;
use std::f32::consts::PI;

use glam::{Vec3, vec3};

use super::prop::{Prop, PropKind, SNOW_SRGB};
use crate::builder::ring_point_m;
use crate::detail::Detail;
use crate::mesh::Paint;

pub(super) const BOULDER: PropKind = boulder_kind(|prop| boulder(prop, 0x96989c, 0xa9aaa8));
pub(super) const RED_BOULDER: PropKind = boulder_kind(|prop| boulder(prop, 0xb85c3e, 0xcf7a4c));
pub(super) const SNOWY_BOULDER: PropKind = boulder_kind(|prop| boulder(prop, 0x747d96, SNOW_SRGB));
pub(super) const STONE: PropKind = stone_kind(BOULDER);
pub(super) const RED_STONE: PropKind = stone_kind(RED_BOULDER);
pub(super) const SNOWY_STONE: PropKind = stone_kind(SNOWY_BOULDER);
pub(super) const DRIFT: PropKind = PropKind::small(1.8, drift);
pub(super) const HOODOO: PropKind = PropKind {
    foot_m: 2.2,
    max_slope: 0.4,
    ..PropKind::tall(2.6, |prop| stack(prop, &HOODOO_RINGS_M))
};
pub(super) const BUTTE: PropKind = PropKind {
    sizes: 0.75..1.3,
    ..PropKind::landmark(17.0, 13.0, 0.6, |prop| stack(prop, &BUTTE_RINGS_M))
};
pub(super) const ARCH: PropKind = PropKind::landmark(17.0, 14.0, 0.35, arch);

const STRATA_SRGB: [u32; 6] = [0xc9703f, 0xb85538, 0xe6ad7a, 0xbf5c3a, 0xa34936, 0xd98a52];
const HOODOO_RINGS_M: [[f32; 2]; 7] = [
    [2.4, -1.0],
    [1.3, 1.6],
    [1.1, 3.4],
    [0.75, 4.3],
    [1.45, 4.9],
    [1.15, 6.0],
    [0.0, 6.3],
];
const BUTTE_RINGS_M: [[f32; 2]; 9] = [
    [16.0, -4.0],
    [9.5, 8.0],
    [8.6, 15.0],
    [8.5, 17.5],
    [7.8, 24.0],
    [7.0, 27.0],
    [7.4, 29.0],
    [6.6, 33.0],
    [0.0, 33.5],
];

const fn boulder_kind(build: fn(&mut Prop)) -> PropKind {
    PropKind {
        sizes: 0.5..1.6,
        foot_m: 0.9,
        max_slope: 1.2,
        ..PropKind::tall(2.3, build)
    }
}

const fn stone_kind(boulder: PropKind) -> PropKind {
    PropKind {
        sizes: 0.16..0.45,
        is_tall: false,
        ..boulder
    }
}

fn boulder(prop: &mut Prop, flank_srgb: u32, top_srgb: u32) {
    let flank = prop.tint(&[flank_srgb]);
    let radii_m = vec3(1.9, prop.random.in_range(1.1..1.7), prop.random.in_range(1.2..1.7));
    prop.lump(Vec3::Y * 0.45, radii_m, [flank, flank, Paint::matte(top_srgb)]);
}

fn drift(prop: &mut Prop) {
    let sides = prop.detail.select([4, 5, 6]);
    prop.builder.lathe(
        sides,
        &[[1.8, -0.35], [0.6, 0.42], [0.0, 0.52]],
        Paint::matte(SNOW_SRGB),
    );
}

/// A fluted column, with a stratum between each ring and the next.
fn stack(prop: &mut Prop, rings_m: &[[f32; 2]]) {
    let sides = prop.detail.select([5, 7, 9]);
    let stretch = vec3(1.0, prop.random.in_range(0.8..1.25), prop.random.in_range(0.7..1.0));
    let flutes: Vec<_> = (0..sides)
        .map(|_| (prop.random.in_range(0.75..1.05), prop.random.plus_or_minus(0.25)))
        .collect();
    let corner_m = |ring: usize, side: usize| {
        let (swell, shift) = flutes[side];
        ring_point_m(rings_m[ring], (side as f32 + shift) / sides as f32) * stretch * vec3(swell, 1.0, swell)
    };
    prop.builder.skin(sides, rings_m.len(), corner_m, |band| {
        Paint::matte(STRATA_SRGB[band % STRATA_SRGB.len()])
    });
}

fn arch(prop: &mut Prop) {
    let steps = if prop.detail == Detail::Low { 8 } else { 12 };
    let mut ring_m = |step: usize| {
        let (sin, cos) = (PI * step as f32 / steps as f32).sin_cos();
        let centre_m = vec3(11.0 * cos, 22.0 * sin.max(0.0).powf(0.7) - 3.0, 0.0);
        let girth_m = 4.8 - 2.6 * sin;
        from_fn::<_, 5, _>(|side| {
            let spoke_m = ring_point_m([girth_m * prop.random.in_range(0.85..1.15), 0.0], side as f32 / 5.0);
            centre_m + vec3(cos * spoke_m.x, sin * spoke_m.x, spoke_m.z)
        })
    };
    let rings_m: Vec<_> = (0..=steps).map(&mut ring_m).collect();
    for (step, pair_m) in rings_m.windows(2).enumerate() {
        prop.builder.tube(
            pair_m[0],
            pair_m[1],
            Paint::matte(STRATA_SRGB[step.min(steps - 1 - step)]),
        );
    }
}
