//! Things to beat: medals, the daily road and a friend's lap.

use bevy::prelude::*;
use hairpin_career::{Medal, SharedLap};
use hairpin_drive::Preset;
use hairpin_levels::{Day, Level};
use hairpin_track::Weather;

use super::harness::{Game, home_with, launch};
use crate::game::launch::{FirstRace, Launch, Start};
use crate::game::platform::files::TextPasted;
use crate::game::race::{CircuitRace, CurrentRace, LapTracker, RacePlan, Target};
use crate::game::screen::Screen;

const CHALLENGE: &str = include_str!("../../../crates/headless/tests/samples/challenge-v1.ghost");

/// A race that counts as the player's, though a simulated driver has the wheel.
fn stand_in(level: Level, driver: Preset) -> Game {
    let race = FirstRace::Circuit(CircuitRace::new(level.into(), 1));
    let mut game = Game::open(launch(Start::Race(race.into(), Some(driver.into()))), home_with(&[]));
    let mut plan = game.app.world_mut().resource_mut::<RacePlan>();
    plan.is_ranked = true;
    plan.driver = None;
    game
}

fn next_medal(game: &Game) -> Option<Medal> {
    match game.get::<LapTracker>().target()?.0 {
        Target::Medal(medal) => Some(medal),
        Target::Friend(_) => None,
    }
}

#[test]
fn a_lap_earns_its_medal_brings_the_next_ghost_and_reaches_a_friend_as_a_file() {
    let mut game = stand_in(Level::built_in("meadow").unwrap(), Preset::Skilled);
    game.wait_for("Bronze");
    game.wait_for_screen(Screen::CircuitResults);
    let laps = game.get::<LapTracker>();
    let lap_s = laps.best().unwrap().lap_s;
    let won = laps.new_medal.unwrap();
    assert!(lap_s <= laps.medals().unwrap().time_s(won));
    assert!(next_medal(&game) > Some(won));

    game.choose("Challenge a friend");
    assert!(game.shows("saved in"));
    let sent = game.path("exports").read_dir().unwrap().next().unwrap().unwrap().path();
    let mut friend = Game::on_menu();
    friend.drop_file(&sent);
    friend.wait_for_start();
    let (target, ghost) = friend.get::<LapTracker>().target().unwrap();
    assert!(matches!(target, Target::Friend(_)) && (ghost.lap_s - lap_s).abs() < 0.001);
    assert_eq!(friend.get::<RacePlan>().circuit.as_ref().unwrap().level.name, "Meadow");
}

#[test]
fn a_pasted_challenge_is_raced_and_a_damaged_one_or_one_in_mid_race_is_refused() {
    let paste = |game: &mut Game, text: &str| {
        game.app.world_mut().write_message(TextPasted(text.into()));
        game.frames(3);
    };
    let mut game = Game::on_menu();
    paste(&mut game, &CHALLENGE[..400]);
    assert!(game.shows("cannot be opened") && game.screen() == Screen::Title);

    let lap = SharedLap::from_text(CHALLENGE).unwrap();
    let named = SharedLap::new("<b>{Zoë}</b>", lap.level, lap.ghost).to_code().unwrap();
    paste(&mut game, &format!("Beat this: {named} !"));
    game.wait_for_start();
    assert!(game.shows("<b>{Zoë}</b>"));
    paste(&mut game, CHALLENGE);
    game.wait_for("Leave this race");
    assert!(game.shows("<b>{Zoë}</b>"));
}

#[test]
fn the_calendar_reaches_past_days_but_none_to_come_and_a_retry_is_at_once() {
    let mut game = Game::on_menu();
    game.choose("Daily road");
    game.press(KeyCode::ArrowRight);
    assert!(game.shows("Race today's road"));
    game.press(KeyCode::ArrowUp);
    game.click("Race this road");
    game.wait_for_start();
    let plan = game.get::<RacePlan>();
    // Midnight may have passed since the calendar was opened.
    assert!((7..=8).contains(&(Day::today().number() - plan.day().unwrap().number())));
    assert!(plan.is_ranked);

    game.run_until("a long run", |game| game.get::<CurrentRace>().time_s() > 25.0);
    game.press(KeyCode::Backspace);
    game.run_until("the line", |game| game.title() == "Hairpin: countdown");
    game.frames(3);
    assert_eq!(game.title(), "Hairpin: race");
    assert!(game.get::<CurrentRace>().time_s() < 1.5);
    game.press(KeyCode::Escape);
    game.choose("Calendar");
    assert_eq!(game.screen(), Screen::Daily);
}

#[test]
fn a_daily_road_leaves_its_time_and_medal_in_the_profile() {
    let mut game = stand_in(Level::daily("2025-03-01".parse().unwrap()), Preset::Expert);
    game.wait_for_screen(Screen::CircuitResults);
    let laps = game.get::<LapTracker>();
    let lap_s = laps.best().unwrap().lap_s;
    let won = laps.new_medal.unwrap();
    let result = &game.stored("profiles.json")["profiles"][0]["dailies"]["2025-03-01"];
    assert_eq!(result["time_s"], lap_s);
    assert_eq!(result["medal"], won.name().to_lowercase());
}

#[test]
fn other_weather_or_a_day_to_come_earns_nothing_and_says_so() {
    let race = |level: Level| {
        launch(Start::Race(
            FirstRace::Circuit(CircuitRace::new(level.into(), 1)).into(),
            None,
        ))
    };
    let mut wet: Launch = race(Level::built_in("meadow").unwrap());
    wet.defaults.weather = Some(Weather::Rain);
    for (launch, reason) in [
        (wet, "Other conditions"),
        (race(Level::daily(Day::today().plus_days(2))), "A day to come"),
    ] {
        let mut game = Game::open(launch, home_with(&[]));
        game.wait_for_start();
        assert!(game.shows(reason) && !game.get::<RacePlan>().is_ranked);
        assert!(game.get::<LapTracker>().medals().is_none());
    }
}
