//! The menus round a race on the endless road.

use std::time::Duration;

use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use bevy::window::WindowFocused;
use hairpin_adapt::{Challenge, Rule};
use hairpin_career::Mode;
use hairpin_drive::CarKind;

use super::harness::{Game, home_with, launch};
use crate::game::launch::{FirstRace, Start};
use crate::game::race::{CurrentRace, RacePlan};
use crate::game::screen::Screen;

fn race(mode: Mode, settings: &str) -> Game {
    let start = Start::Race(FirstRace::Endless(mode).into(), None);
    let mut game = Game::open(launch(start), home_with(&[("settings.json", settings)]));
    game.wait_for_start();
    game
}

fn race_time_s(game: &Game) -> f64 {
    game.get::<CurrentRace>().time_s()
}

#[test]
fn a_typed_name_and_seed_are_raced_through_pause_results_and_restart() {
    let mut game = Game::on_menu();
    game.choose("Player");
    game.choose("New player");
    game.type_text("Zox");
    game.press(KeyCode::Backspace);
    game.click("E");
    game.click("Done");
    game.press(KeyCode::Escape);
    game.choose("Road and car");
    game.choose("Seed");
    game.type_text("4x");
    assert!(game.shows("A seed has only digits"));
    game.type_text("2");
    game.press(KeyCode::Enter);
    game.press(KeyCode::Escape);
    game.click("SPRINT");
    game.wait_for_start();

    game.press(KeyCode::Backspace);
    assert_eq!(race_time_s(&game), 0.0);
    game.press(KeyCode::Escape);
    game.choose("End the race");
    assert_eq!(game.screen(), Screen::Results);
    game.choose("Race again");
    game.press(KeyCode::Escape);
    game.choose("Main menu");
    assert_eq!(game.screen(), Screen::Title);

    let profiles = game.stored("profiles.json");
    assert_eq!(profiles["current"], 1);
    assert_eq!(profiles["profiles"][1]["name"], "ZoE");
    let summary = game.quit().0.unwrap();
    assert_eq!(summary["mode"], "sprint");
    assert_eq!(summary["seed"], 42);
}

#[test]
fn a_rule_and_car_chosen_in_the_menu_are_raced_and_remembered() {
    let mut game = Game::on_menu();
    game.choose("Road and car");
    game.set("Rule", "Linear");
    assert!(game.shows(Rule::Linear.summary()));
    game.set("Paint", "Blue");
    game.set("Car", "Cuboid");
    game.choose("Back");

    let mut game = Game::open(launch(Start::Menu), game.quit().1);
    game.choose("Sprint");
    let setup = &game.get::<RacePlan>().setup;
    assert_eq!(game.screen(), Screen::Race);
    assert_eq!(setup.rule, Rule::Linear);
    assert_eq!(setup.car, CarKind::Cuboid);
    assert_eq!(game.stored("settings.json")["paint"], "blue");
}

#[test]
fn a_pause_ends_in_a_countdown_and_a_long_run_restarts_only_on_a_held_key() {
    let mut game = race(Mode::Cruise, r#"{"version": 2}"#);
    game.run_until("a run worth keeping", |game| race_time_s(game) > 21.0);
    game.press(KeyCode::Backspace);
    assert!(game.shows("Hold to restart"));
    game.press(KeyCode::Escape);
    let paused_s = race_time_s(&game);
    game.choose("Resume");
    assert_eq!(game.title(), "Hairpin: countdown");
    assert!(paused_s > 21.0 && race_time_s(&game) == paused_s);
    game.wait_for_start();
    game.hold(KeyCode::Backspace);
    game.run_until("a restart", |game| race_time_s(game) == 0.0);
}

#[test]
fn settings_and_a_rebound_key_survive_a_restart_and_reach_the_car() {
    let mut game = Game::on_menu();
    game.choose("Settings");
    game.click("ABS");
    game.click("Display");
    game.set("Speed", "mph");
    game.click("Keyboard");
    game.choose("Throttle");
    game.press(KeyCode::KeyI);
    game.press(KeyCode::Escape);
    assert_eq!(game.screen(), Screen::Title);

    let mut game = Game::open(launch(Start::Menu), game.quit().1);
    game.choose("Cruise");
    game.hold(KeyCode::KeyI);
    game.run_until("the car to move", |game| {
        game.get::<CurrentRace>().car().body.speed_mps() > 3.0
    });
    let assists = game.get::<CurrentRace>().car().assists;
    assert!(!assists.abs && assists.traction && game.shows("mph"));
}

#[test]
fn a_finished_sprint_leaves_a_level_that_the_next_race_starts_from() {
    let mut game = race(
        Mode::Sprint(1),
        r#"{"version": 1, "auto_throttle": true, "challenge": "intense"}"#,
    );
    let first = game.get::<RacePlan>().setup.clone();
    assert_eq!(first.challenge, Challenge::Intense);
    game.wait_for_screen(Screen::Results);
    game.choose("New road");
    assert!(first.level == Default::default() && game.get::<RacePlan>().setup.level != first.level);
    assert!(game.stored("profiles.json")["profiles"][0]["skill"].is_number());
}

#[test]
fn losing_the_focus_pauses() {
    let mut game = race(Mode::Cruise, r#"{"version": 2}"#);
    for (focused, screen) in [(false, Screen::Race), (true, Screen::Race), (false, Screen::Pause)] {
        game.app.world_mut().write_message(WindowFocused {
            window: Entity::PLACEHOLDER,
            focused,
        });
        game.frames(2);
        assert_eq!(game.screen(), screen);
    }
}

#[test]
fn a_player_who_steers_but_never_brakes_is_told_once() {
    let mut game = race(Mode::Cruise, r#"{"version": 2}"#);
    game.app
        .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(50)));
    game.hold(KeyCode::ArrowUp);
    let mut times_told = 0;
    let mut was_shown = false;
    while race_time_s(&game) < 120.0 {
        game.steer();
        game.frames(1);
        let is_shown = game.shows("Try braking");
        times_told += u32::from(is_shown && !was_shown);
        was_shown = is_shown;
    }
    assert_eq!(times_told, 1);
    assert_eq!(
        game.stored("profiles.json")["profiles"][0]["has_had_braking_advice"],
        true
    );
}

#[test]
fn damaged_settings_are_set_aside_with_a_message() {
    let game = Game::open(
        launch(Start::Menu),
        home_with(&[("settings.json", r#"{"version": 1, "qual"#)]),
    );
    assert!(game.shows("settings.damaged-1.json"));
    assert_eq!(
        std::fs::read_to_string(game.path("settings.damaged-1.json")).unwrap(),
        r#"{"version": 1, "qual"#
    );
}
