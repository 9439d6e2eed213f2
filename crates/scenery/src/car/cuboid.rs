//! The plain block of Bird, Feltwell and Cielniak 2012.

use glam::{Vec3, vec3};
use hairpin_drive::spec::{HEIGHT_M, LENGTH_M, WIDTH_M};

use super::meshes::CarMeshes;
use super::mirrored::MirroredMesh;
use crate::mesh::{Mesh, Paint};

const CHAMFER_M: f32 = 0.07;
/// Lamps stand this far off the block, so that they do not flicker against it.
const LAMP_RELIEF_M: f32 = 0.005;
const END_M: f32 = 0.5 * LENGTH_M as f32 - LAMP_RELIEF_M;
const GLASS_HEIGHTS_M: [f32; 2] = [0.58, 0.82];
/// The strips of an outline that the glass band takes up, on the flank and on the roof.
const SIDE_GLASS_STRIP: usize = 3;
const ROOF_STRIP: usize = 6;

/// A chamfered block with no wheels, in an sRGB colour written `0xRRGGBB`.
pub fn cuboid_car(body_srgb: u32) -> CarMeshes {
    let paint = Paint::gloss(body_srgb);
    let glass = Paint::gloss(0x1d2c3c);
    let mut body = MirroredMesh::default();
    let tail_m = outline_m(-END_M, CHAMFER_M);
    let rear_m = outline_m(CHAMFER_M - END_M, 0.0);
    let door_m = outline_m(0.3, 0.0);
    let screen_m = outline_m(1.5, 0.0);
    let front_m = outline_m(END_M - CHAMFER_M, 0.0);
    let nose_m = outline_m(END_M, CHAMFER_M);
    body.skin(&tail_m, &rear_m, |_| paint);
    body.skin(&rear_m, &door_m, |_| paint);
    body.skin(&door_m, &screen_m, |strip| {
        if strip == SIDE_GLASS_STRIP { glass } else { paint }
    });
    body.skin(&screen_m, &front_m, |strip| {
        if matches!(strip, SIDE_GLASS_STRIP | ROOF_STRIP) {
            glass
        } else {
            paint
        }
    });
    body.skin(&front_m, &nose_m, |_| paint);
    body.polygon(&tail_m, paint);
    body.polygon(&nose_m.into_iter().rev().collect::<Vec<_>>(), paint);
    body.end_panel(END_M + LAMP_RELIEF_M, GLASS_HEIGHTS_M, [0.0, 0.72], glass);
    body.end_panel(END_M + LAMP_RELIEF_M, [0.28, 0.42], [0.4, 0.72], Paint::glow(0xfff3d0));
    body.end_panel(
        -END_M - 0.5 * LAMP_RELIEF_M,
        [0.54, 0.78],
        [0.0, 0.74],
        Paint::matte(0x1b1d22),
    );
    let lenses = |paint| {
        let mut lenses = MirroredMesh::default();
        lenses.end_panel(-END_M - LAMP_RELIEF_M, [0.58, 0.74], [0.3, 0.7], paint);
        lenses.into_mesh()
    };
    CarMeshes::new(body.into_mesh(), lenses, Mesh::default())
}

fn outline_m(x_m: f32, inset_m: f32) -> [Vec3; 8] {
    let floor_m = inset_m;
    let roof_m = HEIGHT_M as f32 - inset_m;
    let flank_m = 0.5 * WIDTH_M as f32 - inset_m;
    let bevel_m = CHAMFER_M - inset_m;
    [
        (floor_m, 0.0),
        (floor_m, flank_m - bevel_m),
        (floor_m + bevel_m, flank_m),
        (GLASS_HEIGHTS_M[0], flank_m),
        (GLASS_HEIGHTS_M[1], flank_m),
        (roof_m - bevel_m, flank_m),
        (roof_m, flank_m - bevel_m),
        (roof_m, 0.0),
    ]
    .map(|(y_m, z_m)| vec3(x_m, y_m, z_m))
}
