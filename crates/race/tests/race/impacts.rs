//! What a collision costs, and that a beginner is never punished beyond it.

use hairpin_drive::{CarKind, Controls, Driver, Preset, STEP_S};
use hairpin_race::{Heat, Race};
use hairpin_track::{Circuit, Road, Segment, Side, Stretch, plan_of};

use crate::ground::*;

const WIDTH_M: f64 = 12.0;

fn throttle() -> Controls {
    Controls::new(1.0, 0.0, 0.0)
}

fn heading_deg(race: &Race) -> f64 {
    let car = race.car();
    plan_of(car.place.frame.forward)
        .angle_to(plan_of(car.body.forward()))
        .to_degrees()
}

/// A car whose nose is about to meet the left wall of a straight.
fn about_to_hit(car: CarKind, speed_mps: f64, angle_deg: f64) -> Race {
    let mut race = straight(car, WIDTH_M, 0.0);
    let (sin, cos) = angle_deg.to_radians().sin_cos();
    let reach_m = 2.225 * sin + 0.85 * cos.abs();
    launch(&mut race, 100.0, 0.5 * WIDTH_M - reach_m - 0.03, speed_mps, angle_deg);
    race
}

/// The share of its speed that a car loses at the worst moment, with the throttle held.
fn lost_share(car: CarKind, speed_mps: f64, angle_deg: f64) -> f64 {
    let mut race = about_to_hit(car, speed_mps, angle_deg);
    let mut slowest_mps = speed_mps;
    for _ in 0..120 {
        race.step(throttle());
        slowest_mps = slowest_mps.min(race.car().body.speed_mps());
    }
    assert!(!race.outcome().hits.is_empty());
    1.0 - slowest_mps / speed_mps
}

#[test]
fn a_brush_costs_little_and_a_hit_costs_in_step_with_its_angle() {
    for car in CarKind::ALL {
        let losses = [2.0, 5.0, 10.0, 20.0, 30.0].map(|angle_deg| lost_share(car, HUNDRED_KPH, angle_deg));
        println!("{car}: {losses:.3?}");
        assert_within("a 5° brush", losses[1], 0.02, 0.1);
        assert!(
            losses.is_sorted() && losses[2] < 0.5 && losses[3] > 0.5 && losses[4] > 0.7,
            "{car}: {losses:?}"
        );
    }
}

#[test]
fn no_hit_spins_a_car_or_throws_it_across_the_road() {
    for car in CarKind::ALL {
        for speed_mps in [15.0, 30.0, 55.0] {
            for angle_deg in [3.0, 8.0, 15.0, 30.0, 45.0, 60.0] {
                let mut race = about_to_hit(car, speed_mps, angle_deg);
                for _ in 0..180 {
                    race.step(throttle());
                    let rebound_mps = -race.car().body.velocity_mps.dot(race.car().place.frame.left);
                    let heading_deg = heading_deg(&race);
                    let is_tame = rebound_mps < 4.0 && (-15.0..angle_deg + 1.0).contains(&heading_deg);
                    assert!(
                        is_tame,
                        "{car} at {speed_mps} m/s and {angle_deg}°: {rebound_mps} m/s, {heading_deg}°"
                    );
                }
            }
        }
    }
}

#[test]
fn the_throttle_alone_frees_a_car_from_any_angle_within_two_seconds() {
    for car in CarKind::ALL {
        for speed_mps in [0.0, 10.0, 40.0] {
            for angle_deg in [30.0, 60.0, 80.0, 90.0, 110.0] {
                let mut race = about_to_hit(car, speed_mps, angle_deg);
                hold(&mut race, throttle(), 0.3);
                while heading_deg(&race) > 20.0 || speed(&race) < 4.0 {
                    race.step(throttle());
                    assert!(
                        race.time_s() < 2.0,
                        "{car} at {speed_mps} m/s and {angle_deg}°: {}°",
                        heading_deg(&race)
                    );
                }
                assert_eq!(race.outcome().resets, 0);
            }
        }
    }
}

#[test]
fn a_car_that_has_brushed_a_wall_drives_on_without_being_steered_off_it() {
    for car in CarKind::ALL {
        for angle_deg in [3.0, 8.0, 15.0] {
            let mut race = about_to_hit(car, 15.0, angle_deg);
            hold(&mut race, throttle(), 3.0);
            assert!(speed(&race) > 17.0, "{car} at {angle_deg}°: {} m/s", speed(&race));
        }
    }
}

#[test]
fn leaning_on_a_wall_drags_a_car_down_to_a_crawl_and_no_further() {
    for car in CarKind::ALL {
        let mut race = about_to_hit(car, 40.0, 1.0);
        hold(&mut race, Controls::new(1.0, 0.0, 0.4), 8.0);
        assert_within("speed along the wall", speed(&race), 5.0, 11.0);
    }
}

#[test]
fn the_outer_wall_of_a_tight_bend_never_holds_a_car_with_the_wheel_straight() {
    for car in CarKind::ALL {
        for radius_m in [12.0, 18.0, 26.0] {
            let mut road = Road::new(Segment::straight(40.0, 14.0, -3.0));
            road.push(Segment::curve(Side::Right, radius_m, 170.0, 14.0, -3.0, 4.0));
            road.push(Segment::straight(100.0, 14.0, 0.0));
            let mut race = Race::on_road(road, car);
            let mut slow_s = 0.0;
            while race.outcome().index < 2 {
                race.step(throttle());
                slow_s = if speed(&race) < 4.0 { slow_s + STEP_S } else { 0.0 };
                assert!(slow_s < 2.0, "{car} in a bend of {radius_m} m: {:?}", race.car().place);
            }
        }
    }
}

#[test]
fn a_crash_cuts_the_engine_until_the_throttle_has_used_the_cut_up() {
    let mut race = about_to_hit(CarKind::Road, 40.0, 10.0);
    hold(&mut race, Controls::default(), 0.6);
    let cut_s = race.car().vehicle.engine_cut_s();
    // It is as long as losing that speed takes at 5 m/s², after the 0.6 s of the first touch.
    let braking_s = (40.0 - speed(&race)) / 5.0;
    assert_within("the cut", cut_s, braking_s - 0.2, braking_s + 0.6);
    hold(&mut race, Controls::new(0.0, 0.0, -0.2), 0.5);
    assert!(
        race.car().vehicle.engine_cut_s() >= cut_s,
        "coasting must not wait it out"
    );
    let before_mps = speed(&race);
    hold(&mut race, throttle(), 0.5);
    assert!(speed(&race) < before_mps);
}

/// The time to get 250 m past a hairpin that follows a long straight. `cheat` may overrule the expert's controls.
fn hairpin_time_s(car: CarKind, mut cheat: impl FnMut(&Race, Controls, f64) -> Controls) -> f64 {
    let mut road = Road::new(Segment::straight(700.0, WIDTH_M, 0.0));
    let corner = road
        .push(Segment::curve(Side::Left, 18.0, 150.0, WIDTH_M, 0.0, 0.0))
        .clone();
    road.push(Segment::straight(900.0, WIDTH_M, 0.0));
    let mut race = Race::on_road(road, car);
    let mut driver = Driver::new(Preset::Expert.style().without_errors(), car, 1);
    while race.car().place.frame.distance_m < corner.end_m() + 250.0 {
        let own = race.car();
        let controls = driver.drive(race.road(), &own.body, &own.place);
        race.step(cheat(&race, controls, corner.entry_m() - own.place.frame.distance_m));
        assert!(race.time_s() < 90.0);
    }
    race.time_s()
}

#[test]
fn neither_a_wall_nor_the_reset_key_is_a_better_brake() {
    for car in CarKind::ALL {
        let fair_s = hairpin_time_s(car, |_, controls, _| controls);
        let into_wall_s = hairpin_time_s(car, |race, controls, _| {
            if race.outcome().index == 0 || race.outcome().hits.is_empty() && race.outcome().index == 1 {
                Controls::new(1.0, 0.0, controls.steer)
            } else {
                controls
            }
        });
        assert!(into_wall_s > fair_s + 0.5, "{car}: {into_wall_s} s against {fair_s} s");
        for reset_at_m in [30.0, 10.0, 0.0, -8.0] {
            let reset_s = hairpin_time_s(car, |_, controls, to_corner_m| {
                if to_corner_m > reset_at_m {
                    Controls::new(1.0, 0.0, controls.steer)
                } else {
                    controls.with_reset(true)
                }
            });
            assert!(
                reset_s > fair_s + 0.5,
                "{car}, {reset_at_m} m before: {reset_s} s against {fair_s} s"
            );
        }
    }
}

fn oval() -> Circuit {
    let turn = Stretch::flat(25.0 * std::f64::consts::PI, 1.0 / 25.0, 4.0);
    Circuit::new([Stretch::flat(500.0, 0.0, 4.0), turn].repeat(2)).unwrap()
}

#[test]
fn running_into_a_rival_cuts_the_engine_of_the_car_behind_only() {
    let mut slow = Preset::Expert.style().without_errors();
    slow.top_speed_mps = 12.0;
    let mut heat = Heat::new("oval", oval(), 1);
    heat.rivals = vec![slow.into()];
    let mut race = Race::on_circuit(&heat);
    hold(&mut race, Controls::default(), 12.0);
    let rival = race.cars().nth(1).unwrap().place;
    launch(&mut race, rival.frame.distance_m - 6.0, rival.lateral_m, 42.0, 0.0);
    hold(&mut race, Controls::default(), 0.2);
    let cuts_s: Vec<f64> = race.cars().map(|car| car.vehicle.engine_cut_s()).collect();
    // Two equal cars share their closing speed of 30 m/s, so each changes by 15 m/s, which counts twice at 5 m/s² and reaches the limit.
    assert_within("the cut of the car behind", cuts_s[0], 4.8, 5.0);
    assert!(cuts_s[1] < 0.2, "{cuts_s:?}");
}

#[test]
fn a_lap_with_a_reset_is_not_a_valid_lap() {
    let mut heat = Heat::new("oval", oval(), 1);
    heat.laps = Some(2);
    let mut race = Race::on_circuit(&heat);
    let mut driver = Driver::new(Preset::Expert, CarKind::Road, 1);
    while race.timings().all(|timing| timing.laps() == 0) {
        race.step_driven_by(&mut driver);
    }
    race.step(Controls::default().with_reset(true));
    while race.timings().all(|timing| !timing.is_finished()) {
        race.step_driven_by(&mut driver);
        assert!(race.time_s() < 20_000.0 * STEP_S);
    }
    let timing = race.timings().next().unwrap();
    assert_eq!([0, 1].map(|lap| timing.was_reset_in_lap(lap)), [false, true]);
    assert_eq!(timing.best_valid_lap_s(), timing.laps_s().next());
}
