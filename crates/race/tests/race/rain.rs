//! Rain lowers the grip, and the drivers and the rule allow for it.

use hairpin_adapt::Rule;
use hairpin_drive::{Body, Controls, Driver, Preset};
use hairpin_race::{Event, Heat, Race, Setup};
use hairpin_track::{Circuit, Conditions, Stretch, TimeOfDay, Weather};

fn stopping_distance_m(conditions: Conditions) -> f64 {
    let straight = Circuit::new(vec![Stretch::flat(900.0, 0.0, 12.0)])
        .unwrap()
        .wrapping(true);
    let mut heat = Heat::new("", straight, 1);
    heat.conditions = conditions;
    let mut race = Race::on_circuit(&heat);
    race.place_car(Body::on_road(&race.road().frame(20.0), 0.0, 30.0), 20.0);
    while race.car().body.forward_speed_mps() > 0.5 {
        race.step(Controls::new(0.0, 1.0, 0.0));
    }
    race.car().place.frame.distance_m - 20.0
}

#[test]
fn only_rain_lengthens_a_stop_and_by_the_grip_that_it_takes() {
    let dry_m = stopping_distance_m(Conditions::default());
    assert_eq!(
        stopping_distance_m(Conditions::new(TimeOfDay::Night, Weather::Fog)),
        dry_m
    );
    let ratio = stopping_distance_m(Conditions::new(TimeOfDay::Day, Weather::Rain)) / dry_m;
    assert!((ratio * 0.78 - 1.0).abs() < 0.06, "{ratio}");
}

/// The share of clean segments, the mean of the last skill and the time, over a few roads.
fn under_flow(weather: Weather) -> [f64; 3] {
    const ROADS: u64 = 6;
    const SEGMENTS: u64 = 50;
    let mut totals = [0.0; 3];
    for seed in 0..ROADS {
        let mut setup = Setup::new(Rule::Flow, seed);
        setup.conditions.weather = weather;
        let mut race = Race::endless(&setup);
        let mut driver = Driver::new(Preset::Intermediate, setup.car, seed);
        while race.outcome().index < SEGMENTS {
            race.step_driven_by(&mut driver);
            let is_clean = |event: &&Event| matches!(event, Event::Finished(finished) if finished.outcome.is_clean());
            totals[0] += race.events().iter().filter(is_clean).count() as f64 / SEGMENTS as f64;
        }
        totals[1] += race.skill().value;
        totals[2] += race.time_s() / race.car().place.frame.distance_m;
    }
    totals.map(|total| total / ROADS as f64)
}

#[test]
fn a_driver_slows_for_rain_and_flow_neither_loses_its_target_nor_thinks_less_of_them() {
    let [dry_clean, dry_skill, dry_pace] = under_flow(Weather::Clear);
    let [wet_clean, wet_skill, wet_pace] = under_flow(Weather::Rain);
    assert!(wet_pace > 1.05 * dry_pace, "{wet_pace} against {dry_pace}");
    assert!((wet_clean - dry_clean).abs() < 0.06, "{wet_clean} against {dry_clean}");
    assert!((wet_skill - dry_skill).abs() < 0.1, "{wet_skill} against {dry_skill}");
}
