//! A rewind puts the cars and the lap times back, and hides nothing from the rule or from a recording.

use hairpin_adapt::Rule;
use hairpin_drive::{Controls, Driver, Preset};
use hairpin_levels::Level;
use hairpin_race::{Entry, Event, Heat, Race, Recorder, Recording, Setup, Step, read_traces};

#[test]
fn the_rule_still_sees_a_crash_that_was_rewound() {
    let setup = Setup::new(Rule::Linear, 1);
    let mut race = Race::endless(&setup);
    assert!(!race.rewind());
    while race.outcome().hits.is_empty() {
        race.step(Controls::new(1.0, 0.0, 0.5));
    }
    assert!(race.rewind());
    assert!(race.car().place.lateral_m.abs() < 1.0 && race.car().vehicle.engine_cut_s() == 0.0);

    let mut driver = Driver::new(Preset::Expert.style().without_errors(), setup.car, 1);
    while race.outcome().index == 0 {
        race.step_driven_by(&mut driver);
    }
    let [Event::Finished(finished)] = race.events() else {
        panic!("{:?}", race.events())
    };
    assert_eq!((finished.outcome.hits.len(), race.rewinds()), (1, 1));
    assert!(finished.parameters.width_m > finished.outcome.segment.width_m);
}

#[test]
fn every_car_goes_back_to_where_it_was_and_the_rivals_drive_on_cleanly() {
    let mut heat = Heat::new("", Level::built_in("meadow").unwrap().circuit, 1);
    heat.rivals = vec![Preset::Expert.style().without_errors().into(); 2];
    let mut race = Race::on_circuit(&heat);
    let mut driver = Driver::new(Preset::Casual.style().without_errors(), heat.car, 1);
    let state = |race: &Race| -> Vec<_> { race.cars().map(|car| car.body).zip(race.timings().cloned()).collect() };
    let mut past = Vec::new();
    while race.time_s() < 20.0 {
        race.step_driven_by(&mut driver);
        past.push(state(&race));
    }
    for (least_s, most_s) in [(2.5, 3.01), (5.5, 6.01), (8.5, 9.01)] {
        assert!(race.rewind());
        assert!(past.contains(&state(&race)));
        assert!((least_s..most_s).contains(&(20.0 - race.timings().next().unwrap().time_s + 0.001)));
    }
    driver.plan_afresh();
    while race.time_s() < 60.0 {
        race.step_driven_by(&mut driver);
    }
    for timing in race.timings() {
        assert!(timing.laps() == 1 && timing.wall_hits == 0, "{timing:?}");
    }
}

#[test]
fn a_recording_with_rain_a_rival_and_rewinds_is_driven_again_exactly() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.jsonl");
    let mut setup = Setup::new(Rule::Flow, 2);
    setup.conditions.weather = hairpin_track::Weather::Rain;
    setup.rival = Some(Preset::Casual.style());
    let mut race = Race::endless(&setup);
    let mut driver = Driver::new(Preset::Skilled, setup.car, 2);
    let mut recorder = Recorder::create(&path).unwrap();
    recorder.begin_run(&setup, None).unwrap();
    for step in 1..=4000 {
        race.step_driven_by(&mut driver);
        recorder.record_step(&race).unwrap();
        if step % 1500 == 0 {
            assert!(race.rewind() && race.rewind());
            driver.plan_afresh();
        }
    }
    recorder.finish().unwrap();

    for path in [path.as_path(), "tests/samples/recording-v3.jsonl".as_ref()] {
        let entries = Recording::read(path).unwrap().entries;
        let mut again = entries[0].begin_race().unwrap();
        for entry in &entries {
            entry.apply_to(&mut again);
            if let Entry::Step(step) = entry {
                assert_eq!(&Step::of(&again), step);
            }
        }
        assert!(
            again.rewinds() > 0 && again.sky().rain == 1.0 && again.rival_lead_m().is_some(),
            "{path:?}"
        );
        let (traces, warning) = read_traces(path).unwrap();
        assert!(traces.is_empty() && warning.unwrap().contains("rain"));
    }
}
