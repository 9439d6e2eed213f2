//! Four springs, each a ray cast at the road's exact surface, so no seam of a mesh can be felt.

use glam::DVec3;
use hairpin_track::Road;

use super::Wheel;
use super::spec::{CONTACTS_M, MASS_KG, WHEELBASE_M};
use crate::{Body, GRAVITY_MPS2};

const STIFFNESS_N_PER_M: f64 = 34_000.0;
const DAMPING_NS_PER_M: f64 = 3_400.0;
/// The front and rear anti-roll bars. A stiffer front bar moves load there in a turn, for safe understeer.
const ANTI_ROLL_N_PER_M: [f64; 2] = [14_000.0, 8_000.0];
/// The front axle's part of the load that a turn moves outwards.
pub const FRONT_ROLL_SHARE: f64 = (0.5 * STIFFNESS_N_PER_M + ANTI_ROLL_N_PER_M[0])
    / (STIFFNESS_N_PER_M + ANTI_ROLL_N_PER_M[0] + ANTI_ROLL_N_PER_M[1]);
/// Beyond this travel a bump stop keeps the chassis off the road.
const BUMP_STOP_M: f64 = 0.08;
const BUMP_STOP_N_PER_M: f64 = 250_000.0;
const DROOP_M: f64 = 0.11;
/// The road holds a wheel that is pressed this far into a wall.
const VERGE_M: f64 = 1.5;

/// A tyre on the road.
#[derive(Clone, Copy, Debug)]
pub(super) struct Contact {
    /// The vector from the centre of mass to the contact.
    pub arm_m: DVec3,
    pub normal: DVec3,
    pub load_n: f64,
}

/// The load on a wheel at rest on level road.
#[inline]
pub fn static_load_n(wheel: usize) -> f64 {
    0.5 * MASS_KG * GRAVITY_MPS2 * (1.0 - CONTACTS_M[wheel].x.abs() / WHEELBASE_M)
}

/// Where one wheel's ray meets the road.
#[derive(Clone, Copy)]
struct RayHit {
    travel_m: f64,
    arm_m: DVec3,
    normal: DVec3,
}

/// Updates each wheel's travel and load, and gives its contact with the road, if it has one.
pub(super) fn press(body: &Body, road: &Road, near_m: f64, wheels: &mut [Wheel; 4]) -> [Option<Contact>; 4] {
    let up = body.up();
    let rays: [Option<RayHit>; 4] = CONTACTS_M.map(|rest_m| {
        let arm_m = body.rotation * rest_m;
        let surface = road.surface(body.position_m + arm_m, near_m, VERGE_M)?;
        let facing = up.dot(surface.normal);
        let travel_m = (surface.point_m - body.position_m - arm_m).dot(surface.normal) / facing;
        if facing > 0.5 && (-DROOP_M..0.6).contains(&travel_m) {
            Some(RayHit {
                travel_m,
                arm_m: arm_m + up * travel_m,
                normal: surface.normal,
            })
        } else {
            None
        }
    });
    let travels_m: [f64; 4] = rays.map(|ray| ray.map_or(-DROOP_M, |hit| hit.travel_m));
    std::array::from_fn(|index| {
        let wheel = &mut wheels[index];
        wheel.travel_m = travels_m[index].min(0.14);
        wheel.load_n = 0.0;
        wheel.skid = 0.0;
        let RayHit {
            travel_m,
            arm_m,
            normal,
        } = rays[index]?;
        let spring_n = static_load_n(index)
            + STIFFNESS_N_PER_M * travel_m
            + BUMP_STOP_N_PER_M * (travel_m - BUMP_STOP_M).clamp(0.0, 0.1)
            + ANTI_ROLL_N_PER_M[index / 2] * (travel_m - travels_m[index ^ 1]);
        wheel.load_n = (spring_n - DAMPING_NS_PER_M * body.velocity_at_mps(arm_m).dot(normal)).max(0.0);
        wheel.contact_m = body.position_m + arm_m;
        (wheel.load_n > 0.0).then_some(Contact {
            arm_m,
            normal,
            load_n: wheel.load_n,
        })
    })
}
