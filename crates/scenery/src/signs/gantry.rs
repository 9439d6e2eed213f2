//! The gantries over the start, the checkpoints and the finish.

use std::f32::consts::{FRAC_PI_2, PI};

use glam::{Affine3A, Vec2, Vec3, vec2, vec3};
use hairpin_track::{Frame, Side};

use super::lettering;
use super::style::{INK_SRGB, LAYER_M, PAPER_SRGB, STEEL_SRGB, YELLOW_SRGB};
use crate::builder::MeshBuilder;
use crate::mesh::{Mesh, Paint, Placed};

const CLEARANCE_M: f32 = 5.7;
const LEG_BEYOND_EDGE_M: f64 = 1.0;
const LEG_HALF_WIDTH_M: f32 = 0.3;
const LEG_DEPTH_M: f32 = 4.0;
const BANNER_HEIGHT_M: f32 = 2.6;
const BANNER_HALF_DEPTH_M: f32 = 0.4;
const BAND_HEIGHT_M: f32 = 0.8;
const LINE_LIFT_M: f32 = 0.03;

/// What a gantry marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gate {
    /// Where a race begins.
    Start,
    /// Where time is added.
    Checkpoint,
    /// Where a race ends.
    Finish,
}

/// A level banner over the road at `frame`, and a line across the road beneath it.
pub fn gantry(frame: &Frame, gate: Gate) -> Placed {
    let mut placed = gate_line(frame, gate);
    let facing_driver = Affine3A::from_rotation_y(frame.heading_rad as f32 - FRAC_PI_2);
    add_structure(&mut MeshBuilder::new(&mut placed.mesh, facing_driver), frame, gate);
    placed
}

/// The line across the road without its banner, for a place with no room for a gantry.
pub(crate) fn gate_line(frame: &Frame, gate: Gate) -> Placed {
    let mut mesh = Mesh::default();
    let left = frame.left.as_vec3a();
    let up = frame.up.as_vec3a();
    let on_road = Affine3A::from_cols(-left, left.cross(up), up, up * LINE_LIFT_M);
    let half_m = vec2(
        0.5 * frame.width_m as f32,
        if gate == Gate::Checkpoint { 0.3 } else { 0.6 },
    );
    band(&mut MeshBuilder::new(&mut mesh, on_road), half_m, gate, Paint::asphalt);
    Placed {
        origin_m: frame.centre_m,
        mesh,
    }
}

fn add_structure(builder: &mut MeshBuilder, frame: &Frame, gate: Gate) {
    let (word, banner_srgb) = match gate {
        Gate::Start => ("START", 0x1f5fc0),
        Gate::Checkpoint => ("CHECKPOINT", 0x232f52),
        Gate::Finish => ("FINISH", 0xcf3a30),
    };
    let left_foot_m = (frame.beside(Side::Left, LEG_BEYOND_EDGE_M, 0.0) - frame.centre_m).as_vec3();
    let leg_x_m = left_foot_m.with_y(0.0).length();
    let rise_m = left_foot_m.y;
    let underside_m = rise_m.abs() + CLEARANCE_M;
    for (x_m, ground_m) in [(-leg_x_m, rise_m), (leg_x_m, -rise_m)] {
        let mut pillar = |half_m: f32, top_m: f32, srgb| {
            builder.block(
                vec3(x_m - half_m, ground_m - LEG_DEPTH_M, -half_m),
                vec3(x_m + half_m, top_m, half_m),
                Paint::matte(srgb),
            );
        };
        pillar(LEG_HALF_WIDTH_M, underside_m, PAPER_SRGB);
        pillar(LEG_HALF_WIDTH_M + 0.1, ground_m + 1.7, banner_srgb);
    }
    let half_width_m = leg_x_m + 0.6;
    let corner_m = vec3(half_width_m + 0.1, 0.5 * BANNER_HEIGHT_M + 0.1, BANNER_HALF_DEPTH_M);
    let mut banner = builder.at(Vec3::Y * (underside_m + corner_m.y));
    banner.block(-corner_m, corner_m, Paint::matte(STEEL_SRGB));
    for yaw_rad in [0.0, PI] {
        let mut face = banner.part(
            Affine3A::from_rotation_y(yaw_rad) * Affine3A::from_translation(Vec3::Z * (BANNER_HALF_DEPTH_M + LAYER_M)),
        );
        let band_half_m = vec2(half_width_m, 0.5 * BAND_HEIGHT_M);
        band(
            &mut face.at(Vec3::Y * (band_half_m.y - 0.5 * BANNER_HEIGHT_M)),
            band_half_m,
            gate,
            Paint::glow,
        );
        let field_half_m = vec2(half_width_m, 0.5 * (BANNER_HEIGHT_M - BAND_HEIGHT_M));
        let mut field = face.at(Vec3::Y * band_half_m.y);
        field.panel(-field_half_m, field_half_m, 0.0, Paint::glow(banner_srgb));
        lettering::write(
            &mut field.at(Vec3::Z * LAYER_M),
            word,
            field_half_m * vec2(1.8, 1.45),
            Paint::glow(PAPER_SRGB),
        );
    }
}

/// Two rows of chequers, or plain yellow at a checkpoint, centred on the builder's origin.
fn band(builder: &mut MeshBuilder, half_m: Vec2, gate: Gate, finish: fn(u32) -> Paint) {
    if gate == Gate::Checkpoint {
        builder.panel(-half_m, half_m, 0.0, finish(YELLOW_SRGB));
        return;
    }
    let columns = (2.0 * half_m.x / half_m.y).round();
    let corner_m = |column: usize, row: usize| half_m * vec2(2.0 * column as f32 / columns - 1.0, row as f32 - 1.0);
    for column in 0..columns as usize {
        for row in 0..2 {
            let paint = finish([INK_SRGB, PAPER_SRGB][(column + row) % 2]);
            builder.panel(corner_m(column, row), corner_m(column + 1, row + 1), 0.0, paint);
        }
    }
}
