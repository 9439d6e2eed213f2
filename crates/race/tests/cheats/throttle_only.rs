//! Holding the throttle loses every race, and a beginner is never held by a wall.

use std::path::Path;

use hairpin_adapt::Rule;
use hairpin_drive::{CarKind, Driver, Model, Preset, STEP_S};
use hairpin_levels::{Level, bundled_names};
use hairpin_race::{Event, Heat, Race, Setup};
use rayon::prelude::*;

const CONTROL_SEGMENTS: u64 = 50;

/// A race of one lap on a bundled circuit, or else the `control` road.
fn start(road: &str, car: CarKind) -> Race {
    if road == "control" {
        let mut setup = Setup::new(Rule::Control, 1);
        setup.car = car;
        return Race::endless(&setup);
    }
    let mut heat = Heat::new(
        road,
        Level::open(Path::new(road), &Default::default()).unwrap().circuit,
        1,
    );
    heat.laps = Some(1);
    heat.car = car;
    Race::on_circuit(&heat)
}

fn has_finished(race: &Race) -> bool {
    match race.timings().next() {
        Some(timing) => timing.is_finished(),
        None => race.outcome().index >= CONTROL_SEGMENTS,
    }
}

/// Drives to the finish, and shows the race to `watch` after each step. Gives the time.
fn drive(road: &str, car: CarKind, model: impl Into<Model>, mut watch: impl FnMut(&Race)) -> f64 {
    let mut race = start(road, car);
    let mut driver = Driver::new(model.into(), car, 1);
    while !has_finished(&race) {
        race.step_driven_by(&mut driver);
        watch(&race);
        assert!(race.time_s() < 1200.0, "{road} was never finished");
    }
    race.time_s()
}

fn hits_in_step(race: &Race) -> usize {
    race.events()
        .iter()
        .filter(|event| matches!(event, Event::Hit { .. }))
        .count()
}

fn roads() -> Vec<&'static str> {
    bundled_names()
        .filter(|name| !name.starts_with("test-"))
        .chain(["control"])
        .collect()
}

#[test]
fn riding_the_walls_or_never_braking_is_slow_on_every_circuit_and_on_the_control_road() {
    assert_eq!(roads().len(), 13);
    let mut races: Vec<(&str, CarKind)> = roads().into_iter().map(|road| (road, CarKind::Road)).collect();
    races.extend([("harbour", CarKind::Cuboid), ("meadow", CarKind::Cuboid)]);
    let failures: Vec<String> = races
        .into_par_iter()
        .filter_map(|(road, car)| {
            let mut braking_s = 0.0;
            let expert_s = drive(road, car, Preset::Expert, |race| {
                braking_s += STEP_S * f64::from(race.car().controls.brake);
            });
            let mut hits = 0;
            let flat_out = drive(road, car, Preset::FlatOut, |race| hits += hits_in_step(race)) / expert_s;
            let casual = drive(road, car, Preset::Casual, |_| {}) / expert_s;
            let wall_rider = drive(road, car, Preset::WallRider, |_| {}) / expert_s;
            let row = format!(
                "{road} {car}: expert {expert_s:.1} s with {braking_s:.1} s of full braking; \
                 casual {casual:.2}, flat-out {flat_out:.2} with {hits} hits, wall-rider {wall_rider:.2} times that"
            );
            println!("{row}");
            // The cuboid's drag slows it enough for every corner.
            let needs_braking = braking_s > 1.0;
            let is_fair = wall_rider >= 1.25 && wall_rider > casual && (flat_out >= 1.09 || !needs_braking);
            (!is_fair).then_some(row)
        })
        .collect();
    assert_eq!(failures, Vec::<String>::new());
}

#[test]
fn no_wall_holds_a_beginner_on_a_keyboard_for_two_seconds() {
    let races = ["thicket", "ravine", "quarry", "control"]
        .map(|road| CarKind::ALL.map(|car| (road, car)))
        .concat();
    let results: Vec<(usize, f64)> = races
        .into_par_iter()
        .map(|(road, car)| {
            // A car is held from a touch of a wall until it is moving along the road again.
            let mut hits = 0;
            let mut held_s: f64 = 0.0;
            let mut longest_s: f64 = 0.0;
            drive(road, car, Preset::KeysNovice, |race| {
                let car = race.car();
                let is_slow = car.body.velocity_mps.dot(car.place.frame.forward) < 4.0;
                held_s = if is_slow && (held_s > 0.0 || car.scrape_m.is_some()) {
                    held_s + STEP_S
                } else {
                    0.0
                };
                longest_s = longest_s.max(held_s);
                hits += hits_in_step(race);
            });
            (hits, longest_s)
        })
        .collect();
    println!("hits and longest hold in seconds: {results:.2?}");
    assert!(
        results.iter().map(|(hits, _)| hits).sum::<usize>() >= 10,
        "too few walls were met to tell"
    );
    assert!(results.iter().all(|(_, longest_s)| *longest_s < 2.0), "{results:?}");
}

#[test]
fn a_driver_that_evolved_to_use_walls_as_brakes_is_slower_than_the_expert() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/wall-braking-driver.json");
    let model = hairpin_model::Persona::open(Path::new(path)).unwrap().model;
    for road in ["orchard", "harbour", "quarry"] {
        let mut hits = 0;
        let own_s = drive(road, CarKind::Road, model.clone(), |race| hits += hits_in_step(race));
        let expert_s = drive(road, CarKind::Road, Preset::Expert, |_| {});
        println!("{road}: {own_s:.1} s with {hits} hits, against {expert_s:.1} s");
        assert!(hits > 0 && own_s > expert_s, "{road}");
    }
}
