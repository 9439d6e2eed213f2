//! What holds a deck up: an abutment at each end, and piers wherever the road below leaves room.

use glam::{Affine3A, DVec3};
use hairpin_track::{Frame, Side};

use crate::builder::MeshBuilder;
use crate::lap::LapGeometry;
use crate::mesh::{Mesh, Paint, Placed};
use crate::roadway::{BARRIER_THICKNESS_M, CONCRETE_SRGB, FOOTING_REACH_M};

const HALF_THICKNESS_M: f64 = 0.45;
const PIER_INSIDE_EDGE_M: f64 = 1.0;
const PIER_SPACING_M: f64 = 9.0;
/// A pier keeps this far from the edge of the road below, which leaves its barrier and shoulder clear.
const PIER_CLEARANCE_M: f64 = 3.0;
const BELOW_SURFACE_M: f64 = 0.3;
const BURIED_M: f64 = 2.0;

pub(super) fn supports(lap: &LapGeometry, [from_m, to_m]: [f64; 2]) -> Placed {
    let mut placed = Placed {
        origin_m: lap.road.frame(from_m).centre_m,
        mesh: Mesh::default(),
    };
    let frame_at = |distance_m| lap.narrowed(lap.road.frame(distance_m));
    for frame in [from_m, to_m].map(frame_at) {
        add_pillar(
            &mut placed,
            lap,
            &frame,
            0.0,
            0.5 * frame.width_m + f64::from(BARRIER_THICKNESS_M),
        );
    }
    for side in Side::BOTH {
        let mut distance_m = from_m + 0.5 * PIER_SPACING_M;
        while distance_m < to_m - 0.5 * PIER_SPACING_M {
            let frame = frame_at(distance_m);
            let lateral_m = side.sign() * (0.5 * frame.width_m - PIER_INSIDE_EDGE_M);
            if lap
                .neighbours(&frame, frame.point(lateral_m, 0.0), PIER_CLEARANCE_M)
                .next()
                .is_none()
            {
                add_pillar(&mut placed, lap, &frame, lateral_m, HALF_THICKNESS_M);
                distance_m += PIER_SPACING_M;
            } else {
                distance_m += HALF_THICKNESS_M;
            }
        }
    }
    placed
}

fn add_pillar(placed: &mut Placed, lap: &LapGeometry, frame: &Frame, lateral_m: f64, half_width_m: f64) {
    let head_m = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)].map(|(ahead, left)| {
        frame.point(lateral_m + left * half_width_m, -BELOW_SURFACE_M) + frame.forward * ahead * HALF_THICKNESS_M
    });
    let floor_m = head_m
        .iter()
        .map(|&at_m| lap.floor_m(frame, at_m, FOOTING_REACH_M))
        .fold(f64::INFINITY, f64::min);
    let foot_m = head_m.map(|at_m| at_m.with_y(floor_m - BURIED_M));
    let origin_m = placed.origin_m;
    let local_m = |at_m: DVec3| (at_m - origin_m).as_vec3();
    MeshBuilder::new(&mut placed.mesh, Affine3A::IDENTITY).tube(
        foot_m.map(local_m),
        head_m.map(local_m),
        Paint::matte(CONCRETE_SRGB),
    );
}
