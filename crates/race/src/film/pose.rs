//! One car in one shot of a film, and the car between two shots.

use glam::{DQuat, DVec3, FloatExt, Quat, Vec3};
use hairpin_drive::{Assists, Body, CarKind, Controls, STEP_S, ShownVehicle};
use hairpin_track::{Road, Side};

use super::STEPS_PER_SHOT;
use crate::{Car, Step};

const SHOT_S: f64 = STEPS_PER_SHOT as f64 * STEP_S;
/// A car that is further than this from where its speed would have taken it was reset, rewound or carried.
const JUMP_M: f64 = 3.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct CarPose {
    position_m: DVec3,
    rotation: Quat,
    velocity_mps: Vec3,
    pub distance_m: f64,
    vehicle: ShownVehicle,
    is_scraping: bool,
}

impl CarPose {
    pub fn of(car: &Car) -> Self {
        Self {
            position_m: car.body.position_m,
            rotation: car.body.rotation.as_quat(),
            velocity_mps: car.body.velocity_mps.as_vec3(),
            distance_m: car.place.frame.distance_m,
            vehicle: ShownVehicle::of(&car.vehicle),
            is_scraping: car.scrape_m.is_some(),
        }
    }

    /// The pose that a recording's step describes. It has no roll or pitch but the road's.
    pub fn logged(step: &Step, road: &Road) -> Self {
        let frame = road.frame(step.distance_m);
        let body = Body::on_road(&frame, step.lateral_m.clamp(-frame.width_m, frame.width_m), 0.0);
        let rotation = body.rotation * DQuat::from_rotation_y(step.heading_deg.to_radians());
        let pedal = step.controls.throttle - step.controls.brake;
        Self {
            position_m: body.position_m,
            rotation: rotation.as_quat(),
            velocity_mps: (rotation * DVec3::X * step.speed_mps).as_vec3(),
            distance_m: frame.distance_m,
            vehicle: ShownVehicle::logged(step.gear, step.rpm, pedal),
            is_scraping: step.on_wall,
        }
    }

    /// The car at a share of the way from this pose to that of the next shot.
    pub fn car_towards(&self, next: &Self, share: f64, kind: CarKind, road: &Road) -> Car {
        let coasted = self.coasted(road);
        let has_jumped = next.position_m.distance(coasted.position_m) > JUMP_M;
        let next = if has_jumped { &coasted } else { next };
        let body_at = |share: f64| Body {
            position_m: self.position_m.lerp(next.position_m, share),
            rotation: self.rotation.slerp(next.rotation, share as f32).as_dquat().normalize(),
            velocity_mps: self.velocity_mps.lerp(next.velocity_mps, share as f32).as_dvec3(),
            spin_rad_per_s: DVec3::ZERO,
        };
        let body = body_at(share);
        let distance_m = self.distance_m.lerp(next.distance_m, share);
        let place = road.locate(body.position_m, self.distance_m);
        let nearer_side = if place.lateral_m > 0.0 { Side::Left } else { Side::Right };
        Car {
            vehicle: self.vehicle.vehicle(kind, &body, distance_m),
            body,
            previous: body_at(share - 1.0 / STEPS_PER_SHOT as f64),
            place,
            controls: Controls::default(),
            assists: Assists::default(),
            scrape_m: self.is_scraping.then(|| place.frame.beside(nearer_side, 0.0, 0.4)),
        }
    }

    /// Where the car would be in the next shot if it kept its velocity.
    fn coasted(&self, road: &Road) -> Self {
        let travel_m = self.velocity_mps.as_dvec3() * SHOT_S;
        Self {
            position_m: self.position_m + travel_m,
            distance_m: self.distance_m + travel_m.dot(road.frame(self.distance_m).forward),
            ..*self
        }
    }
}
