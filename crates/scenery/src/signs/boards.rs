//! Chevrons and braking boards, which stand behind the barrier on a corner's outside.

use glam::{Affine3A, DVec3, Vec2, Vec3, vec2, vec3};
use hairpin_track::{Frame, Road, Side, Span, WALL_HEIGHT_M};

use super::{INK_SRGB, LAYER_M, PAPER_SRGB, STEEL_SRGB, YELLOW_SRGB, lettering};
use crate::model::Model;
use crate::{Paint, Placed};

/// By severity: the arrows on a board, its height, and the distance from one board to the next.
const CHEVRONS: [(u8, f32, f64); 4] = [(1, 1.4, 24.0), (1, 1.7, 14.0), (2, 1.8, 11.0), (3, 1.9, 9.0)];
const FEWEST_CHEVRONS: f64 = 2.0;
/// A chevron faces the driver who is this far before it.
const READ_FROM_M: f64 = 35.0;
/// By severity.
const BRAKING_DISTANCES_M: [&[u16]; 4] = [&[], &[50, 100], &[50, 100], &[50, 100, 150]];
const BRAKING_BOARD_M: Vec2 = vec2(2.3, 1.4);
const BEHIND_EDGE_M: f64 = 0.55;
const FACE_ABOVE_ROAD_M: f64 = WALL_HEIGHT_M + 0.45;
const POST_LENGTH_M: f32 = 4.0;

pub(super) struct Corner<'a> {
    pub road: &'a Road,
    pub span: &'a Span,
    pub turn: Side,
    pub severity: u8,
}

impl Corner<'_> {
    pub fn add_chevrons(&self, placed: &mut Placed) {
        let (arrows, height_m, spacing_m) = CHEVRONS[usize::from(self.severity - 1)];
        let pitch_m = 0.56 * height_m;
        let size_m = vec2(pitch_m * f32::from(arrows) + 0.36 * height_m, height_m);
        let length_m = self.span.end_m() - self.span.entry_m();
        let boards = (length_m / spacing_m).round().max(FEWEST_CHEVRONS);
        for board in 0..boards as u32 {
            let distance_m = self.span.entry_m() + length_m * (f64::from(board) + 0.5) / boards;
            // In a tight bend a board shows only from nearby.
            let read_from_m =
                self.span.segment().radius_m().map_or(READ_FROM_M, |radius_m| READ_FROM_M.min(1.4 * radius_m));
            let frame = self.span.frame(distance_m);
            let reader_m = self.road.frame(distance_m - read_from_m).centre_m - frame.forward;
            let mut face = self.erect(placed, &frame, reader_m, size_m, YELLOW_SRGB);
            for arrow in 0..arrows {
                let centre_m = vec2(pitch_m * (f32::from(arrow) - 0.5 * f32::from(arrows - 1)), 0.5 * height_m);
                draw_arrow(&mut face, centre_m, height_m, self.turn);
            }
        }
    }

    pub fn add_braking_boards(&self, placed: &mut Placed) {
        // A board before an earlier bend would be taken to mean that one.
        let earlier = self.road.spans().rev().filter(|span| span.index() < self.span.index());
        let straights = earlier.take_while(|span| span.segment().turn().is_none());
        let approach_start_m = straights.last().unwrap_or(self.span).start_m();
        for &before_m in BRAKING_DISTANCES_M[usize::from(self.severity - 1)] {
            let distance_m = self.span.entry_m() - f64::from(before_m);
            if distance_m >= approach_start_m {
                let frame = self.road.frame(distance_m);
                let reader_m = frame.centre_m - frame.forward * READ_FROM_M;
                let mut face = self.erect(placed, &frame, reader_m, BRAKING_BOARD_M, PAPER_SRGB);
                let mut middle = face.at(vec3(0.0, 0.5 * BRAKING_BOARD_M.y, 2.0 * LAYER_M));
                lettering::write(
                    &mut middle,
                    &before_m.to_string(),
                    BRAKING_BOARD_M * vec2(0.84, 0.68),
                    Paint::glow(INK_SRGB),
                );
            }
        }
    }

    /// Puts up a blank board, and returns the frame of the middle of its lower edge.
    fn erect<'a>(&self, placed: &'a mut Placed, frame: &Frame, reader_m: DVec3, size_m: Vec2, srgb: u32) -> Model<'a> {
        let outside = if self.turn == Side::Left { Side::Right } else { Side::Left };
        let half_m = 0.5 * size_m.x;
        // The board is upright, so on a banked road its inner end is the one to hold clear of the barrier.
        let inner_end_m = frame.beside(outside, BEHIND_EDGE_M, FACE_ABOVE_ROAD_M);
        let outward = (frame.left * outside.sign()).with_y(0.0).normalize();
        let ground_rise_m = (frame.left.y * outside.sign() * f64::from(size_m.x)).max(0.0);
        let foot_m = inner_end_m + outward * f64::from(half_m) + DVec3::Y * 0.5 * ground_rise_m;
        let facing = reader_m - foot_m;
        let turned = Affine3A::from_rotation_y(facing.x.atan2(facing.z) as f32);
        let mut board =
            Model::new(&mut placed.mesh, Affine3A::from_translation((foot_m - placed.origin_m).as_vec3()) * turned);
        for x_m in [-0.55 * half_m, 0.55 * half_m] {
            let top_m = vec3(x_m, 0.5 * size_m.y, -0.14);
            board.rod(top_m - Vec3::Y * POST_LENGTH_M, top_m, [0.08; 2], Paint::matte(STEEL_SRGB));
        }
        board.block(
            vec3(-half_m - 0.05, -0.05, -0.08),
            vec3(half_m + 0.05, size_m.y + 0.05, 0.0),
            Paint::matte(STEEL_SRGB),
        );
        board.panel(vec2(-half_m, 0.0), vec2(half_m, size_m.y), LAYER_M, Paint::glow(srgb));
        board
    }
}

fn draw_arrow(face: &mut Model, centre_m: Vec2, board_height_m: f32, turn: Side) {
    let pointing = if turn == Side::Right { Vec2::X } else { Vec2::NEG_X };
    let upper_arm = [vec2(0.0, 0.0), vec2(0.3, 0.0), vec2(0.0, 0.4), vec2(-0.3, 0.4)];
    let lower_arm = [vec2(-0.3, -0.4), vec2(0.0, -0.4), vec2(0.3, 0.0), vec2(0.0, 0.0)];
    for arm in [upper_arm, lower_arm] {
        let corners_m = arm.map(|corner| (centre_m + pointing.rotate(corner) * board_height_m).extend(2.0 * LAYER_M));
        face.polygon(&corners_m, Paint::glow(INK_SRGB));
    }
}
