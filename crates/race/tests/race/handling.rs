//! How the cars accelerate, brake and corner.

use hairpin_drive::{Assists, CarKind, Controls, spec};
use hairpin_race::Race;

use crate::ground::*;

fn level() -> Race {
    straight(CarKind::Road, 400.0, 0.0)
}

#[test]
fn the_road_car_has_the_figures_of_a_light_sports_car() {
    assert_within("0 to 100 km/h, s", seconds_to(&mut level(), HUNDRED_KPH), 4.0, 6.0);
    assert_within(
        "100 km/h to rest, m",
        stopping_distance(&mut level(), HUNDRED_KPH),
        32.0,
        42.0,
    );
    let grip = skid_pad_g(CarKind::Road, 0.0);
    assert_within("steady turn, g", grip, 1.0, 1.3);
    assert_within(
        "measured over declared grip",
        grip * G / CarKind::Road.grip_mps2(),
        0.95,
        1.05,
    );
}

#[test]
fn camber_moves_the_cornering_limit_as_the_banked_turn_formula_says() {
    let friction = skid_pad_g(CarKind::Road, 0.0);
    for camber_deg in [-10.0_f64, 10.0] {
        let lean = camber_deg.to_radians().tan();
        let expected = (friction + lean) / (1.0 - friction * lean);
        assert_within(
            "banked limit over formula",
            skid_pad_g(CarKind::Road, camber_deg) / expected,
            0.93,
            1.05,
        );
    }
}

#[test]
fn gradient_adds_its_share_of_gravity_to_braking_and_takes_it_from_acceleration() {
    let braking = |gradient_deg| {
        HUNDRED_KPH.powi(2) / (2.0 * stopping_distance(&mut straight(CarKind::Road, 20.0, gradient_deg), HUNDRED_KPH))
    };
    let gaining = |gradient_deg| {
        let mut race = straight(CarKind::Road, 20.0, gradient_deg);
        seconds_to(&mut race, 22.0);
        4.0 / seconds_to(&mut race, 26.0)
    };
    for gradient_deg in [-8.0_f64, 8.0] {
        let (sin, cos) = gradient_deg.to_radians().sin_cos();
        assert_within(
            "braking over formula",
            braking(gradient_deg) / (braking(0.0) * cos + G * sin),
            0.96,
            1.04,
        );
        assert_within(
            "acceleration over formula",
            gaining(gradient_deg) / (gaining(0.0) - G * sin),
            0.96,
            1.04,
        );
    }
}

#[test]
fn the_gearbox_climbs_through_every_gear_below_the_redline() {
    let mut race = level();
    let mut gears = vec![1];
    for _ in 0..120 * 60 {
        race.step(Controls::new(1.0, 0.0, 0.0));
        gears.push(race.car().vehicle.gear());
        assert!(race.car().vehicle.rpm() <= spec::REDLINE_RPM);
    }
    gears.dedup();
    assert_eq!(gears, [1, 2, 3, 4, 5, 6]);
    assert_within("top speed, km/h", speed(&race) * 3.6, 220.0, 280.0);
}

#[test]
fn both_cars_stop_then_reverse_then_drive_off_again() {
    for car in CarKind::ALL {
        let mut race = straight(car, 20.0, 0.0);
        launch(&mut race, 200.0, 0.0, 15.0, 0.0);
        hold(&mut race, Controls::new(0.0, 1.0, 0.0), 6.0);
        assert!(
            speed(&race) < -4.0 && race.car().vehicle.gear() == -1,
            "{car}: {}",
            speed(&race)
        );
        hold(&mut race, Controls::new(1.0, 0.0, 0.0), 4.0);
        assert!(speed(&race) > 4.0, "{car}: {}", speed(&race));
    }
}

#[test]
fn both_cars_stay_parked_on_a_slope_and_steer_the_way_they_are_told() {
    for car in CarKind::ALL {
        let mut race = straight(car, 200.0, 8.0);
        hold(&mut race, Controls::default().with_handbrake(true), 2.0);
        let parked = race.car().body.position_m;
        hold(&mut race, Controls::default().with_handbrake(true), 5.0);
        assert_within("creep, m", race.car().body.position_m.distance(parked), 0.0, 0.1);
        for steer in [-1.0, 1.0] {
            launch(&mut race, 200.0, 0.0, 15.0, 0.0);
            hold(&mut race, Controls::new(0.3, 0.0, steer), 1.5);
            assert!(race.car().place.lateral_m * f64::from(steer) > 4.0, "{car}");
        }
    }
}

#[test]
fn full_lock_on_a_key_never_spins_or_rolls_the_car() {
    for speed_mps in [15.0, 30.0, 50.0, 65.0] {
        for (throttle, brake) in [(1.0, 0.0), (0.0, 0.0), (0.0, 1.0)] {
            let mut race = level();
            launch(&mut race, 200.0, 0.0, speed_mps, 0.0);
            for step in 0..600 {
                race.step(Controls::new(
                    throttle,
                    brake,
                    if step / 120 % 2 == 0 { 1.0 } else { -1.0 },
                ));
                let body = race.car().body;
                assert!(
                    body.drift_rad().abs() < 0.35 && body.up().y > 0.99,
                    "{speed_mps} m/s, {throttle}, {brake}"
                );
                if speed(&race) < 3.0 {
                    break;
                }
            }
        }
    }
}

#[test]
fn the_handbrake_starts_a_drift_that_opposite_lock_on_a_key_catches() {
    for assists in [Assists::default(), Assists::NONE] {
        let mut race = level();
        race.set_assists(assists);
        launch(&mut race, 200.0, 0.0, 22.0, 0.0);
        hold(&mut race, Controls::new(0.0, 0.0, 1.0), 0.3);
        hold(&mut race, Controls::new(0.0, 0.0, 1.0).with_handbrake(true), 0.45);
        assert_within("drift, rad", -race.car().body.drift_rad(), 0.2, 0.9);
        assert!(race.car().vehicle.wheels()[2].skid > 0.9);
        for _ in 0..300 {
            let steer = if race.car().body.drift_rad() < -0.15 { -1.0 } else { 0.0 };
            race.step(Controls::new(0.4, 0.0, steer));
        }
        assert!(
            race.car().body.drift_rad().abs() < 0.05 && speed(&race) > 10.0,
            "{assists:?}: {}",
            speed(&race)
        );
    }
}

#[test]
fn locked_wheels_stop_later_than_abs() {
    let mut unaided = level();
    unaided.set_assists(Assists::NONE);
    assert!(stopping_distance(&mut unaided, HUNDRED_KPH) > stopping_distance(&mut level(), HUNDRED_KPH) + 2.0);
}

#[test]
fn the_cuboid_has_the_forces_of_the_papers_tables() {
    let deceleration_g = |controls| {
        let mut race = straight(CarKind::Cuboid, 20.0, 0.0);
        launch(&mut race, 50.0, 0.0, 30.0, 0.0);
        race.step(controls);
        (30.0 - speed(&race)) * 120.0 / G
    };
    let weight = 1182.0 * G;
    let coasting = 0.3 + 300.0 / 60.0 * 30.0 * 30.0 / weight;
    assert_within(
        "coasting over Table 1",
        deceleration_g(Controls::default()) / coasting,
        0.99,
        1.01,
    );
    let braking = coasting + 1e5 / 60.0 * 30.0 / weight;
    assert_within(
        "braking over Table 1",
        deceleration_g(Controls::new(0.0, 1.0, 0.0)) / braking,
        0.99,
        1.01,
    );
    assert_within(
        "side force over Table 1",
        skid_pad_g(CarKind::Cuboid, 0.0) / (1e6 / 60.0 / weight),
        0.9,
        1.2,
    );
}
