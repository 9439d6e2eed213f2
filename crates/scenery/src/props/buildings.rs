//! Houses, each with its gable to the front.

use std::f32::consts::FRAC_PI_2;

use glam::{Affine3A, Vec3, vec2, vec3};

use super::prop::{Prop, PropKind, SNOW_SRGB};
use crate::builder::MeshBuilder;
use crate::mesh::Paint;

pub(super) const CHALET: PropKind = PropKind::landmark(9.0, 4.5, 0.33, chalet);
pub(super) const CHAPEL: PropKind = PropKind::landmark(10.0, 4.5, 0.33, chapel);
pub(super) const BARN: PropKind = PropKind::landmark(12.0, 5.5, 0.28, barn);
pub(super) const CABIN: PropKind = PropKind::landmark(8.0, 4.0, 0.38, cabin);
pub(super) const TOWNHOUSE: PropKind =
    PropKind::landmark(8.0, 4.0, 0.4, |prop| townhouse(prop, &[0xb8483a, 0x8a4a3c, 0x56607a]));
pub(super) const SNOWY_TOWNHOUSE: PropKind = PropKind::landmark(8.0, 4.0, 0.4, |prop| townhouse(prop, &[SNOW_SRGB]));

/// The floor is this far above the lowest ground, so that a slope does not bury the windows.
const FLOOR_M: f32 = 1.2;
const FOUNDATION_DEPTH_M: f32 = 4.0;
const EAVE_M: f32 = 0.9;
/// Doors and windows stand this far out from their wall.
const RELIEF_M: f32 = 0.05;
const PLASTER_SRGB: u32 = 0xf2ead8;
pub(super) const GLASS_SRGB: u32 = 0x33465e;

struct House {
    half_width_m: f32,
    half_length_m: f32,
    wall_m: f32,
    ridge_m: f32,
    wall: Paint,
    gable: Paint,
    roof: Paint,
    window: Paint,
}

impl House {
    fn build(&self, builder: &mut MeshBuilder) {
        let Self {
            half_width_m: x_m,
            half_length_m: z_m,
            wall_m,
            ridge_m,
            ..
        } = *self;
        builder.block(
            vec3(-x_m - 0.2, -FOUNDATION_DEPTH_M, -z_m - 0.2),
            vec3(x_m + 0.2, 0.0, z_m + 0.2),
            Paint::matte(0x8d8a88),
        );
        builder.block(vec3(-x_m, 0.0, -z_m), vec3(x_m, wall_m, z_m), self.wall);
        builder.prism([[-x_m, wall_m], [x_m, wall_m], [0.0, ridge_m]], [-z_m, z_m], self.gable);
        let eave_m = wall_m - EAVE_M * (ridge_m - wall_m) / x_m;
        for quarter in 0..4 {
            let mut side = builder.part(Affine3A::from_rotation_y(quarter as f32 * FRAC_PI_2));
            let is_gable_end = quarter % 2 == 0;
            let half_span_m = if is_gable_end { x_m } else { z_m };
            let out_m = if is_gable_end { z_m } else { x_m };
            if is_gable_end {
                let slab_m = [
                    [0.0, ridge_m],
                    [x_m + EAVE_M, eave_m],
                    [x_m + EAVE_M, eave_m + 0.45],
                    [0.0, ridge_m + 0.45],
                ];
                side.prism(slab_m, [-z_m - EAVE_M, z_m + EAVE_M], self.roof);
            }
            for along_m in [-0.6 * half_span_m, 0.6 * half_span_m] {
                side.panel(
                    vec2(along_m - 0.55, 1.1),
                    vec2(along_m + 0.55, 2.4),
                    out_m + RELIEF_M,
                    self.window,
                );
            }
        }
        builder.panel(vec2(-0.6, 0.0), vec2(0.6, 2.3), z_m + RELIEF_M, Paint::matte(0x4e3428));
        builder.panel(
            vec2(-0.55, wall_m + 0.6),
            vec2(0.55, wall_m + 1.7),
            z_m + RELIEF_M,
            self.window,
        );
    }

    fn add_chimney(&self, builder: &mut MeshBuilder) {
        builder.block(
            vec3(1.0, self.wall_m, -2.0),
            vec3(2.0, self.ridge_m + 1.0, -1.0),
            Paint::matte(0x8d8a88),
        );
    }
}

fn chalet(prop: &mut Prop) {
    let timber = Paint::matte(0x9a6238);
    let house = House {
        half_width_m: 4.4,
        half_length_m: 5.2,
        wall_m: 3.8,
        ridge_m: 7.0,
        wall: Paint::matte(PLASTER_SRGB),
        gable: timber,
        roof: prop.tint(&[0xb8483a, 0x7a4a3c]),
        window: Paint::window(GLASS_SRGB),
    };
    let mut builder = prop.builder.at(Vec3::Y * FLOOR_M);
    house.build(&mut builder);
    house.add_chimney(&mut builder);
    builder.block(vec3(-3.9, 2.9, 5.2), vec3(3.9, 3.8, 6.2), timber.scaled(0.7));
}

/// A village house of two storeys, in one of several colours, with an awning over its door.
fn townhouse(prop: &mut Prop, roofs_srgb: &[u32]) {
    const WALLS_SRGB: [u32; 7] = [
        PLASTER_SRGB,
        PLASTER_SRGB,
        0xf2cf7a,
        0xe89a82,
        0x9cc8d8,
        0xb8d0a0,
        0xe8b8a8,
    ];
    let wall = Paint::matte(prop.random.pick(&WALLS_SRGB));
    let wall_m = prop.random.in_range(5.6..7.0);
    let house = House {
        half_width_m: prop.random.in_range(4.0..5.4),
        half_length_m: 4.4,
        wall_m,
        ridge_m: wall_m + prop.random.in_range(2.8..4.0),
        wall,
        gable: wall.scaled(0.9),
        roof: Paint::matte(prop.random.pick(roofs_srgb)),
        window: Paint::window(GLASS_SRGB),
    };
    let awning = Paint::matte(prop.random.pick(&[0xcf3a30, 0x1f5fc0, 0x1fa88c, 0x7a4a3c]));
    let mut builder = prop.builder.at(Vec3::Y * 0.4);
    house.build(&mut builder);
    house.add_chimney(&mut builder);

    let front_m = house.half_length_m;
    for share in [-0.6, 0.0, 0.6] {
        let x_m = share * house.half_width_m;
        builder.panel(
            vec2(x_m - 0.95, 3.75),
            vec2(x_m + 0.95, 5.15),
            front_m + RELIEF_M,
            awning,
        );
        builder.panel(
            vec2(x_m - 0.5, 3.75),
            vec2(x_m + 0.5, 5.15),
            front_m + 2.0 * RELIEF_M,
            house.window,
        );
    }
    builder.block(vec3(-1.5, 2.55, front_m), vec3(1.5, 2.8, front_m + 1.2), awning);
    for quarter in [1.0, 3.0] {
        let mut flank = builder.part(Affine3A::from_rotation_y(quarter * FRAC_PI_2));
        for x_m in [-0.6 * front_m, 0.6 * front_m] {
            flank.panel(
                vec2(x_m - 0.55, 3.75),
                vec2(x_m + 0.55, 5.05),
                house.half_width_m + RELIEF_M,
                house.window,
            );
        }
    }
}

fn chapel(prop: &mut Prop) {
    let plaster = Paint::matte(PLASTER_SRGB);
    let tiles = Paint::matte(0xb8483a);
    let glass = Paint::window(GLASS_SRGB);
    let nave = House {
        half_width_m: 3.4,
        half_length_m: 5.0,
        wall_m: 4.4,
        ridge_m: 8.0,
        wall: plaster,
        gable: plaster,
        roof: tiles,
        window: glass,
    };
    let mut builder = prop.builder.at(Vec3::Y * FLOOR_M);
    nave.build(&mut builder);
    let mut tower = builder.at(Vec3::Z * 6.0);
    tower.block(
        vec3(-1.6, -FOUNDATION_DEPTH_M - 1.0, -1.6),
        vec3(1.6, 12.0, 1.6),
        plaster,
    );
    tower.panel(vec2(-0.7, -0.6), vec2(0.7, 2.4), 1.6 + RELIEF_M, Paint::matte(0x4e3428));
    for quarter in 0..4 {
        let mut side = tower.part(Affine3A::from_rotation_y(quarter as f32 * FRAC_PI_2));
        side.panel(vec2(-0.5, 9.2), vec2(0.5, 11.0), 1.6 + RELIEF_M, glass);
    }
    tower.lathe(8, &[[0.0, 11.9], [2.5, 11.9], [1.2, 13.6], [0.0, 19.5]], tiles);
}

fn barn(prop: &mut Prop) {
    let boards = Paint::matte(0xb23a30);
    let trim = Paint::matte(PLASTER_SRGB);
    let house = House {
        half_width_m: 4.8,
        half_length_m: 6.5,
        wall_m: 4.6,
        ridge_m: 8.6,
        wall: boards,
        gable: boards,
        roof: Paint::matte(0x626a78),
        window: trim,
    };
    let mut builder = prop.builder.at(Vec3::Y * FLOOR_M);
    house.build(&mut builder);
    builder.panel(vec2(-1.9, 0.0), vec2(1.9, 3.8), 6.5 + 2.0 * RELIEF_M, trim);
    for left_m in [-1.65, 0.12] {
        builder.panel(
            vec2(left_m, 0.2),
            vec2(left_m + 1.53, 3.55),
            6.5 + 3.0 * RELIEF_M,
            boards.scaled(0.7),
        );
    }
    let mut silo = builder.at(vec3(7.6, 0.0, -2.5));
    silo.lathe(
        8,
        &[[2.2, -FOUNDATION_DEPTH_M - 1.0], [2.2, 10.5]],
        Paint::matte(0xd9d2c2),
    );
    silo.lathe(8, &[[2.2, 10.5], [1.5, 11.9], [0.0, 12.5]], house.roof);
}

fn cabin(prop: &mut Prop) {
    let logs = prop.tint(&[0x8a5434, 0xa83e34]);
    let house = House {
        half_width_m: 3.7,
        half_length_m: 4.6,
        wall_m: 3.3,
        ridge_m: 6.8,
        wall: logs,
        gable: logs.scaled(0.8),
        roof: Paint::matte(SNOW_SRGB),
        window: Paint::glow(0xffcf70),
    };
    let mut builder = prop.builder.at(Vec3::Y * FLOOR_M);
    house.build(&mut builder);
    house.add_chimney(&mut builder);
}
