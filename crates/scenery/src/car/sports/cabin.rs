//! The cabin: the windows and the roof, which slopes down over the engine.

use glam::{FloatExt, Vec3, vec3};

use super::hull::Rib;
use super::livery::{Livery, STRIPE_M};
use crate::car::mirrored::MirroredMesh;

/// Rows of X, the half widths at the base and at the roof, the roof's height, and how far its middle bows forward.
const HOOPS_M: [[f32; 5]; 8] = [
    [-1.80, 0.50, 0.40, 0.815, 0.0],
    [-1.08, 0.63, 0.42, 0.975, 0.0],
    [-1.02, 0.64, 0.42, 0.987, 0.0],
    [-0.58, 0.67, 0.44, 1.06, 0.0],
    [-0.46, 0.67, 0.45, 1.07, 0.0],
    [-0.10, 0.67, 0.46, 1.08, 0.0],
    [0.22, 0.68, 0.46, 1.05, 0.06],
    [0.88, 0.69, 0.62, 0.73, 0.17],
];
/// Bays are numbered by the hoop behind them.
const ENGINE_COVER_BAY: usize = 0;
const REAR_WINDOW_BAY: usize = 2;
const DOOR_BAY: usize = 4;
const WINDSCREEN_BAY: usize = 6;
/// Strips are numbered from the base up.
const SIDE_WINDOW_STRIP: usize = 1;
const FIRST_ROOF_STRIP: usize = 3;
const STRIPE_STRIP: usize = 4;
const LOUVRES: usize = 4;

pub(super) fn add(body: &mut MirroredMesh, livery: &Livery) {
    let outlines_m = HOOPS_M.map(outline_m);
    for (bay, pair_m) in outlines_m.windows(2).enumerate() {
        body.skin(&pair_m[0], &pair_m[1], |strip| match (bay, strip) {
            (REAR_WINDOW_BAY | WINDSCREEN_BAY, FIRST_ROOF_STRIP..) | (DOOR_BAY.., SIDE_WINDOW_STRIP) => livery.glass,
            (ENGINE_COVER_BAY, FIRST_ROOF_STRIP..) => livery.cavity,
            (_, STRIPE_STRIP) => livery.stripe,
            _ => livery.body,
        });
    }
    add_louvres(body, livery);
}

fn outline_m([x_m, base_m, roof_m, height_m, bow_m]: [f32; 5]) -> [Vec3; 7] {
    let deck_m = Rib::at(x_m).deck_m;
    let sill_m = (deck_m + 0.03).min(height_m - 0.005);
    let eave_m = (height_m - 0.06).max(sill_m);
    [
        vec3(x_m, deck_m - 0.04, base_m + 0.02),
        vec3(x_m, sill_m, base_m),
        vec3(x_m, eave_m, roof_m + 0.06),
        vec3(x_m, height_m - 0.015, roof_m),
        vec3(x_m + bow_m, height_m, STRIPE_M[1]),
        vec3(x_m + bow_m, height_m, STRIPE_M[0]),
        vec3(x_m + bow_m, height_m, 0.0),
    ]
}

fn add_louvres(body: &mut MirroredMesh, livery: &Livery) {
    let [rear_x_m, _, half_width_m, rear_height_m, _] = HOOPS_M[ENGINE_COVER_BAY];
    let [front_x_m, _, _, front_height_m, _] = HOOPS_M[ENGINE_COVER_BAY + 1];
    let on_cover_m = |louvres: f32| {
        let share = louvres / LOUVRES as f32;
        vec3(
            rear_x_m.lerp(front_x_m, share),
            rear_height_m.lerp(front_height_m, share),
            0.0,
        )
    };
    for louvre in 0..LOUVRES {
        let trailing_m = on_cover_m(louvre as f32 + 0.3);
        let leading_m = on_cover_m(louvre as f32 + 0.85);
        let blade_m = [trailing_m - Vec3::Y * 0.02, leading_m, trailing_m + Vec3::Y * 0.02];
        body.prism(&blade_m, Vec3::Z * half_width_m, livery.trim, livery.trim);
    }
}
