//! What stands beside a circuit or a village street. Each has its front to the road.

use glam::{Vec3, vec2, vec3};

use super::buildings::GLASS_SRGB;
use super::prop::{Prop, PropKind};
use crate::builder::MeshBuilder;
use crate::mesh::Paint;
use crate::signs::style::{INK_SRGB, PAPER_SRGB, STEEL_SRGB};

pub(super) const GRANDSTAND: PropKind = PropKind::landmark(9.5, 5.0, 0.3, grandstand);
pub(super) const GARAGE: PropKind = PropKind::landmark(10.0, 5.0, 0.3, garage);
pub(super) const CONTROL_TOWER: PropKind = PropKind::landmark(8.0, 4.0, 0.3, control_tower);
pub(super) const MARSHAL_POST: PropKind = PropKind::landmark(3.0, 1.5, 0.3, marshal_post);
pub(super) const TYRE_WALL: PropKind = PropKind::landmark(3.5, 1.5, 0.1, tyre_wall);
pub(super) const FLOODLIGHT: PropKind = PropKind::landmark(1.5, 0.5, 0.6, floodlight);
pub(super) const FLAG: PropKind = PropKind::landmark(1.5, 0.3, 0.6, flag);
pub(super) const STREET_LAMP: PropKind = PropKind::landmark(1.0, 0.3, 0.6, street_lamp);

const CONCRETE_SRGB: u32 = 0xd2cdc2;
const LAMP_SRGB: u32 = 0xffedc0;
const TEAMS_SRGB: [u32; 6] = [0xf0481e, 0x2f7de1, 0xffc835, 0x1fa88c, 0x8a4fd8, 0xe86fb0];
const SKINS_SRGB: [u32; 4] = [0xf2c9a8, 0xd9a078, 0xa06c48, 0x6b4630];
const FOUNDATION_M: f32 = -4.0;
/// Stands and garages are this far from their middle to each end, which leaves a narrow gap to the next.
const HALF_LENGTH_M: f32 = 6.9;

fn grandstand(prop: &mut Prop) {
    const ROWS: u8 = 6;
    let seats: u8 = prop.detail.select([8, 13, 15]);
    let concrete = Paint::matte(CONCRETE_SRGB);
    let banner = Paint::matte(0x1f5fc0);
    prop.builder.block(
        vec3(-HALF_LENGTH_M, FOUNDATION_M, 4.2),
        vec3(HALF_LENGTH_M, 2.0, 4.4),
        banner,
    );
    for row in 0..ROWS {
        let floor_m = 1.4 + 0.8 * f32::from(row);
        let front_m = 4.2 - 1.3 * f32::from(row);
        prop.builder.block(
            vec3(-HALF_LENGTH_M, FOUNDATION_M, front_m - 1.3),
            vec3(HALF_LENGTH_M, floor_m, front_m),
            concrete,
        );
        for seat in 0..seats {
            let x_m =
                HALF_LENGTH_M * (2.0 * (f32::from(seat) + prop.random.in_range(0.3..0.7)) / f32::from(seats) - 1.0);
            if prop.random.chance(0.85) {
                let shirt = Paint::matte(prop.random.pick(&TEAMS_SRGB));
                let skin = Paint::matte(prop.random.pick(&SKINS_SRGB));
                person(&mut prop.builder.at(vec3(x_m, floor_m, front_m - 0.6)), shirt, skin);
            }
        }
    }

    let steel = Paint::matte(STEEL_SRGB);
    for x_m in [0.3 - HALF_LENGTH_M, HALF_LENGTH_M - 0.3] {
        prop.builder
            .rod(vec3(x_m, 0.0, -3.7), vec3(x_m, 9.0, -3.7), [0.25; 2], steel);
        prop.builder
            .rod(vec3(x_m, 6.0, -3.7), vec3(x_m, 9.6, 1.5), [0.16; 2], steel);
    }
    for stripe in 0..5u8 {
        let [left_m, right_m] = [stripe, stripe + 1].map(|edge| (HALF_LENGTH_M + 0.3) * (0.4 * f32::from(edge) - 1.0));
        let canvas = Paint::matte([0xd8453a, PAPER_SRGB][usize::from(stripe % 2)]);
        let top_m = [
            vec3(left_m, 10.0, 4.0),
            vec3(right_m, 10.0, 4.0),
            vec3(right_m, 8.9, -4.2),
            vec3(left_m, 8.9, -4.2),
        ];
        prop.builder.polygon(&top_m, canvas);
        // The sun shines through canvas, so its underside is lighter than a shadow would leave it.
        prop.builder
            .polygon(&[top_m[3], top_m[2], top_m[1], top_m[0]], canvas.scaled(2.2));
        prop.builder.panel(vec2(left_m, 9.3), vec2(right_m, 10.0), 4.0, canvas);
    }
}

fn person(builder: &mut MeshBuilder, shirt: Paint, skin: Paint) {
    builder.rod(Vec3::ZERO, Vec3::Y * 0.9, [0.4, 0.27], shirt);
    builder.lathe(3, &[[0.0, 0.82], [0.25, 1.1], [0.0, 1.36]], skin);
}

fn garage(prop: &mut Prop) {
    let wall = Paint::matte(PAPER_SRGB);
    prop.builder.block(
        vec3(-HALF_LENGTH_M - 0.5, FOUNDATION_M, -4.0),
        vec3(HALF_LENGTH_M + 0.5, 0.1, 8.2),
        Paint::asphalt(0x8a909c),
    );
    prop.builder
        .block(vec3(-HALF_LENGTH_M, 0.0, -4.0), vec3(HALF_LENGTH_M, 7.2, 3.0), wall);
    prop.builder.block(
        vec3(-HALF_LENGTH_M - 0.4, 7.2, -4.3),
        vec3(HALF_LENGTH_M + 0.4, 7.6, 4.2),
        Paint::matte(0x232f52),
    );
    prop.builder.panel(
        vec2(0.6 - HALF_LENGTH_M, 5.2),
        vec2(HALF_LENGTH_M - 0.6, 6.7),
        3.05,
        Paint::window(GLASS_SRGB),
    );
    for left_m in [0.7 - HALF_LENGTH_M, 0.4] {
        let team = Paint::matte(prop.random.pick(&TEAMS_SRGB));
        let door = if prop.random.chance(0.5) {
            Paint::window(INK_SRGB)
        } else {
            team.scaled(0.7)
        };
        prop.builder
            .panel(vec2(left_m, 0.1), vec2(left_m + 5.8, 3.5), 3.05, door);
        prop.builder
            .block(vec3(left_m, 3.7, 3.0), vec3(left_m + 5.8, 4.5, 4.0), team);
    }
}

fn control_tower(prop: &mut Prop) {
    let wall = Paint::matte(PAPER_SRGB);
    prop.builder
        .block(vec3(-2.6, FOUNDATION_M, -2.6), vec3(2.6, 11.0, 2.6), wall);
    prop.builder
        .panel(vec2(-1.0, 0.0), vec2(1.0, 11.0), 2.65, Paint::matte(0xd8453a));
    prop.builder.lathe(8, &[[0.0, 10.6], [4.0, 11.0], [4.2, 12.0]], wall);
    prop.builder
        .lathe(8, &[[4.2, 12.0], [4.8, 14.2]], Paint::window(GLASS_SRGB));
    prop.builder.lathe(
        8,
        &[[0.0, 14.2], [5.4, 14.2], [5.4, 14.7], [0.0, 15.4]],
        Paint::matte(0x232f52),
    );
    prop.builder
        .rod(Vec3::Y * 15.0, Vec3::Y * 19.5, [0.12, 0.04], Paint::matte(STEEL_SRGB));
}

fn marshal_post(prop: &mut Prop) {
    let steel = Paint::matte(STEEL_SRGB);
    let orange = Paint::matte(0xf27a1e);
    for [x_m, z_m] in [[-1.1, -1.1], [1.1, -1.1], [1.1, 1.1], [-1.1, 1.1]] {
        prop.builder
            .rod(vec3(x_m, FOUNDATION_M, z_m), vec3(x_m, 4.6, z_m), [0.1; 2], steel);
    }
    prop.builder
        .block(vec3(-1.25, 2.0, -1.25), vec3(1.25, 3.0, 1.25), Paint::matte(PAPER_SRGB));
    prop.builder.block(vec3(-1.6, 4.6, -1.6), vec3(1.6, 4.85, 1.6), orange);
    let skin = Paint::matte(prop.random.pick(&SKINS_SRGB));
    person(&mut prop.builder.at(vec3(0.0, 2.7, 0.6)), orange, skin);
}

fn tyre_wall(prop: &mut Prop) {
    let sides = prop.detail.select([5, 6, 7]);
    for stack in 0..5u8 {
        let mut tyres = prop.builder.at(Vec3::X * 1.25 * (f32::from(stack) - 2.0));
        let band = Paint::matte([0xd8453a, PAPER_SRGB][usize::from(stack % 2)]);
        tyres.lathe(sides, &[[0.6, -1.0], [0.6, 1.0]], Paint::matte(0x2a2c32));
        tyres.lathe(sides, &[[0.6, 1.0], [0.6, 1.45], [0.0, 1.35]], band);
    }
}

fn floodlight(prop: &mut Prop) {
    let steel = Paint::matte(0x9aa2ae);
    prop.builder
        .rod(Vec3::Y * FOUNDATION_M, Vec3::Y * 14.0, [0.34, 0.16], steel);
    prop.builder
        .block(vec3(-1.5, 13.6, 0.0), vec3(1.5, 15.2, 0.3), Paint::matte(STEEL_SRGB));
    for x_m in [-1.0, 0.0, 1.0] {
        prop.builder.block(
            vec3(x_m - 0.38, 13.8, 0.3),
            vec3(x_m + 0.38, 15.0, 0.9),
            Paint::lamp(LAMP_SRGB),
        );
    }
}

/// A tall banner that stands across the road's direction, so that a driver sees its face.
fn flag(prop: &mut Prop) {
    let cloth = Paint::matte(prop.random.pick(&[0x2f7de1, 0xf0481e, 0x1fa88c, PAPER_SRGB]));
    prop.builder.rod(
        Vec3::Y * FOUNDATION_M,
        Vec3::Y * 7.6,
        [0.08, 0.05],
        Paint::matte(PAPER_SRGB),
    );
    prop.builder
        .block(vec3(-0.03, 3.4, -1.25), vec3(0.03, 7.4, -0.05), cloth);
}

fn street_lamp(prop: &mut Prop) {
    let iron = Paint::matte(0x2f3a44);
    prop.builder
        .rod(Vec3::Y * FOUNDATION_M, Vec3::Y * 4.6, [0.16, 0.08], iron);
    prop.builder
        .lathe(4, &[[0.0, 4.5], [0.24, 4.55], [0.42, 5.25]], Paint::lamp(0xffd98c));
    prop.builder.lathe(4, &[[0.0, 5.25], [0.55, 5.25], [0.0, 5.7]], iron);
}
