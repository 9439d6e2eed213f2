//! A bridge over a gorge: a row of red steel bows along each side, on stone piers.

use glam::Vec3;
use hairpin_track::{Frame, Side, plan_of};

use super::Panel;
use crate::builder::MeshBuilder;
use crate::mesh::Paint;
use crate::places::{PlaceKind, Places};

const PANELS_PER_BOW: i64 = 8;
const BOW_HEIGHT_M: f64 = 9.5;
/// The bows rise to their full height between these distances from the gorge's edge.
const BOW_FEET_M: [f64; 2] = [4.0, 20.0];
const OUTWARD_M: f64 = 1.25;
/// A pier reaches below any gorge's floor.
const PIER_DEPTH_M: f32 = 34.0;
const STEEL_SRGB: u32 = 0xd8452e;
const STONE_SRGB: u32 = 0xc9bfae;
const LAMP_SRGB: u32 = 0xffd98c;

pub(super) fn add_panel(builder: &mut MeshBuilder, panel: &Panel, places: &Places) {
    let steel = Paint::matte(STEEL_SRGB);
    let in_bow = panel.number.rem_euclid(PANELS_PER_BOW);
    let height_m = |joint: i64| {
        let share = joint as f64 / PANELS_PER_BOW as f64;
        4.0 * BOW_HEIGHT_M * share * (1.0 - share)
    };
    // A bow that the gorge's edge cuts short comes down to the deck there.
    let height_share = |frame: &Frame| {
        let depth_m = places.depth_m(PlaceKind::Gorge, plan_of(frame.centre_m));
        ((depth_m - BOW_FEET_M[0]) / (BOW_FEET_M[1] - BOW_FEET_M[0])).clamp(0.0, 1.0)
    };
    let top_m = |frame: &Frame, side: Side, joint: i64| {
        panel.beside(frame, side, [OUTWARD_M, height_m(joint) * height_share(frame)])
    };
    for side in Side::BOTH {
        let near_m = top_m(&panel.near, side, in_bow);
        let foot_m = panel.beside(&panel.near, side, [OUTWARD_M, -0.3]);
        builder.rod(near_m, top_m(&panel.far, side, in_bow + 1), [0.55; 2], steel);
        builder.rod(
            foot_m,
            panel.beside(&panel.far, side, [OUTWARD_M, -0.3]),
            [0.5; 2],
            steel,
        );
        if in_bow == 0 {
            let mut pier = builder.at(foot_m);
            pier.lathe(
                4,
                &[[2.4, -PIER_DEPTH_M], [1.1, -0.6], [0.9, 2.4], [0.0, 2.7]],
                Paint::matte(STONE_SRGB),
            );
            pier.lathe(4, &[[0.0, 2.6], [0.42, 3.1], [0.0, 3.7]], Paint::lamp(LAMP_SRGB));
        } else {
            builder.rod(foot_m, near_m, [0.13; 2], steel);
            builder.at(near_m + Vec3::Y * 0.6).lathe(
                3,
                &[[0.0, -0.2], [0.22, 0.0], [0.0, 0.25]],
                Paint::lamp(LAMP_SRGB),
            );
        }
    }
    // Only the crown is high enough for a brace that a gantry's banner and every camera pass under.
    if (in_bow - PANELS_PER_BOW / 2).abs() <= 1 && height_share(&panel.near) == 1.0 {
        let [left_m, right_m] = Side::BOTH.map(|side| top_m(&panel.near, side, in_bow));
        builder.rod(left_m, right_m, [0.3; 2], steel);
    }
}
