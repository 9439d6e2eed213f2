//! Boats, and the lighthouse on the shore.

use glam::{Vec3, vec3};

use super::prop::{Prop, PropKind};
use crate::builder::ring_point_m;
use crate::mesh::Paint;

pub(crate) const BOAT: PropKind = PropKind::landmark(5.0, 0.0, 0.0, boat);
pub(crate) const LIGHTHOUSE: PropKind = PropKind::landmark(4.0, 3.0, 0.7, lighthouse);

const WHITE_SRGB: u32 = 0xf4f1e8;
const RED_SRGB: u32 = 0xd8453a;

fn boat(prop: &mut Prop) {
    let hull = Paint::matte(prop.random.pick(&[WHITE_SRGB, RED_SRGB, 0x232f52]));
    let jib = Paint::matte(prop.random.pick(&[0xf9c928, RED_SRGB, 0x62c4ff]));
    let white = Paint::matte(WHITE_SRGB);
    prop.builder
        .prism([[-3.4, -0.4], [3.0, -0.4], [4.6, 1.0], [-3.8, 0.9]], [-1.0, 1.0], hull);
    prop.builder
        .rod(vec3(0.7, 0.8, 0.0), vec3(0.7, 11.0, 0.0), [0.1; 2], white);
    prop.builder
        .prism([[-3.6, 1.9], [0.55, 1.7], [0.55, 10.8]], [-0.05, 0.05], white);
    prop.builder
        .prism([[0.9, 1.6], [4.4, 1.3], [0.9, 9.4]], [-0.05, 0.05], jib);
}

fn lighthouse(prop: &mut Prop) {
    let rings_m = [
        [3.1, -3.0],
        [2.7, 3.0],
        [2.4, 6.5],
        [2.15, 10.0],
        [1.9, 13.5],
        [2.7, 14.0],
        [2.7, 14.6],
        [0.0, 14.6],
    ];
    let corner_m = |ring: usize, side: usize| ring_point_m(rings_m[ring], side as f32 / 8.0);
    prop.builder.skin(8, rings_m.len(), corner_m, |band| {
        Paint::matte([WHITE_SRGB, RED_SRGB][band % 2])
    });
    let mut lantern = prop.builder.at(Vec3::Y * 14.6);
    lantern.lathe(8, &[[1.4, 0.0], [1.4, 2.0]], Paint::lamp(0xffe9a8));
    lantern.lathe(8, &[[0.0, 2.0], [2.0, 2.0], [0.0, 3.8]], Paint::matte(RED_SRGB));
}
