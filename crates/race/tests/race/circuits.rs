//! Laps, rivals and overtakes, on circuits whose geometry is known.

use std::f64::consts::PI;

use hairpin_drive::{Controls, Driver, Preset};
use hairpin_generate::{Method, Options, generate};
use hairpin_race::{Event, Heat, Race, Timing};
use hairpin_track::{Circuit, Stretch};

fn oval(straight_m: f64, radius_m: f64, width_m: f64) -> Circuit {
    let half = [
        Stretch::flat(straight_m, 0.0, width_m),
        Stretch::flat(PI * radius_m, 1.0 / radius_m, width_m),
    ];
    Circuit::new(half.repeat(2)).unwrap()
}

fn finish(heat: &Heat, preset: Preset) -> Race {
    let mut race = Race::on_circuit(heat);
    let mut driver = Driver::new(preset.style(), heat.car, heat.seed);
    while !race.timings().all(Timing::is_finished) {
        race.step_driven_by(&mut driver);
        assert!(race.time_s() < 900.0, "a car never finished");
    }
    race
}

#[test]
fn a_lap_of_a_ring_takes_about_as_long_as_the_grip_allows() {
    let heat = Heat::new(
        "ring",
        Circuit::new(vec![Stretch::flat(2.0 * PI * 60.0, 1.0 / 60.0, 10.0)]).unwrap(),
        1,
    );
    let race = finish(&heat, Preset::Expert);
    let timing = race.timings().next().unwrap();
    let quickest_s = 2.0 * PI * (55.0 / heat.car.grip_mps2()).sqrt();
    assert!(
        (quickest_s..1.25 * quickest_s).contains(&timing.best_lap_s().unwrap()),
        "{timing:?}"
    );
    assert_eq!((timing.laps(), timing.splits_s.len(), timing.resets), (3, 9, 0));
}

#[test]
fn an_expert_from_the_back_passes_a_field_of_novices_and_the_race_repeats() {
    let mut heat = Heat::new("oval", oval(350.0, 50.0, 14.0), 3);
    heat.rivals = vec![Preset::Novice.into(); 3];
    let race = finish(&heat, Preset::Expert);
    assert_eq!(race.position(race.timings().next().unwrap()), 1);
    assert!((3..12).contains(&race.overtakes()), "{}", race.overtakes());
    assert!(race.timings().eq(finish(&heat, Preset::Expert).timings()));
}

#[test]
fn rivals_go_round_a_parked_car() {
    let mut heat = Heat::new("oval", oval(200.0, 50.0, 12.0), 5);
    heat.rivals = vec![Preset::Expert.into(); 2];
    let mut race = Race::on_circuit(&heat);
    while !race.timings().skip(1).all(Timing::is_finished) {
        race.step(Controls::default().with_handbrake(true));
        assert!(race.time_s() < 200.0 && race.events().is_empty(), "{:?}", race.events());
    }
}

#[test]
fn cars_are_solid() {
    // Too narrow to pass, so that full throttle must end in the car ahead.
    let mut heat = Heat::new("lane", oval(300.0, 40.0, 3.2), 1);
    heat.rivals = vec![Preset::Novice.into()];
    let mut race = Race::on_circuit(&heat);
    let mut driver = Driver::new(Preset::Expert.style(), heat.car, 1);
    let mut has_bumped = false;
    while race.time_s() < 20.0 {
        let steer = driver.drive(race.road(), &race.car().body, &race.car().place).steer;
        race.step(Controls::new(1.0, 0.0, steer));
        has_bumped |= race.events().iter().any(|event| matches!(event, Event::Bumped { .. }));
        let [own, rival] = [0, 1].map(|index| race.cars().nth(index).unwrap().body.position_m);
        assert!(own.distance(rival) > 1.5, "the cars overlap at {} s", race.time_s());
    }
    assert!(has_bumped);
}

#[test]
fn the_expert_laps_hilly_circuits_of_every_kind_with_no_reset() {
    let mut options = Options::default();
    options.elevation_m = 15.0;
    options.banking_deg = 6.0;
    for (seed, method) in (0..12).zip(Method::ALL.into_iter().cycle()) {
        let mut heat = Heat::new("generated", generate(method, &options, seed).unwrap().1, seed);
        heat.laps = Some(1);
        assert_eq!(
            finish(&heat, Preset::Expert).timings().next().unwrap().resets,
            0,
            "{method} {seed}"
        );
    }
}
