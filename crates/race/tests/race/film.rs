//! A film shows what its race did, from any moment.

use std::path::Path;

use glam::DVec3;
use hairpin_adapt::Rule;
use hairpin_drive::{Driver, Preset};
use hairpin_race::{Entry, Event, Film, FilmMaker, Race, Recording, Setup};

#[test]
fn every_step_is_shown_where_it_was_in_any_order_with_its_hits() {
    let mut setup = Setup::new(Rule::Flow, 5);
    setup.rival = Some(Preset::Expert.style());
    let mut race = Race::endless(&setup);
    let mut driver = Driver::new(Preset::Novice, setup.car, 5);
    let mut film = Film::new(&race);
    let mut steps = vec![(race.car().body.position_m, race.cars().count(), 0)];
    let hits = |race: &Race| {
        race.events()
            .iter()
            .filter(|event| matches!(event, Event::Hit { .. }))
            .count()
    };
    while steps.len() <= 12_000 {
        race.step_driven_by(&mut driver);
        film.note_step(&race);
        steps.push((race.car().body.position_m, race.cars().count(), hits(&race)));
    }
    assert_eq!((film.first_step(), film.last_step(), film.most_cars()), (0, 12_000, 2));

    let mut stage = film.stage();
    for step in (0..=12_000).chain((0..12_000).rev().step_by(97)) {
        film.show(step as u64, &mut stage);
        let (position_m, cars, _) = steps[step];
        assert!(stage.car().body.position_m.distance(position_m) < 0.25, "step {step}");
        assert!(stage.car().place.lateral_m.abs() < 12.0 && stage.road().spans().len() < 25);
        assert!(step % 8 != 0 || stage.cars().count() == cars);
    }
    let hit_steps: Vec<u64> = (0..)
        .zip(&steps)
        .filter(|(_, (.., hits))| *hits > 0)
        .map(|(step, _)| step)
        .collect();
    assert!(!hit_steps.is_empty());
    assert_eq!(film.hit_steps().collect::<Vec<u64>>(), hit_steps);
    film.show(hit_steps[0] - 1, &mut stage);
    film.show(hit_steps[0], &mut stage);
    assert_eq!(hits(&stage), 1);
}

#[test]
fn a_recording_whose_controls_give_another_path_is_shown_as_it_was_recorded() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.jsonl");
    let setup = Setup::new(Rule::Linear, 4);
    let mut race = Race::endless(&setup);
    let mut driver = Driver::new(Preset::Skilled, setup.car, 4);
    let mut recorder = hairpin_race::Recorder::create(&path).unwrap();
    recorder.begin_run(&setup, None).unwrap();
    while race.outcome().index < 6 {
        race.step_driven_by(&mut driver);
        recorder.record_step(&race).unwrap();
    }
    recorder.finish().unwrap();

    for steer_factor in [1.0, -1.0] {
        let mut entries = Recording::read(&path).unwrap().entries;
        let mut positions_m = vec![DVec3::ZERO];
        for entry in &mut entries {
            if let Entry::Step(step) = entry {
                step.controls.steer *= steer_factor;
                positions_m.push(step.position_m.into());
            }
        }
        let film = film_of(entries);
        assert!(film.last_step() as usize > positions_m.len() * 8 / 10);
        let mut stage = film.stage();
        for step in 1..=film.last_step() {
            film.show(step, &mut stage);
            assert!(
                stage.car().body.position_m.distance(positions_m[step as usize]) < 0.3,
                "step {step}"
            );
        }
    }
}

#[test]
fn every_released_recording_makes_a_film() {
    for name in ["recording-v1.jsonl", "heat-v1.jsonl", "recording-v2.jsonl"] {
        let recording = Recording::read(&Path::new("tests/samples").join(name)).unwrap();
        for entries in recording.races() {
            assert!(film_of(entries.to_vec()).stage().car().body.position_m.is_finite());
        }
    }
}

fn film_of(entries: Vec<Entry>) -> Film {
    let mut maker = FilmMaker::new(entries).unwrap();
    while maker.advance() < 1.0 {}
    maker.into_film()
}
