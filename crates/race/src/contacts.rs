//! Gives each contact the road's exact normal and gap, so that no joint between colliders can be felt.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use hairpin_drive::STEP_S;
use hairpin_drive::shared::impact::{BLOCK_FRICTION, BLOCK_RESTITUTION, WALL_RESTITUTION};

use crate::Car;
use crate::colliders::{Part, Solid};
use crate::origin::Origin;
use crate::resources::LiveRoad;

/// The friction between cars. It is low, so that two that touch slide on and do not spin.
const CAR_FRICTION: f32 = 0.1;
const SURFACE_FRICTION: f32 = 0.6;
/// A car with less clearance may touch a wall, since `Car::clearance_m` leaves out roll and a change of width along
/// the car.
const NEAR_WALL_M: f64 = 0.4;

#[derive(SystemParam)]
pub(crate) struct TrueSurfaces<'w, 's> {
    road: Res<'w, LiveRoad>,
    origin: Res<'w, Origin>,
    cars: Query<'w, 's, &'static Car>,
    solids: Query<'w, 's, &'static Solid>,
}

impl TrueSurfaces<'_, '_> {
    /// The car and the piece of road in a pair, and whether the car comes first.
    fn car_and_solid(&self, first: Entity, second: Entity) -> Option<(&Car, &Solid, bool)> {
        let ordered = |car: Entity, solid: Entity| self.cars.get(car).ok().zip(self.solids.get(solid).ok());
        if let Some((car, solid)) = ordered(first, second) {
            return Some((car, solid, true));
        }
        let (car, solid) = ordered(second, first)?;
        Some((car, solid, false))
    }
}

impl BevyPhysicsHooks for TrueSurfaces<'_, '_> {
    /// A span's bounds always hold the car, so without this every step would search its shapes.
    fn filter_contact_pair(&self, pair: PairFilterContextView) -> Option<SolverFlags> {
        let may_touch = self
            .car_and_solid(pair.collider1(), pair.collider2())
            .is_none_or(|(car, solid, _)| {
                let is_level = car.body.up().dot(car.place.frame.up) > 0.99;
                let on_springs = car.vehicle.wheels().iter().all(|wheel| wheel.travel_m < 0.09);
                match solid.part {
                    Part::Block(_) => true,
                    Part::Wall(_) => !is_level || car.clearance_m() < NEAR_WALL_M + car.body.speed_mps() * STEP_S,
                    Part::Surface => !is_level || !on_springs,
                }
            });
        if may_touch {
            Some(SolverFlags::COMPUTE_IMPULSES)
        } else {
            None
        }
    }

    fn modify_solver_contacts(&self, pair: ContactModificationContextView) {
        let Some((car, solid, car_first)) = self.car_and_solid(pair.collider1(), pair.collider2()) else {
            *pair.raw.friction = CAR_FRICTION;
            return;
        };
        let raw = pair.raw;
        (*raw.friction, *raw.restitution) = match solid.part {
            Part::Surface => (SURFACE_FRICTION, 0.0),
            // `impacts` applies a wall's friction after the step.
            Part::Wall(_) => (0.0, WALL_RESTITUTION),
            Part::Block(_) => (BLOCK_FRICTION, BLOCK_RESTITUTION),
        };
        let mut least_gap_m = f64::INFINITY;
        for contact in raw.solver_contacts.iter_mut() {
            let on_car_m = if car_first { contact.anchor1 } else { contact.anchor2 };
            let place = self
                .road
                .locate(self.origin.world_m(on_car_m), car.place.frame.distance_m);
            let (outward, gap_m) = match solid.part {
                // One box has no joints.
                Part::Block(_) => return,
                Part::Wall(side) => (
                    place.frame.left * -side.sign(),
                    0.5 * place.frame.width_m - side.sign() * place.lateral_m,
                ),
                Part::Surface => (place.frame.up, place.height_m),
            };
            // The contacts share one normal. In a tight bend, that of the car's other end would wedge it in the wall.
            if gap_m < least_gap_m {
                least_gap_m = gap_m;
                *raw.normal = if car_first { -outward } else { outward }.as_vec3();
            }
            contact.dist = gap_m as f32;
        }
    }
}
