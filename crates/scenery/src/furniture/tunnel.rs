//! A tunnel: a lamplit vault inside a mound of rock, with a portal at each end.
//!
//! The land is a height field and can have no hole, so the road runs in a cutting and the mound fills that.

use glam::{Affine3A, Vec3, i64vec2, vec2, vec3};
use hairpin_track::{Frame, Side};

use super::Panel;
use crate::builder::MeshBuilder;
use crate::mesh::{Mesh, Paint};
use crate::random::{SplitMix64, Stream};
use crate::signs::draw_arrow;
use crate::signs::style::{LAYER_M, YELLOW_SRGB};

/// How far beyond the road's edge the mound reaches.
pub(crate) const MOUND_REACH_M: f64 = 13.0;
/// Half the vault from its foot up, as points beyond the edge and above the road. The roof joins the two halves.
const VAULT_M: [[f64; 2]; 5] = [[1.5, -0.3], [1.5, 1.1], [1.5, 3.0], [1.3, 5.6], [-0.9, 8.7]];
/// The collar of the portal round the vault, and the mound round that, with as many points.
const COLLAR_M: [[f64; 2]; 5] = [[2.9, -3.0], [2.9, 1.1], [2.9, 3.2], [2.6, 6.3], [-0.3, 10.1]];
const MOUND_M: [[f64; 2]; 5] = [
    [MOUND_REACH_M, -6.0],
    [11.5, 4.0],
    [9.5, 10.0],
    [5.0, 15.0],
    [-1.0, 17.5],
];
/// The paint of each band of the vault from the foot up, and then of the roof.
const BANDS_SRGB: [u32; 5] = [0x6c6a6c, 0xe8e2d2, 0xa8a49e, 0x77757a, 0x5c5b62];
const ROCK_SRGB: u32 = 0x8d909c;
const COLLAR_SRGB: u32 = 0xe2dccb;
const LAMP_SRGB: u32 = 0xfff0c4;
const CRAG_M: f32 = 1.3;
/// A bend tighter than this has arrows on its outside wall.
const ARROWS_RADIUS_M: f64 = 220.0;

/// Makes the vertices from `first_vertex` on look lamplit, whatever the sun does. `stripe` counts short steps of road.
pub(crate) fn light_by_lamps(mesh: &mut Mesh, first_vertex: usize, stripe: i64) {
    for (paint, normal) in mesh.paints[first_vertex..]
        .iter_mut()
        .zip(&mesh.normals[first_vertex..])
    {
        *paint = Paint(*paint)
            .lit_by(lamplight(stripe / 2) * (0.75 + 0.25 * normal[1]))
            .0;
    }
}

/// Pools of warm light alternate with shade, which shows the speed.
fn lamplight(step: i64) -> Vec3 {
    vec3(0.78, 0.56, 0.32) * if step % 2 == 0 { 1.0 } else { 0.72 }
}

/// `portals` says whether the panel's near end and its far end open to the day.
pub(super) fn add_panel(builder: &mut MeshBuilder, panel: &Panel, portals: [bool; 2]) {
    let [near_m, far_m] = [&panel.near, &panel.far].map(|frame| ring_m(panel, frame, &VAULT_M));
    for face in 0..near_m.len() - 1 {
        let band = face.min(near_m.len() - 2 - face);
        let paint = Paint::matte(BANDS_SRGB[band]).lit_by(lamplight(panel.number));
        builder.polygon(&[near_m[face], far_m[face], far_m[face + 1], near_m[face + 1]], paint);
    }
    if panel.number % 2 == 0 {
        add_lamps(builder, panel);
    }
    add_arrows(builder, panel);

    let mounds_m = [(&panel.near, panel.number), (&panel.far, panel.number + 1)]
        .map(|(frame, joint)| mound_m(panel, frame, joint));
    for face in 0..near_m.len() - 1 {
        let [near_m, far_m] = &mounds_m;
        builder.polygon(
            &[near_m[face], near_m[face + 1], far_m[face + 1], far_m[face]],
            Paint::matte(ROCK_SRGB),
        );
    }
    if portals[0] {
        add_portal(builder, panel, &panel.near, mounds_m[0], -1.0);
    }
    if portals[1] {
        add_portal(builder, panel, &panel.far, mounds_m[1], 1.0);
    }
}

/// An outline right across the road, from the left foot over the top to the right foot.
fn ring_m(panel: &Panel, frame: &Frame, half_m: &[[f64; 2]; 5]) -> [Vec3; 10] {
    std::array::from_fn(|index| match index.checked_sub(half_m.len()) {
        None => panel.beside(frame, Side::Left, half_m[index]),
        Some(down) => panel.beside(frame, Side::Right, half_m[half_m.len() - 1 - down]),
    })
}

fn mound_m(panel: &Panel, frame: &Frame, joint: i64) -> [Vec3; 10] {
    let mut random = SplitMix64::new(0, Stream::Crag, i64vec2(joint, 0));
    let left = frame.left.as_vec3();
    ring_m(panel, frame, &MOUND_M)
        .map(|at_m| at_m + left * random.plus_or_minus(CRAG_M) + Vec3::Y * random.plus_or_minus(CRAG_M))
}

/// `outward` is 1 if the portal faces along the road, and -1 if it faces the oncoming driver.
fn add_portal(builder: &mut MeshBuilder, panel: &Panel, frame: &Frame, mound_m: [Vec3; 10], outward: f32) {
    let proud_m = frame.forward.as_vec3() * outward * 1.2;
    let vault_m = ring_m(panel, frame, &VAULT_M);
    let collar_m = ring_m(panel, frame, &COLLAR_M);
    let [mouth_m, rim_m] = [vault_m, collar_m].map(|ring_m| ring_m.map(|at_m| at_m + proud_m));
    let collar = Paint::matte(COLLAR_SRGB);
    let mut random = SplitMix64::new(0, Stream::Crag, i64vec2(panel.number, 1));
    for face in 0..vault_m.len() - 1 {
        let mut join = |inner_m: &[Vec3; 10], outer_m: &[Vec3; 10], paint: Paint| {
            let mut corners_m = [inner_m[face], inner_m[face + 1], outer_m[face + 1], outer_m[face]];
            if outward > 0.0 {
                corners_m.reverse();
            }
            builder.polygon(&corners_m, paint);
        };
        join(&vault_m, &mouth_m, collar.scaled(0.6));
        join(&mouth_m, &rim_m, collar);
        join(&rim_m, &collar_m, collar);
        let mut rock_m = [collar_m[face], collar_m[face + 1], mound_m[face + 1], mound_m[face]];
        if outward > 0.0 {
            rock_m.reverse();
        }
        add_crag(builder, rock_m, proud_m * random.in_range(0.8..2.6), &mut random);
    }
}

/// Breaks a flat face into four facets, which meet at a point that stands out from its middle.
fn add_crag(builder: &mut MeshBuilder, corners_m: [Vec3; 4], proud_m: Vec3, random: &mut SplitMix64) {
    let peak_m = 0.25 * corners_m.iter().sum::<Vec3>() + proud_m;
    for corner in 0..corners_m.len() {
        let facet_m = [corners_m[corner], corners_m[(corner + 1) % corners_m.len()], peak_m];
        builder.polygon(&facet_m, Paint::matte(ROCK_SRGB).scaled(random.in_range(0.8..1.1)));
    }
}

fn add_lamps(builder: &mut MeshBuilder, panel: &Panel) {
    for side in Side::BOTH {
        let at_m = panel.beside(&panel.near, side, [0.1, 6.7]);
        builder.part(panel.facing_driver(at_m)).block(
            vec3(-0.28, -0.14, -3.6),
            vec3(0.28, 0.14, -0.6),
            Paint::glow(LAMP_SRGB),
        );
    }
}

/// The boards of a corner have no room here, so small ones stand out from the wall.
fn add_arrows(builder: &mut MeshBuilder, panel: &Panel) {
    let curvature_per_m = panel.near.curvature_per_m;
    if curvature_per_m.abs() * ARROWS_RADIUS_M < 1.0 {
        return;
    }
    let [turn, outside] = if curvature_per_m > 0.0 {
        [Side::Left, Side::Right]
    } else {
        [Side::Right, Side::Left]
    };
    let placement: Affine3A = panel.facing_driver(panel.beside(&panel.near, outside, [0.85, 1.3]));
    let mut board = builder.part(placement);
    board.panel(vec2(-0.55, 0.0), vec2(0.55, 1.3), LAYER_M, Paint::glow(YELLOW_SRGB));
    draw_arrow(&mut board, vec2(0.0, 0.65), 1.3, turn);
}
