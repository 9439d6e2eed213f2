//! Rewinding, and watching a race again.

use bevy::prelude::*;
use hairpin_career::Mode;
use hairpin_drive::{Driver, Preset};
use hairpin_race::{Race, Recorder, Setup};

use super::harness::{Game, home_with, launch};
use crate::game::launch::{FirstRace, Start};
use crate::game::race::{CurrentRace, Playback};
use crate::game::screen::Screen;

/// A race in which nobody has to hold the throttle.
fn on_auto_throttle(mode: Mode) -> Game {
    let home = home_with(&[("settings.json", r#"{"version": 2, "auto_throttle": true}"#)]);
    let mut game = Game::open(launch(Start::Race(FirstRace::Endless(mode).into(), None)), home);
    game.wait_for_start();
    game
}

fn distance_m(game: &Game) -> f64 {
    game.get::<CurrentRace>().distance_m()
}

fn shown_s(game: &Game) -> f64 {
    game.get::<Playback>().time_s()
}

#[test]
fn only_a_run_that_was_not_rewound_sets_a_record() {
    for (rewinds, records) in [(false, 1), (true, 0)] {
        let mut game = on_auto_throttle(Mode::Endless);
        game.run_until("some road", |game| distance_m(game) > 150.0);
        if rewinds {
            let before_m = distance_m(&game);
            game.press(KeyCode::KeyE);
            assert!(distance_m(&game) < before_m - 20.0);
        }
        game.wait_for_screen(Screen::Results);
        assert_eq!(game.shows("Rewound: no record"), rewinds);
        let profile = &game.stored("profiles.json")["profiles"][0];
        assert_eq!(profile["endless"].as_array().unwrap().len(), records);
    }
}

#[test]
fn a_finished_race_is_paused_scrubbed_slowed_and_hidden_and_its_results_stay() {
    let mut game = on_auto_throttle(Mode::Cruise);
    game.run_until("some road", |game| distance_m(game) > 400.0);
    game.press(KeyCode::Escape);
    game.choose("End the race");
    let profiles = game.stored("profiles.json");
    game.choose("Watch the replay");
    assert!(game.shows("Trackside") && distance_m(&game) < 100.0);

    game.run_until("the film to run", |game| shown_s(game) > 0.5);
    game.press(KeyCode::ArrowRight);
    game.press(KeyCode::Space);
    let paused_s = shown_s(&game);
    let paused_m = distance_m(&game);
    assert!(paused_s > 3.0);
    game.press(KeyCode::ArrowLeft);
    assert!((shown_s(&game) - (paused_s - 0.2)).abs() < 1e-6 && distance_m(&game) < paused_m);

    game.click("× 1");
    game.click("Trackside");
    game.click("Play");
    assert!(game.shows("Chase"));
    let before_s = shown_s(&game);
    game.frames(10);
    assert!((shown_s(&game) - before_s - 1.0).abs() < 0.02);

    game.press(KeyCode::KeyH);
    assert!(!game.shows(""));
    game.press(KeyCode::Escape);
    game.click("Back");
    assert_eq!(game.screen(), Screen::Results);
    assert!(distance_m(&game) > 400.0);
    assert_eq!(game.stored("profiles.json"), profiles);
}

#[test]
fn a_dropped_recording_is_watched_to_where_its_car_was_and_a_bad_one_is_explained() {
    let mut game = Game::on_menu();
    let path = game.path("run.jsonl");
    let setup = Setup::new(hairpin_adapt::Rule::Flow, 4);
    let mut race = Race::endless(&setup);
    let mut driver = Driver::new(Preset::Skilled, setup.car, 4);
    let mut recorder = Recorder::create(&path).unwrap();
    recorder.begin_run(&setup, None).unwrap();
    while race.time_s() < 10.0 {
        race.step_driven_by(&mut driver);
        recorder.record_step(&race).unwrap();
    }
    recorder.finish().unwrap();

    game.drop_file(&path);
    game.wait_for_screen(Screen::Replay);
    game.wait_for("Play");
    let shown_m = game.get::<CurrentRace>().car().body.position_m;
    assert!(shown_m.distance(race.car().body.position_m) < 0.05);
    game.press(KeyCode::Escape);
    game.wait_for_screen(Screen::Title);

    std::fs::write(&path, "{}\n").unwrap();
    game.drop_file(&path);
    game.wait_for("run.jsonl");
    assert_eq!(game.screen(), Screen::Title);
}

#[test]
fn a_newcomer_is_taught_once_then_gets_a_rival_and_a_page_of_progress() {
    let mut game = on_auto_throttle(Mode::Cruise);
    let mut untaught = vec![
        "Steer into the corner",
        "Slow down for this corner",
        "Take that corner again",
    ];
    game.run_until("three lessons and some road", |game| {
        game.steer();
        untaught.retain(|lesson| !game.shows(lesson));
        untaught.is_empty() && distance_m(game) > 2000.0
    });
    assert!(!game.shows("Rival"));
    game.press(KeyCode::Escape);
    game.choose("End the race");
    game.choose("New road");
    game.wait_for_start();
    assert!(game.shows("Rival"));
    game.run_until("some road", |game| {
        game.steer();
        assert!(!game.shows("Steer into the corner"));
        distance_m(game) > 2000.0
    });
    game.press(KeyCode::Escape);
    game.choose("End the race");
    game.choose("Main menu");
    game.choose("Player");
    assert!(game.shows("of segments clean"));
    assert!(game.shows("Rhythm") && !game.shows("Nothing yet"));
}
