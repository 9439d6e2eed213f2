//! A five-spoke wheel, the same on both faces.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};
use hairpin_drive::spec::WHEEL_RADIUS_M;

use crate::mesh::{Mesh, Paint};

const SIDES: usize = 15;
const SIDES_PER_SPOKE: usize = 3;

// Each ring round the axle is a radius and a distance from the wheel's middle plane, in metres.
const TREAD: [f32; 2] = [WHEEL_RADIUS_M as f32, 0.09];
const RIM: [f32; 2] = [0.235, 0.115];
const RIM_LIP: [f32; 2] = [0.205, 0.105];
const HUB: [f32; 2] = [0.075, 0.095];
const AXLE: [f32; 2] = [0.0, 0.11];

pub(super) fn wheel() -> Mesh {
    let tread = Paint::matte(0x24262b);
    let sidewall = Paint::matte(0x2f3238);
    let alloy = Paint::matte(0xe6e3da);
    let shadow = Paint::matte(0x16171b);
    let mut mesh = Mesh::default();
    for side in 0..SIDES {
        let [from, to] = [side, (side + 1) % SIDES].map(|corner| Vec2::from_angle(TAU * corner as f32 / SIDES as f32));
        let band_m = |[outer_m, outer_z_m]: [f32; 2], [inner_m, inner_z_m]: [f32; 2]| {
            [
                (from * outer_m, outer_z_m),
                (to * outer_m, outer_z_m),
                (to * inner_m, inner_z_m),
                (from * inner_m, inner_z_m),
            ]
            .map(|(plan_m, z_m)| plan_m.extend(z_m))
        };
        mesh.facet(band_m([TREAD[0], -TREAD[1]], TREAD), tread);
        let dish = if side % SIDES_PER_SPOKE == 0 { alloy } else { shadow };
        for (outer, inner, paint) in [
            (TREAD, RIM, sidewall),
            (RIM, RIM_LIP, alloy),
            (RIM_LIP, HUB, dish),
            (HUB, AXLE, alloy),
        ] {
            let [a, b, c, d] = band_m(outer, inner);
            mesh.facet([a, b, c, d], paint);
            mesh.facet([a, d, c, b].map(|corner_m: Vec3| corner_m.with_z(-corner_m.z)), paint);
        }
    }
    mesh
}
