//! The body below the windows: ribs along the car, skinned, with the wheel arches cut into them.

use glam::{FloatExt, Vec3, vec3};
use hairpin_drive::spec::{FRONT_AXLE_M, REAR_AXLE_M};

use super::livery::{Livery, STRIPE_M};
use crate::car::mirrored::MirroredMesh;
use crate::mesh::Paint;

pub(super) const TAIL_M: f32 = -2.14;
pub(super) const NOSE_M: f32 = 2.19;
const AXLES_M: [f32; 2] = [-REAR_AXLE_M as f32, FRONT_AXLE_M as f32];
const HEADLIGHT_M: [f32; 2] = [1.86, 2.07];

/// Rows of X, half width, and the heights of the floor, the widest line, the wing's crest and the deck.
const RIBS_M: [[f32; 6]; 11] = [
    [TAIL_M, 0.77, 0.42, 0.66, 0.81, 0.83],
    [-1.90, 0.82, 0.30, 0.70, 0.83, 0.81],
    [AXLES_M[0], 0.85, 0.14, 0.77, 0.88, 0.83],
    [-0.80, 0.85, 0.14, 0.71, 0.85, 0.80],
    [-0.10, 0.79, 0.14, 0.62, 0.76, 0.75],
    [0.80, 0.82, 0.14, 0.65, 0.76, 0.74],
    [AXLES_M[1], 0.85, 0.14, 0.75, 0.81, 0.69],
    [1.60, 0.84, 0.14, 0.67, 0.75, 0.64],
    [HEADLIGHT_M[0], 0.81, 0.14, 0.54, 0.65, 0.57],
    [HEADLIGHT_M[1], 0.74, 0.14, 0.43, 0.52, 0.49],
    [NOSE_M, 0.60, 0.15, 0.38, 0.42, 0.43],
];
/// An arch's corners from back to front: along from the axle, and up from the road.
const ARCH_M: [[f32; 2]; 6] = [
    [-0.39, 0.36],
    [-0.31, 0.58],
    [-0.12, 0.71],
    [0.12, 0.71],
    [0.31, 0.58],
    [0.39, 0.36],
];
/// The distance of a wheel well's inner wall from the car's middle, which leaves room for a front wheel at full lock.
const WELL_WALL_M: f32 = 0.44;
const SILL_HEIGHT_M: f32 = 0.09;
/// The flank leans in by this much from its widest line down to the floor.
const TUCK_M: f32 = 0.06;

/// The strips between the points of an outline.
#[derive(Clone, Copy)]
enum Strip {
    Underside,
    Sill,
    Panel,
    WingTop,
    Stripe,
}

const STRIPS: [Strip; 10] = {
    use Strip::*;
    [
        Underside, Underside, Underside, Sill, Panel, Panel, WingTop, Panel, Stripe, Panel,
    ]
};

/// The hull's cross-section at one X, before any arch is cut.
pub(super) struct Rib {
    x_m: f32,
    half_width_m: f32,
    floor_m: f32,
    waist_m: f32,
    crest_m: f32,
    pub deck_m: f32,
}

impl Rib {
    pub fn at(x_m: f32) -> Self {
        let ahead = RIBS_M.partition_point(|rib| rib[0] < x_m).clamp(1, RIBS_M.len() - 1);
        let rear = RIBS_M[ahead - 1];
        let front = RIBS_M[ahead];
        let share = f32::inverse_lerp(rear[0], front[0], x_m);
        let [_, half_width_m, floor_m, waist_m, crest_m, deck_m] =
            std::array::from_fn(|column| rear[column].lerp(front[column], share));
        Self {
            x_m,
            half_width_m,
            floor_m,
            waist_m,
            crest_m,
            deck_m,
        }
    }

    /// The point of the flank at a height between the floor and the widest line.
    pub fn flank_m(&self, y_m: f32) -> Vec3 {
        vec3(
            self.x_m,
            y_m,
            self.half_width_m - TUCK_M * f32::inverse_lerp(self.waist_m, self.floor_m, y_m).max(0.0),
        )
    }

    /// The points between which the `STRIPS` lie, with the body cut away below `opening_m`.
    fn outline_m(&self, opening_m: f32) -> [Vec3; 11] {
        let point_m = |y_m, z_m| vec3(self.x_m, y_m, z_m);
        [
            point_m(self.floor_m, 0.0),
            point_m(self.floor_m, WELL_WALL_M),
            point_m(opening_m.min(self.deck_m - 0.03), WELL_WALL_M),
            self.flank_m(opening_m),
            self.flank_m(opening_m.max(self.floor_m + SILL_HEIGHT_M)),
            self.flank_m(self.waist_m.max(opening_m + 0.02)),
            point_m(self.crest_m, self.half_width_m - 0.12),
            point_m(self.deck_m, self.half_width_m - 0.36),
            point_m(self.deck_m, STRIPE_M[1]),
            point_m(self.deck_m, STRIPE_M[0]),
            point_m(self.deck_m, 0.0),
        ]
    }
}

pub(super) fn add(body: &mut MirroredMesh, livery: &Livery) {
    let outlines_m = outlines_m();
    for pair_m in outlines_m.windows(2) {
        let rear_x_m = pair_m[0][0].x;
        let front_x_m = pair_m[1][0].x;
        body.skin(&pair_m[0], &pair_m[1], |strip| match STRIPS[strip] {
            Strip::Underside => livery.cavity,
            Strip::Sill => livery.trim,
            Strip::Stripe => livery.stripe,
            Strip::WingTop if [rear_x_m, front_x_m] == HEADLIGHT_M => Paint::glow(0xfff3d0),
            Strip::WingTop | Strip::Panel => livery.body,
        });
    }
    let tail_m = outlines_m[0];
    let mut nose_m = outlines_m[outlines_m.len() - 1];
    nose_m.reverse();
    body.polygon(&tail_m, livery.body);
    body.polygon(&nose_m, livery.body);
}

/// The hull's outlines from tail to nose. An arch begins and ends with two outlines at one X, which make its walls.
fn outlines_m() -> Vec<[Vec3; 11]> {
    let uncut = |x_m| {
        let rib = Rib::at(x_m);
        rib.outline_m(rib.floor_m)
    };
    let reach_m = ARCH_M[ARCH_M.len() - 1][0];
    let clear_of_arches = |x_m: &f32| AXLES_M.iter().all(|axle_m| (x_m - axle_m).abs() > reach_m);
    let mut outlines_m: Vec<_> = RIBS_M
        .iter()
        .map(|rib| rib[0])
        .filter(clear_of_arches)
        .map(uncut)
        .collect();
    for axle_m in AXLES_M {
        outlines_m.push(uncut(axle_m - reach_m));
        outlines_m.extend(ARCH_M.map(|[along_m, up_m]| Rib::at(axle_m + along_m).outline_m(up_m)));
        outlines_m.push(uncut(axle_m + reach_m));
    }
    outlines_m.sort_by(|a, b| a[0].x.total_cmp(&b[0].x));
    outlines_m
}
