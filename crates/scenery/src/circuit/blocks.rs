//! Obstacles: concrete blocks with a striped face, and a post that shows from afar.

use glam::{Affine3A, DVec3, vec2, vec3};
use hairpin_track::{Block, Road};

use crate::builder::MeshBuilder;
use crate::mesh::{Mesh, Paint, Placed};
use crate::roadway::CONCRETE_SRGB;

const HEIGHT_M: f32 = 1.25;
const STRIPE_M: f32 = 0.4;
const STRIPES_SRGB: [u32; 2] = [0xf9c928, 0x1b1d24];
const POST_HEIGHT_M: f32 = 2.6;

pub(crate) fn footprint_m(road: &Road, block: &Block) -> [DVec3; 4] {
    let frame = road.frame(block.distance_m);
    let [right_m, left_m] = block.sides_m;
    [(right_m, -0.5), (right_m, 0.5), (left_m, 0.5), (left_m, -0.5)]
        .map(|(lateral_m, along)| frame.point(lateral_m, 0.0) + frame.forward * along * Block::LENGTH_M)
}

/// The mesh of an obstacle. It is built facing the driver along Z, with X to the driver's right.
pub(crate) fn block(road: &Road, block: &Block) -> Placed {
    let frame = road.frame(block.distance_m);
    let left = frame.left.as_vec3a();
    let up = frame.up.as_vec3a();
    let mut mesh = Mesh::default();
    let mut builder = MeshBuilder::new(
        &mut mesh,
        Affine3A::from_cols(-left, up, up.cross(left), glam::Vec3A::ZERO),
    );
    let [to_m, from_m] = block.sides_m.map(|side_m| -side_m as f32);
    let half_m = 0.5 * Block::LENGTH_M as f32;
    builder.block(
        vec3(from_m, -0.2, -half_m),
        vec3(to_m, HEIGHT_M, half_m),
        Paint::matte(CONCRETE_SRGB),
    );
    // An odd number of stripes makes both ends yellow.
    let count = (((to_m - from_m) / STRIPE_M) as usize) | 1;
    let edge_m = |stripe: usize| from_m + (to_m - from_m) * stripe as f32 / count as f32;
    for stripe in 0..count {
        let low_m = vec2(edge_m(stripe), 0.1);
        let high_m = vec2(edge_m(stripe + 1), HEIGHT_M - 0.08);
        builder.panel(low_m, high_m, half_m + 0.02, Paint::glow(STRIPES_SRGB[stripe % 2]));
    }
    for x_m in [from_m + 0.15, to_m - 0.15] {
        let [foot_m, top_m] = [HEIGHT_M, POST_HEIGHT_M].map(|height_m| vec3(x_m, height_m, half_m - 0.15));
        builder.rod(foot_m, top_m, [0.1; 2], Paint::glow(STRIPES_SRGB[0]));
    }
    Placed {
        origin_m: frame.centre_m,
        mesh,
    }
}
