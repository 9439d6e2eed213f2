//! The rear of the car: lamps, wing, diffuser and exhausts.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, vec3};

use super::hull::TAIL_M;
use super::livery::{Livery, STRIPE_M};
use crate::car::mirrored::MirroredMesh;
use crate::mesh::{Mesh, Paint};

const LAMP_HEIGHT_M: f32 = 0.675;
const LAMP_OFFSETS_M: [f32; 2] = [0.41, 0.61];
const LAMP_RADIUS_M: f32 = 0.075;
const WING_HALF_SPAN_M: f32 = 0.76;

pub(super) fn add(body: &mut MirroredMesh, livery: &Livery) {
    let panel_m = [[0.57, 0.0], [0.57, 0.71], [0.67, 0.74], [0.78, 0.66], [0.78, 0.0]];
    body.prism(
        &panel_m.map(on_tail_m),
        Vec3::NEG_X * 0.008,
        livery.cavity,
        livery.cavity,
    );
    body.end_panel(TAIL_M - 0.016, [0.625, 0.725], [0.0, 0.2], Paint::matte(0xf1eee4));
    add_bumper(body, livery);
    add_diffuser(body, livery);
    add_wing(body, livery);
}

pub(super) fn lenses(paint: Paint) -> Mesh {
    let mut lenses = MirroredMesh::default();
    for offset_m in LAMP_OFFSETS_M {
        lenses.prism(
            &disc_m([LAMP_HEIGHT_M, offset_m], LAMP_RADIUS_M),
            Vec3::NEG_X * 0.03,
            paint,
            paint,
        );
    }
    lenses.into_mesh()
}

fn on_tail_m([y_m, z_m]: [f32; 2]) -> Vec3 {
    vec3(TAIL_M, y_m, z_m)
}

/// An octagon on the tail that faces backward.
fn disc_m(centre_m: [f32; 2], radius_m: f32) -> [Vec3; 8] {
    std::array::from_fn(|corner| {
        let spoke_m = Vec2::from_angle(-TAU * (corner as f32 + 0.5) / 8.0) * radius_m;
        on_tail_m((Vec2::from(centre_m) + spoke_m).into())
    })
}

fn add_bumper(body: &mut MirroredMesh, livery: &Livery) {
    let section_m = |reach_m: f32, z_m| {
        [(0.0, 0.43), (reach_m, 0.45), (reach_m, 0.52), (0.0, 0.56)]
            .map(|(back_m, y_m)| vec3(TAIL_M - back_m, y_m, z_m))
    };
    for pair_m in [section_m(0.055, 0.0), section_m(0.05, 0.64), section_m(0.0, 0.72)].windows(2) {
        body.skin(&pair_m[0], &pair_m[1], |_| livery.body);
    }
}

fn add_diffuser(body: &mut MirroredMesh, livery: &Livery) {
    let valance_m = [[0.26, 0.0], [0.26, 0.54], [0.44, 0.64], [0.44, 0.0]].map(|at_m| on_tail_m(at_m) + Vec3::X * 0.3);
    body.prism(&valance_m, Vec3::NEG_X * 0.31, livery.trim, livery.trim);
    for z_m in [0.09, 0.29, 0.49] {
        let fin_m = [
            (-1.65, 0.15),
            (TAIL_M - 0.02, 0.22),
            (TAIL_M - 0.04, 0.29),
            (-1.65, 0.33),
        ];
        body.prism(
            &fin_m.map(|(x_m, y_m)| vec3(x_m, y_m, z_m)),
            Vec3::Z * 0.035,
            livery.trim,
            livery.trim,
        );
    }
    let pipe_m = [0.355, 0.4];
    let pipe_length_m = 0.078;
    body.prism(
        &disc_m(pipe_m, 0.065),
        Vec3::NEG_X * pipe_length_m,
        livery.metal,
        livery.metal,
    );
    body.polygon(
        &disc_m(pipe_m, 0.047).map(|at_m| at_m.with_x(TAIL_M - pipe_length_m - 0.004)),
        livery.cavity,
    );
}

fn add_wing(body: &mut MirroredMesh, livery: &Livery) {
    let outline_m = |points_m: [(f32, f32); 4], z_m| points_m.map(|(x_m, y_m)| vec3(x_m, y_m, z_m));
    let aerofoil_m = [(-1.88, 0.99), (-2.02, 0.975), (-2.19, 1.01), (-2.19, 1.03)];
    let bands = [
        (0.0, STRIPE_M[0], livery.body),
        (STRIPE_M[0], STRIPE_M[1], livery.stripe),
        (STRIPE_M[1], WING_HALF_SPAN_M, livery.body),
    ];
    for (inner_m, outer_m, paint) in bands {
        body.prism(
            &outline_m(aerofoil_m, inner_m),
            Vec3::Z * (outer_m - inner_m),
            paint,
            paint,
        );
    }
    let end_plate_m = outline_m(
        [(-1.86, 0.95), (-2.17, 0.93), (-2.22, 1.06), (-1.92, 1.03)],
        WING_HALF_SPAN_M,
    );
    body.prism(&end_plate_m, Vec3::Z * 0.02, livery.trim, livery.trim);
    let pylon_m = outline_m([(-1.86, 0.8), (-2.02, 0.8), (-2.1, 1.0), (-1.98, 0.99)], 0.46);
    body.prism(&pylon_m, Vec3::Z * 0.03, livery.trim, livery.trim);
}
