//! A car in trouble is put back on the road.

use glam::{DQuat, DVec3};
use hairpin_adapt::Rule;
use hairpin_drive::{Body, CarKind, Controls, Driver, Preset};
use hairpin_race::{Event, Race, Rescue, Setup};

use crate::ground::*;

fn rescues(race: &mut Race, controls: Controls, seconds: f64) -> Vec<Rescue> {
    let events = hold(race, controls, seconds);
    events
        .iter()
        .filter_map(|event| {
            if let Event::Rescued(cause) = event {
                Some(*cause)
            } else {
                None
            }
        })
        .collect()
}

fn assert_ready(race: &Race) {
    let car = race.car();
    assert!(car.place.lateral_m.abs() < 0.1 && car.body.forward().dot(car.place.frame.forward) > 0.99);
    assert!(car.body.up().y > 0.99);
    assert_eq!(race.outcome().resets, 1);
}

#[test]
fn a_held_reset_key_resets_once() {
    let mut race = straight(CarKind::Road, 10.0, 0.0);
    launch(&mut race, 100.0, 2.0, 5.0, 150.0);
    assert_eq!(
        rescues(&mut race, Controls::default().with_reset(true), 1.0),
        [Rescue::Asked]
    );
    assert_ready(&race);
}

#[test]
fn a_car_on_its_roof_lies_on_the_road_and_is_turned_over() {
    let mut race = straight(CarKind::Road, 10.0, 0.0);
    let mut body = Body::on_road(&race.road().frame(100.0), 2.0, 0.0);
    body.rotation = DQuat::from_rotation_x(std::f64::consts::PI);
    body.position_m += DVec3::Y;
    race.place_car(body, 100.0);
    assert_eq!(rescues(&mut race, Controls::default(), 3.0), [Rescue::Flipped]);
    assert_ready(&race);
}

#[test]
fn a_car_beyond_the_wall_is_fetched() {
    let mut race = straight(CarKind::Road, 10.0, 0.0);
    launch(&mut race, 100.0, 12.0, 10.0, 0.0);
    assert_eq!(rescues(&mut race, Controls::default(), 2.0), [Rescue::OffRoad]);
    assert_ready(&race);
}

#[test]
fn a_car_that_backs_into_a_wall_is_freed_but_a_parked_one_is_left_alone() {
    let mut race = straight(CarKind::Road, 10.0, 0.0);
    launch(&mut race, 100.0, 2.5, 0.0, -90.0);
    assert_eq!(rescues(&mut race, Controls::default(), 10.0), []);
    assert_eq!(rescues(&mut race, Controls::new(0.0, 1.0, 0.0), 5.0), [Rescue::Stuck]);
    assert_ready(&race);
}

#[test]
fn reversing_never_takes_a_car_off_the_back_of_the_road() {
    let mut race = Race::endless(&Setup::new(Rule::Linear, 1));
    assert_eq!(
        rescues(&mut race, Controls::new(0.0, 1.0, 0.0), 3.5),
        [Rescue::WrongWay]
    );
    assert_ready(&race);
}

#[test]
fn every_driver_gets_going_again_whichever_way_it_faces() {
    for preset in Preset::ALL {
        for yaw_deg in [-170.0, -90.0, -50.0, 50.0, 90.0, 130.0] {
            let mut race = Race::endless(&Setup::new(Rule::Control, 3));
            launch(&mut race, 30.0, 0.0, 12.0, yaw_deg);
            drive_on(&mut race, &mut Driver::new(preset.style(), CarKind::Road, 3), 1);
            assert!(race.time_s() < 25.0, "{preset} at {yaw_deg}° took {} s", race.time_s());
        }
    }
}
