//! Guard rail on a plinth, and striped blocks on the outside of curves.
//!
//! An outline is a list of points, each beyond the road's edge and above its plane, in metres.

use hairpin_track::{Side, WALL_HEIGHT_M};

use super::fit::BARRIER_THICKNESS_M;
use super::section::{CrossSection, Slice, anticlockwise_on};
use crate::mesh::{Mesh, Paint};

pub(crate) const CONCRETE_SRGB: u32 = 0xc4bfb2;
const TOP_M: f32 = WALL_HEIGHT_M as f32;
const PLINTH_TOP_M: f32 = 0.2;
const RAIL_BACK_M: f32 = 0.09;
const POST_HALF_WIDTH_M: f32 = 0.08;
const BLOCKS_ACROSS_START: usize = 7;

const PLINTH: [[f32; 2]; 4] = [
    [0.0, 0.0],
    [0.0, PLINTH_TOP_M],
    [BARRIER_THICKNESS_M - 0.05, PLINTH_TOP_M],
    [BARRIER_THICKNESS_M, 0.0],
];
const BLOCK: [[f32; 2]; 4] = [
    [0.0, 0.0],
    [0.0, TOP_M],
    [BARRIER_THICKNESS_M - 0.07, TOP_M],
    [BARRIER_THICKNESS_M, 0.0],
];
/// A beam with a groove along its face. Its underside is never seen.
const RAIL: [[f32; 2]; 5] = [
    [0.0, TOP_M - 0.38],
    [0.05, TOP_M - 0.19],
    [0.0, TOP_M],
    [RAIL_BACK_M, TOP_M],
    [RAIL_BACK_M, TOP_M - 0.38],
];

pub(super) struct Barriers {
    concrete: Paint,
    rail: Paint,
    post: Paint,
    block_stripes: [Paint; 2],
}

impl Barriers {
    pub fn new() -> Self {
        Self {
            concrete: Paint::matte(CONCRETE_SRGB),
            rail: Paint::matte(0xd3dae0),
            post: Paint::matte(0x59616d),
            block_stripes: [Paint::matte(0xd8453a), Paint::matte(0xf1eee4)],
        }
    }

    pub fn build(&self, mesh: &mut Mesh, slice: &Slice, side: Side) {
        if slice.turn.is_some_and(|inside| inside != side) {
            self.build_block(mesh, slice, side);
        } else {
            sweep(mesh, slice, side, &PLINTH, self.concrete);
            sweep(mesh, slice, side, &RAIL, self.rail);
            if slice.ends_bay {
                self.build_post(mesh, slice.far, side);
            }
        }
    }

    fn build_block(&self, mesh: &mut Mesh, slice: &Slice, side: Side) {
        let paint = self.block_stripes[slice.stripe as usize % 2];
        sweep(mesh, slice, side, &BLOCK, paint);
        let end_face =
            |section: &CrossSection| anticlockwise_on(side, BLOCK.map(|point_m| section.beside(side, point_m)));
        if slice.starts_segment {
            mesh.facet(end_face(slice.near), paint);
        }
        if slice.ends_segment {
            let [a, b, c, d] = end_face(slice.far);
            mesh.facet([d, c, b, a], paint);
        }
    }

    /// Adds a post as a wedge with its flat side to the road. From a car it looks square, and it takes fewer triangles.
    fn build_post(&self, mesh: &mut Mesh, section: &CrossSection, side: Side) {
        let face_m = section.beside(side, [RAIL_BACK_M - 0.01, 0.0]);
        let along_m = section.forward * POST_HALF_WIDTH_M;
        let plan_m = [
            face_m - along_m,
            face_m + along_m,
            face_m + section.outward(side) * 0.17,
        ];
        let [foot_m, head_m] =
            [PLINTH_TOP_M - 0.02, TOP_M - 0.03].map(|up_m| plan_m.map(|at_m| at_m + section.up * up_m));
        for (from, to) in [(0, 1), (1, 2), (2, 0)] {
            mesh.facet(
                anticlockwise_on(side, [foot_m[from], foot_m[to], head_m[to], head_m[from]]),
                self.post,
            );
        }
        mesh.facet(
            anticlockwise_on(side, [head_m[0], head_m[1], head_m[2], head_m[2]]),
            self.post,
        );
    }

    /// Adds a row of blocks across the road, behind its first section.
    pub fn close_start(&self, mesh: &mut Mesh, start: &CrossSection) {
        let [left_m, right_m] = Side::BOTH.map(|side| start.beside(side, [BARRIER_THICKNESS_M, 0.0]));
        let outline_m = |joint: usize| {
            let foot_m = left_m.lerp(right_m, joint as f32 / BLOCKS_ACROSS_START as f32);
            BLOCK.map(|[back_m, height_m]| foot_m - start.forward * back_m + start.up * height_m)
        };
        for block in 0..BLOCKS_ACROSS_START {
            let from_m = outline_m(block);
            let to_m = outline_m(block + 1);
            let paint = self.block_stripes[block % 2];
            for face in 0..BLOCK.len() - 1 {
                mesh.facet([to_m[face], from_m[face], from_m[face + 1], to_m[face + 1]], paint);
            }
        }
        let [a, b, c, d] = outline_m(0);
        mesh.facet([d, c, b, a], self.block_stripes[0]);
        mesh.facet(outline_m(BLOCKS_ACROSS_START), self.block_stripes[0]);
    }
}

fn sweep(mesh: &mut Mesh, slice: &Slice, side: Side, outline_m: &[[f32; 2]], paint: Paint) {
    for pair_m in outline_m.windows(2) {
        mesh.facet(
            slice.strip(side, |at| at.beside(side, pair_m[0]), |at| at.beside(side, pair_m[1])),
            paint,
        );
    }
}
