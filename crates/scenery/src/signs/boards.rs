//! Chevrons and braking boards, which stand behind the barrier on a corner's outside.

use glam::{Affine3A, DVec3, Vec2, Vec3, vec2, vec3};
use hairpin_track::{Frame, Road, Side, WALL_HEIGHT_M};

use super::lettering;
use super::style::{INK_SRGB, LAYER_M, PAPER_SRGB, STEEL_SRGB, YELLOW_SRGB};
use crate::builder::MeshBuilder;
use crate::corners::Corner;
use crate::lap::LapGeometry;
use crate::mesh::{Paint, Placed};
use crate::places::Places;

/// For each severity: the number of arrows on a board, its height, and the distance from one board to the next.
const CHEVRONS: [(u8, f32, f64); 4] = [(1, 1.4, 24.0), (1, 1.7, 14.0), (2, 1.8, 11.0), (3, 1.9, 9.0)];
const MIN_CHEVRONS: f64 = 2.0;
/// A chevron faces the driver who is this far before it.
const READ_FROM_M: f64 = 35.0;
/// For each severity: how far before the corner its braking boards stand.
const BRAKING_DISTANCES_M: [&[u16]; 4] = [&[], &[50, 100], &[50, 100], &[50, 100, 150]];
const BRAKING_BOARD_M: Vec2 = vec2(2.3, 1.4);
const BEHIND_EDGE_M: f64 = 0.55;
const FACE_ABOVE_ROAD_M: f64 = WALL_HEIGHT_M + 0.45;
const POST_LENGTH_M: f32 = 4.0;
/// A board needs this much room to another pass, which is enough for the widest board and that pass's verge.
const NEEDED_ROOM_M: f64 = 7.0;

pub(super) struct Boards<'a> {
    pub road: &'a Road,
    /// The lap, if the road is a circuit. A board is left out on a bridge, or where another pass is in its way.
    pub lap: Option<&'a LapGeometry>,
    /// No board stands in a tunnel, whose wall has arrows of its own.
    pub places: &'a Places,
    pub corner: Corner,
}

impl Boards<'_> {
    pub fn add_chevrons(&self, placed: &mut Placed) {
        let (arrows, height_m, spacing_m) = CHEVRONS[usize::from(self.corner.severity - 1)];
        let pitch_m = 0.56 * height_m;
        let size_m = vec2(pitch_m * f32::from(arrows) + 0.36 * height_m, height_m);
        let length_m = self.corner.end_m - self.corner.entry_m;
        let boards = (length_m / spacing_m).round().max(MIN_CHEVRONS);
        for board in 0..boards as u32 {
            let distance_m = self.corner.entry_m + length_m * (f64::from(board) + 0.5) / boards;
            let Some(frame) = self.frame_with_room(distance_m) else {
                continue;
            };
            // In a tight bend a board shows only from nearby.
            let read_from_m = READ_FROM_M.min(1.4 / frame.curvature_per_m.abs());
            let reader_m = self.road.frame(distance_m - read_from_m).centre_m - frame.forward;
            let mut face = self.erect(placed, &frame, reader_m, size_m, YELLOW_SRGB);
            for arrow in 0..arrows {
                let centre_m = vec2(
                    pitch_m * (f32::from(arrow) - 0.5 * f32::from(arrows - 1)),
                    0.5 * height_m,
                );
                draw_arrow(&mut face, centre_m, height_m, self.corner.turn);
            }
        }
    }

    /// Adds the boards that count down to the corner, but none before `approach_start_m`, where it would be taken to
    /// mean an earlier bend.
    pub fn add_braking_boards(&self, placed: &mut Placed, approach_start_m: f64) {
        for &before_m in BRAKING_DISTANCES_M[usize::from(self.corner.severity - 1)] {
            let distance_m = self.corner.entry_m - f64::from(before_m);
            if distance_m >= approach_start_m
                && let Some(frame) = self.frame_with_room(distance_m)
            {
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

    fn outside(&self) -> Side {
        if self.corner.turn == Side::Left {
            Side::Right
        } else {
            Side::Left
        }
    }

    /// The cross-section at a distance, if a board can stand beside it.
    fn frame_with_room(&self, distance_m: f64) -> Option<Frame> {
        let frame = self.road.frame(distance_m);
        let edge_m = frame.beside(self.outside(), 0.0, 0.0);
        let is_crowded = |lap: &LapGeometry| {
            lap.is_deck(distance_m) || lap.neighbours(&frame, edge_m, NEEDED_ROOM_M).next().is_some()
        };
        if self.lap.is_some_and(is_crowded) || self.places.is_tunnel(&frame) {
            None
        } else {
            Some(frame)
        }
    }

    /// Puts up a blank board, and returns a builder whose origin is the middle of its lower edge.
    fn erect<'a>(
        &self,
        placed: &'a mut Placed,
        frame: &Frame,
        reader_m: DVec3,
        size_m: Vec2,
        srgb: u32,
    ) -> MeshBuilder<'a> {
        let outside = self.outside();
        let half_m = 0.5 * size_m.x;
        // The board is upright, so on a banked road its inner end is the one to hold clear of the barrier.
        let inner_end_m = frame.beside(outside, BEHIND_EDGE_M, FACE_ABOVE_ROAD_M);
        let outward = (frame.left * outside.sign()).with_y(0.0).normalize();
        let ground_rise_m = (frame.left.y * outside.sign() * f64::from(size_m.x)).max(0.0);
        let foot_m = inner_end_m + outward * f64::from(half_m) + DVec3::Y * 0.5 * ground_rise_m;
        let facing = reader_m - foot_m;
        let turned = Affine3A::from_rotation_y(facing.x.atan2(facing.z) as f32);
        let mut board = MeshBuilder::new(
            &mut placed.mesh,
            Affine3A::from_translation((foot_m - placed.origin_m).as_vec3()) * turned,
        );
        for x_m in [-0.55 * half_m, 0.55 * half_m] {
            let top_m = vec3(x_m, 0.5 * size_m.y, -0.14);
            board.rod(
                top_m - Vec3::Y * POST_LENGTH_M,
                top_m,
                [0.08; 2],
                Paint::matte(STEEL_SRGB),
            );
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

pub(crate) fn draw_arrow(face: &mut MeshBuilder, centre_m: Vec2, board_height_m: f32, turn: Side) {
    let pointing = if turn == Side::Right { Vec2::X } else { Vec2::NEG_X };
    let upper_arm = [vec2(0.0, 0.0), vec2(0.3, 0.0), vec2(0.0, 0.4), vec2(-0.3, 0.4)];
    let lower_arm = [vec2(-0.3, -0.4), vec2(0.0, -0.4), vec2(0.3, 0.0), vec2(0.0, 0.0)];
    for arm in [upper_arm, lower_arm] {
        let corners_m = arm.map(|corner| (centre_m + pointing.rotate(corner) * board_height_m).extend(2.0 * LAYER_M));
        face.polygon(&corners_m, Paint::glow(INK_SRGB));
    }
}
