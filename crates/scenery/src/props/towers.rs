//! Tall landmarks that show from far along the road.

use std::f32::consts::TAU;

use glam::{Affine3A, Vec3, vec2, vec3};

use super::prop::{Prop, PropKind};
use crate::builder::{MeshBuilder, ring_point_m};
use crate::mesh::Paint;

pub(super) const WIND_TURBINE: PropKind = PropKind::landmark(13.0, 1.2, 0.6, wind_turbine);
pub(super) const WINDMILL: PropKind = PropKind::landmark(10.0, 3.6, 0.35, windmill);
pub(super) const WATER_TOWER: PropKind = PropKind::landmark(5.0, 3.6, 0.35, water_tower);
pub(super) const PYLON: PropKind = PropKind::landmark(7.0, 3.6, 0.6, pylon);

const FOOTING_M: f32 = -2.0;

/// Builds a blade that points along Y several times round a hub.
fn rotor(prop: &mut Prop, hub_m: Vec3, blades: u8, blade: impl Fn(&mut MeshBuilder)) {
    let phase = prop.random.fraction();
    for index in 0..blades {
        let turned = Affine3A::from_rotation_z(TAU * (phase + f32::from(index) / f32::from(blades)));
        blade(&mut prop.builder.part(Affine3A::from_translation(hub_m) * turned));
    }
}

/// Four legs with a brace across each bay, from a radius and a height for each storey.
fn trestle(builder: &mut MeshBuilder, storeys_m: &[[f32; 2]], leg_m: f32, paint: Paint) {
    for pair_m in storeys_m.windows(2) {
        for leg in 0..4 {
            let corner_m = |storey: usize, leg: u8| ring_point_m(pair_m[storey], (f32::from(leg) + 0.5) / 4.0);
            builder.rod(corner_m(0, leg), corner_m(1, leg), [leg_m; 2], paint);
            builder.rod(corner_m(0, leg), corner_m(1, leg + 1), [0.6 * leg_m; 2], paint);
        }
    }
}

fn wind_turbine(prop: &mut Prop) {
    let white = Paint::matte(0xf2f3f2);
    prop.builder.lathe(6, &[[1.15, FOOTING_M], [0.55, 27.0]], white);
    prop.builder.block(vec3(-0.8, 26.6, -2.2), vec3(0.8, 28.2, 1.6), white);
    rotor(prop, vec3(0.0, 27.4, 1.7), 3, |blade| {
        blade.prism([[-0.3, 0.0], [0.3, 0.0], [1.0, 2.6], [-0.2, 12.5]], [0.0, 0.25], white);
    });
}

fn windmill(prop: &mut Prop) {
    let timber = Paint::matte(0x5e4030);
    let cloth = Paint::matte(0xf5ecd8);
    prop.builder
        .lathe(8, &[[4.0, FOOTING_M], [3.7, 2.6], [0.0, 2.6]], Paint::matte(0x9c8672));
    prop.builder.lathe(8, &[[3.4, 2.6], [2.2, 12.0]], cloth);
    prop.builder.lathe(
        8,
        &[[0.0, 12.0], [2.8, 12.0], [2.0, 14.0], [0.0, 15.4]],
        Paint::matte(0xa8402f),
    );
    prop.builder.block(vec3(-0.5, 5.4, 2.0), vec3(0.5, 6.9, 3.1), timber);
    prop.builder
        .rod(vec3(0.0, 12.8, 1.0), vec3(0.0, 12.8, 3.9), [0.4; 2], timber);
    rotor(prop, vec3(0.0, 12.8, 3.7), 4, |sail| {
        sail.rod(Vec3::ZERO, Vec3::Y * 8.8, [0.25, 0.18], timber);
        sail.block(vec2(0.1, 2.0).extend(-0.05), vec2(2.0, 8.6).extend(0.05), cloth);
    });
}

fn water_tower(prop: &mut Prop) {
    trestle(
        &mut prop.builder,
        &[[4.2, FOOTING_M], [3.3, 4.5], [2.6, 10.0]],
        0.28,
        Paint::matte(0x5e4030),
    );
    let rings_m = [
        [0.0, 9.8],
        [3.2, 10.0],
        [3.2, 11.8],
        [3.2, 13.0],
        [3.2, 14.6],
        [3.7, 14.5],
        [0.0, 16.6],
    ];
    let bands_srgb = [0x5e4030, 0xe9e0cc, 0x2f8f9d, 0xe9e0cc, 0x5e4030, 0x8f4a38];
    let corner_m = |ring: usize, side| ring_point_m(rings_m[ring], side as f32 / 9.0);
    prop.builder
        .skin(9, rings_m.len(), corner_m, |band| Paint::matte(bands_srgb[band]));
}

fn pylon(prop: &mut Prop) {
    let steel = Paint::matte(0xc8483c);
    trestle(
        &mut prop.builder,
        &[[4.2, FOOTING_M], [2.4, 8.0], [1.3, 16.0], [0.9, 22.0]],
        0.24,
        steel,
    );
    prop.builder.lathe(4, &[[0.0, 21.6], [1.1, 22.0], [0.0, 26.0]], steel);
    for (height_m, reach_m) in [(16.0, 6.4), (20.5, 4.8)] {
        prop.builder.prism(
            [[-reach_m, height_m], [reach_m, height_m], [0.0, height_m + 1.1]],
            [-0.2, 0.2],
            steel,
        );
        for tip_m in [-reach_m, reach_m].map(|x_m| vec3(0.92 * x_m, height_m, 0.0)) {
            prop.builder
                .rod(tip_m, tip_m - Vec3::Y * 1.4, [0.18; 2], Paint::matte(0x3c4458));
        }
    }
}
