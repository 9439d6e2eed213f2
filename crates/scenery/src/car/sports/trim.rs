//! Mirrors, intakes and the splitter.

use glam::{Vec3, vec3};

use super::hull::{NOSE_M, Rib};
use super::livery::Livery;
use crate::car::mirrored::MirroredMesh;
use crate::mesh::Paint;

pub(super) fn add(body: &mut MirroredMesh, livery: &Livery) {
    add_mirror(body, livery);
    add_side_intake(body, livery);
    add_face(body, livery);
}

fn add_mirror(body: &mut MirroredMesh, livery: &Livery) {
    let stalk_m = [
        vec3(0.55, 0.74, 0.68),
        vec3(0.55, 0.74, 0.73),
        vec3(0.55, 0.83, 0.81),
        vec3(0.55, 0.83, 0.77),
    ];
    body.prism(&stalk_m, Vec3::X * 0.04, livery.trim, livery.trim);
    let shell_m = [
        vec3(0.61, 0.82, 0.74),
        vec3(0.59, 0.83, 0.9),
        vec3(0.59, 0.89, 0.89),
        vec3(0.61, 0.9, 0.74),
    ];
    body.prism(&shell_m, Vec3::NEG_X * 0.08, livery.body, livery.glass);
}

fn add_side_intake(body: &mut MirroredMesh, livery: &Livery) {
    let mouth_m = [(-0.72, 0.32), (-0.5, 0.34), (-0.14, 0.56), (-0.79, 0.62)];
    let sunk_m = mouth_m.map(|(x_m, y_m)| Rib::at(x_m).flank_m(y_m) - Vec3::Z * 0.01);
    body.prism(&sunk_m, Vec3::Z * 0.02, livery.trim, livery.cavity);
}

fn add_face(body: &mut MirroredMesh, livery: &Livery) {
    body.end_panel(NOSE_M + 0.005, [0.2, 0.33], [0.0, 0.36], livery.cavity);
    body.end_panel(NOSE_M + 0.005, [0.26, 0.33], [0.41, 0.54], Paint::glow(0xffc65c));
    let splitter_m = [
        (1.76, 0.0),
        (1.76, 0.8),
        (2.09, 0.74),
        (NOSE_M + 0.035, 0.58),
        (NOSE_M + 0.035, 0.0),
    ];
    body.prism(
        &splitter_m.map(|(x_m, z_m)| vec3(x_m, 0.125, z_m)),
        Vec3::Y * 0.03,
        livery.trim,
        livery.trim,
    );
    let vent_m = [(1.42, 0.24), (1.42, 0.44), (1.64, 0.42), (1.64, 0.24)];
    let sunk_m = vent_m.map(|(x_m, z_m)| vec3(x_m, Rib::at(x_m).deck_m - 0.01, z_m));
    body.prism(&sunk_m, Vec3::Y * 0.02, livery.trim, livery.cavity);
}
