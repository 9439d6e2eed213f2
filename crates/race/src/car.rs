//! The car as a Rapier body: forces in before the step, and its place on the road out after it.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use glam::DVec3;
use hairpin_drive::{Assists, Body, CarKind, Controls, Vehicle, spec};
use hairpin_track::{Carry, Place, Road};

use crate::Event;
use crate::event::Events;
use crate::judging::SegmentProgress;
use crate::origin::Origin;
use crate::rescue::Trouble;
use crate::resources::LiveRoad;
use crate::schedule::{RaceStep, Stage};

/// The chassis clears the road by 0.13 m, so only the springs touch it in ordinary driving.
const CHASSIS_HALF_M: DVec3 = DVec3::new(0.5 * spec::LENGTH_M, 0.32, 0.5 * spec::WIDTH_M);

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(
        RaceStep,
        (apply_forces.in_set(Stage::Drive), locate.in_set(Stage::Locate)),
    );
}

/// A car as it stands after the last step, in the world's coordinates.
#[derive(Component, Clone, Debug)]
#[non_exhaustive]
pub struct Car {
    /// Engine, gearbox and wheels.
    pub vehicle: Vehicle,
    /// Position and motion.
    pub body: Body,
    /// The body one step earlier, for drawing between steps. After a rescue it equals `body`.
    pub previous: Body,
    /// Where it is on the road.
    pub place: Place,
    /// What the driver asked for.
    pub controls: Controls,
    /// The aids that are on.
    pub assists: Assists,
    /// The world point at which it presses on a wall, if it does.
    pub scrape_m: Option<DVec3>,
}

impl Car {
    /// The gap between the nearest corner and a wall.
    pub fn clearance_m(&self) -> f64 {
        let frame = &self.place.frame;
        let nose_m = self.body.forward() * CHASSIS_HALF_M.x;
        let door_m = self.body.left() * CHASSIS_HALF_M.z;
        let reach_m = [nose_m + door_m, nose_m - door_m, door_m - nose_m, -nose_m - door_m].map(|corner_m| {
            let bend_m = 0.5 * frame.curvature_per_m * corner_m.dot(frame.forward).powi(2);
            (self.place.lateral_m + corner_m.dot(frame.left) - bend_m).abs()
        });
        (0.5 * frame.width_m - reach_m.into_iter().fold(0.0, f64::max)).max(0.0)
    }
}

/// The car that the race's owner drives. The events are about it, and the origin follows it.
#[derive(Component)]
pub(crate) struct OwnCar;

/// The components that change when a car is lifted and put down somewhere else.
#[derive(Bundle)]
pub(crate) struct Placement {
    pub car: Car,
    transform: Transform,
    velocity: Velocity,
}

impl Placement {
    pub fn new(kind: CarKind, assists: Assists, body: Body, road: &Road, near_m: f64, origin: Origin) -> Self {
        let (transform, velocity) = for_rapier(&body, origin);
        let mut place = road.locate(body.position_m, near_m);
        // Rounding could otherwise put a car on the line of a ribbon into the wrong lap.
        if road.carry(near_m, place.frame.distance_m).is_some() {
            place.frame = road.frame(near_m);
        }
        Self {
            car: Car {
                vehicle: Vehicle::new(kind),
                body,
                previous: body,
                place,
                controls: Controls::default(),
                assists,
                scrape_m: None,
            },
            transform,
            velocity,
        }
    }

    /// This placement for a car that has been reset: it keeps its driver's controls, and pays for the speed that it
    /// had.
    pub fn after_reset_of(mut self, car: &Car) -> Self {
        self.car.controls = car.controls;
        self.car.vehicle = car.vehicle.after_reset(car.body.speed_mps());
        self
    }
}

/// Adds a car to a world that has its road, about `near_m` along it.
pub(crate) fn spawn(world: &mut World, kind: CarKind, body: Body, near_m: f64) -> Entity {
    let road: &Road = world.resource::<LiveRoad>();
    let placement = Placement::new(
        kind,
        Assists::default(),
        body,
        road,
        near_m,
        *world.resource::<Origin>(),
    );
    let progress = SegmentProgress::entering(road.span_at(placement.car.place.frame.distance_m), body.speed_mps());
    world.spawn((progress, Trouble::default(), bundle(placement))).id()
}

/// A car with all that Rapier needs to move it.
fn bundle(placement: Placement) -> impl Bundle {
    let half_m = CHASSIS_HALF_M.as_vec3();
    (
        placement,
        RigidBody::Dynamic,
        Collider::cuboid(half_m.x, half_m.y, half_m.z),
        ColliderScale::Absolute(Vec3::ONE),
        ColliderMassProperties::MassProperties(MassProperties {
            local_center_of_mass: Vec3::ZERO,
            mass: spec::MASS_KG as f32,
            principal_inertia: spec::INERTIA_KGM2.as_vec3(),
            principal_inertia_local_frame: Quat::IDENTITY,
        }),
        ExternalForce::default(),
        Sleeping::disabled(),
        ActiveHooks::FILTER_CONTACT_PAIRS | ActiveHooks::MODIFY_SOLVER_CONTACTS,
    )
}

fn apply_forces(road: Res<LiveRoad>, mut cars: Query<(&mut Car, &mut ExternalForce)>) {
    for (car, mut external) in &mut cars {
        let car = car.into_inner();
        let wrench = car
            .vehicle
            .step(car.controls, car.assists, &car.body, &road, car.place.frame.distance_m);
        *external = ExternalForce {
            force: wrench.force_n.as_vec3(),
            torque: wrench.torque_nm.as_vec3(),
        };
    }
}

fn locate(
    road: Res<LiveRoad>,
    origin: Res<Origin>,
    mut cars: Query<(&mut Car, &mut Transform, &mut Velocity, Has<OwnCar>)>,
    mut events: ResMut<Events>,
) {
    for (mut car, mut transform, mut velocity, is_own) in &mut cars {
        car.previous = car.body;
        car.body = Body {
            position_m: origin.world_m(transform.translation),
            rotation: transform.rotation.as_dquat().normalize(),
            velocity_mps: velocity.linear.as_dvec3(),
            spin_rad_per_s: velocity.angular.as_dvec3(),
        };
        let before_m = car.place.frame.distance_m;
        car.place = road.locate(car.body.position_m, before_m);
        if let Some(carry) = road.carry(before_m, car.place.frame.distance_m) {
            car.body = carried(car.body, carry);
            car.previous = carried(car.previous, carry);
            car.place.frame = carry.frame(car.place.frame);
            (*transform, *velocity) = for_rapier(&car.body, *origin);
            if is_own {
                events.push(Event::Carried {
                    turn_rad: carry.turn_rad(),
                });
            }
        }
    }
}

fn carried(body: Body, carry: Carry) -> Body {
    Body {
        position_m: carry.point_m(body.position_m),
        rotation: carry.rotation() * body.rotation,
        velocity_mps: carry.rotation() * body.velocity_mps,
        spin_rad_per_s: carry.rotation() * body.spin_rad_per_s,
    }
}

fn for_rapier(body: &Body, origin: Origin) -> (Transform, Velocity) {
    (
        Transform::from_translation(origin.local_m(body.position_m)).with_rotation(body.rotation.as_quat()),
        Velocity {
            linear: body.velocity_mps.as_vec3(),
            angular: body.spin_rad_per_s.as_vec3(),
        },
    )
}
