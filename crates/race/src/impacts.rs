//! Charges each car for what it has touched in this step, by the rules of [`hairpin_drive::shared::impact`].

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use hairpin_drive::shared::impact;
use hairpin_drive::{STEP_S, spec};
use hairpin_track::{Side, plan_of};

use crate::Car;
use crate::colliders::{Part, Solid};
use crate::schedule::{RaceStep, Stage};

/// No wall sets a car rolling or pitching faster than this.
const MAX_TILT_RAD_PER_S: f64 = 0.3;

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(RaceStep, charge_contacts.in_set(Stage::Charge));
}

fn charge_contacts(
    rapier: ReadRapierContext,
    solids: Query<&Solid>,
    mut cars: Query<(Entity, &mut Car, &mut Velocity)>,
) {
    let Ok(rapier) = rapier.single() else { return };
    for (entity, mut car, mut velocity) in &mut cars {
        let mut wall_push_mps = 0.0;
        let mut has_met_car = false;
        for pair in rapier.contact_pairs_with(entity) {
            let push_mps = pair.raw.total_impulse_magnitude() / spec::MASS_KG as f32;
            if push_mps == 0.0 {
                continue;
            }
            let solid = [pair.collider1(), pair.collider2()]
                .into_iter()
                .flatten()
                .find_map(|one| solids.get(one).ok());
            match solid.map(|solid| solid.part) {
                Some(Part::Wall(side)) => {
                    rub(&mut car, side, push_mps);
                    limit_rebound(&mut car, side);
                    limit_turn(&mut car);
                    guide(&mut car, side);
                    wall_push_mps += f64::from(push_mps);
                }
                None => has_met_car = true,
                // A block that stops a car holds it there, which costs more than braking would have.
                Some(Part::Block(_) | Part::Surface) => {}
            }
        }
        let lost_mps = car.previous.speed_mps() - car.body.speed_mps();
        if wall_push_mps > 0.0 {
            car.vehicle.charge_wall(lost_mps, wall_push_mps / STEP_S);
            velocity.linear = car.body.velocity_mps.as_vec3();
            velocity.angular = car.body.spin_rad_per_s.as_vec3();
        } else if has_met_car {
            car.vehicle.charge_rival(lost_mps);
        }
    }
}

/// The angle from the road's direction to the nose, positive to the left.
fn heading_rad(car: &Car) -> f64 {
    plan_of(car.place.frame.forward).angle_to(plan_of(car.body.forward()))
}

/// The rub acts at the centre of mass. At the corner that touches, it would hook the nose into the wall.
fn rub(car: &mut Car, side: Side, push_mps: f32) {
    let along = car.place.frame.forward;
    let along_mps = car.body.velocity_mps.dot(along);
    let closing_mps = side.sign() * car.previous.velocity_mps.dot(car.place.frame.left);
    let rub_mps = impact::wall_rub_mps(along_mps as f32, closing_mps as f32, push_mps, STEP_S as f32);
    car.body.velocity_mps -= along * f64::from(rub_mps);
}

/// Keeps the car from being thrown across the road, and from grinding on along the wall with the wheel straight.
fn limit_rebound(car: &mut Car, side: Side) {
    let away = car.place.frame.left * -side.sign();
    let rebound_mps = car.body.velocity_mps.dot(away);
    let before_mps = car.previous.velocity_mps.dot(away);
    let wanted_mps = f64::from(impact::wall_rebound_mps(
        rebound_mps as f32,
        before_mps as f32,
        heading_rad(car) as f32,
    ));
    car.body.velocity_mps += away * (wanted_mps - rebound_mps);
}

/// A hard hit on one corner would otherwise spin the car, or roll it.
fn limit_turn(car: &mut Car) {
    let frame = car.place.frame;
    let limit_rad_per_s = f64::from(impact::wall_turn_limit_rad_per_s(heading_rad(car) as f32));
    let yaw_rad_per_s = car
        .body
        .spin_rad_per_s
        .dot(frame.up)
        .clamp(-limit_rad_per_s, limit_rad_per_s);
    let tilt_before_rad_per_s = car.previous.spin_rad_per_s.reject_from_normalized(frame.up).length();
    let max_tilt_rad_per_s = tilt_before_rad_per_s.max(MAX_TILT_RAD_PER_S);
    let tilt_rad_per_s = car
        .body
        .spin_rad_per_s
        .reject_from_normalized(frame.up)
        .clamp_length_max(max_tilt_rad_per_s);
    car.body.spin_rad_per_s = tilt_rad_per_s + frame.up * yaw_rad_per_s;
}

fn guide(car: &mut Car, side: Side) {
    let frame = car.place.frame;
    let into_rad = side.sign() * heading_rad(car);
    let throttle = car.controls.throttle - car.controls.brake;
    let Some(least_rad_per_s) = impact::wall_guide_rad_per_s(into_rad as f32, car.body.speed_mps() as f32, throttle)
    else {
        return;
    };
    let away = frame.up * -side.sign();
    let lacking_rad_per_s = f64::from(least_rad_per_s) - car.body.spin_rad_per_s.dot(away);
    car.body.spin_rad_per_s += away * lacking_rad_per_s.max(0.0);
}
