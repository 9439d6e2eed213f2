//! What makes a road a racing circuit: the slots of the grid, and hoardings along the straights.

use glam::{Affine3A, Vec3, Vec3A, vec2};
use hairpin_drive::{grid_slot, spec};
use hairpin_track::{Road, Side, WALL_HEIGHT_M};

use super::Panel;
use crate::builder::MeshBuilder;
use crate::lap::LapGeometry;
use crate::mesh::{Paint, Placed};
use crate::signs::lettering;
use crate::signs::style::{INK_SRGB, LAYER_M, PAPER_SRGB, STEEL_SRGB, YELLOW_SRGB};

const GRID_SLOTS: usize = 10;
const SLOT_HALF_WIDTH_M: f32 = 1.25;
const SLOT_LINE_M: f32 = 0.16;
const SLOT_LIFT_M: f64 = 0.03;

/// Hoardings come in runs of so many panels, one run in each period.
const RUN_PANELS: i64 = 5;
const PERIOD_PANELS: i64 = 14;
const HOARDING_HEIGHTS_M: [f64; 2] = [WALL_HEIGHT_M + 0.05, WALL_HEIGHT_M + 1.25];
const HOARDING_OUTWARD_M: f64 = 0.45;
/// In a tighter bend a hoarding would hide the apex or the chevrons.
const MIN_RADIUS_M: f64 = 350.0;
/// The road must be that straight at each of these distances from a hoarding.
const CLEAR_AHEAD_M: [f64; 3] = [-10.0, 15.0, 35.0];
/// The word, the ground and the letters of each hoarding. None has the yellow and black of a warning.
const HOARDINGS: [(&str, u32, u32); 4] = [
    ("HAIRPIN", 0x1f5fc0, PAPER_SRGB),
    ("SPRINT", PAPER_SRGB, 0xcf3a30),
    ("PACE", 0x1fa88c, PAPER_SRGB),
    ("TRACTION", INK_SRGB, YELLOW_SRGB),
];

/// Paints a bracket ahead of each place on the grid.
pub(crate) fn add_grid(placed: &mut Placed, road: &Road) {
    for index in 0..GRID_SLOTS {
        let (distance_m, lateral_m) = grid_slot(index, GRID_SLOTS, false, |at_m| road.frame(at_m).width_m);
        let frame = road.frame(distance_m + 0.5 * spec::LENGTH_M + 0.3);
        let centre_m = (frame.point(lateral_m, SLOT_LIFT_M) - placed.origin_m).as_vec3a();
        let [left, up] = [frame.left, frame.up].map(|axis| axis.as_vec3a());
        let mut slot = MeshBuilder::new(
            &mut placed.mesh,
            Affine3A::from_cols(-left, left.cross(up), up, centre_m),
        );
        let paint = Paint::asphalt(PAPER_SRGB);
        slot.panel(
            vec2(-SLOT_HALF_WIDTH_M, 0.0),
            vec2(SLOT_HALF_WIDTH_M, SLOT_LINE_M),
            0.0,
            paint,
        );
        for left_m in [-SLOT_HALF_WIDTH_M, SLOT_HALF_WIDTH_M - SLOT_LINE_M] {
            slot.panel(vec2(left_m, -1.1), vec2(left_m + SLOT_LINE_M, 0.0), 0.0, paint);
        }
    }
}

pub(super) fn add_hoardings(builder: &mut MeshBuilder, panel: &Panel, lap: &LapGeometry) {
    let is_straight =
        |ahead_m: &f64| lap.road.frame(panel.near.distance_m + ahead_m).curvature_per_m.abs() * MIN_RADIUS_M < 1.0;
    if panel.number % PERIOD_PANELS >= RUN_PANELS || !CLEAR_AHEAD_M.iter().all(is_straight) {
        return;
    }
    let run = (panel.number / PERIOD_PANELS) as usize;
    for (turn, side) in Side::BOTH.into_iter().enumerate() {
        let (word, ground_srgb, letters_srgb) = HOARDINGS[(run + 2 * turn) % HOARDINGS.len()];
        let middle_m = HOARDING_HEIGHTS_M[0].midpoint(HOARDING_HEIGHTS_M[1]);
        let [near_m, far_m] =
            [&panel.near, &panel.far].map(|frame| panel.beside(frame, side, [HOARDING_OUTWARD_M, middle_m]));
        // It reads from left to right for someone on the road.
        let along = Vec3A::from((far_m - near_m).normalize_or(Vec3::X)) * side.sign() as f32;
        let up = panel.near.up.as_vec3a();
        let mut face = builder.part(Affine3A::from_cols(
            along,
            up,
            along.cross(up),
            near_m.midpoint(far_m).into(),
        ));
        let half_m = 0.5
            * vec2(
                near_m.distance(far_m),
                (HOARDING_HEIGHTS_M[1] - HOARDING_HEIGHTS_M[0]) as f32,
            );
        face.block((-half_m).extend(-0.08), half_m.extend(0.0), Paint::matte(STEEL_SRGB));
        face.panel(0.05 - half_m, half_m - 0.05, LAYER_M, Paint::matte(ground_srgb));
        lettering::write(
            &mut face.at(Vec3::Z * 2.0 * LAYER_M),
            word,
            half_m * vec2(1.6, 1.3),
            Paint::matte(letters_srgb),
        );
    }
}
