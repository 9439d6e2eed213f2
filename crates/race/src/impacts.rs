//! Charges each car for what it has touched in this step, by the rules of [`hairpin_drive::shared::impact`].

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use hairpin_drive::shared::impact;
use hairpin_drive::{STEP_S, spec};
use hairpin_track::{Side, plan_of};

use crate::Car;
use crate::colliders::{Part, Solid};
use crate::schedule::{RaceStep, Stage};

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
        let mut has_met_wall = false;
        let mut has_met_car = false;
        for pair in rapier.contact_pairs_with(entity) {
            let push_mps = pair.raw.total_impulse_magnitude() / spec::MASS_KG as f32;
            if push_mps == 0.0 {
                continue;
            }
            let solid = [pair.collider1(), pair.collider2()].into_iter().flatten().find_map(|one| solids.get(one).ok());
            match solid.map(|solid| solid.part) {
                Some(Part::Wall(side)) => {
                    rub(&mut car, push_mps);
                    guide(&mut car, side);
                    has_met_wall = true;
                }
                None => has_met_car = true,
                // A block that stops a car holds it there, which costs more than braking would have.
                Some(Part::Block(_) | Part::Surface) => {}
            }
        }
        let lost_mps = car.previous.speed_mps() - car.body.speed_mps();
        if has_met_wall {
            car.vehicle.charge_wall(lost_mps);
            velocity.linear = car.body.velocity_mps.as_vec3();
            velocity.angular = car.body.spin_rad_per_s.as_vec3();
        } else if has_met_car {
            car.vehicle.charge_lost_speed(lost_mps);
        }
    }
}

/// The rub acts at the centre of mass. At the corner that touches, it would hook the nose into the wall.
fn rub(car: &mut Car, push_mps: f32) {
    let along = car.place.frame.forward;
    let rub_mps = impact::wall_rub_mps(car.body.velocity_mps.dot(along) as f32, push_mps, STEP_S as f32);
    car.body.velocity_mps -= along * f64::from(rub_mps);
}

fn guide(car: &mut Car, side: Side) {
    let frame = car.place.frame;
    let into_rad = side.sign() * plan_of(frame.forward).angle_to(plan_of(car.body.forward()));
    let throttle = car.controls.throttle - car.controls.brake;
    let Some(least_rad_per_s) = impact::wall_guide_rad_per_s(into_rad as f32, car.body.speed_mps() as f32, throttle)
    else {
        return;
    };
    let away = frame.up * -side.sign();
    let lacking_rad_per_s = f64::from(least_rad_per_s) - car.body.spin_rad_per_s.dot(away);
    car.body.spin_rad_per_s += away * lacking_rad_per_s.max(0.0);
}
