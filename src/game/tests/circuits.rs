//! Choosing, playtesting, searching for and being given circuits.

use std::path::Path;
use std::time::Duration;

use bevy::prelude::*;
use hairpin_drive::Preset;
use hairpin_evolve::elites;

use super::harness::{Game, home_with, launch};
use crate::game::launch::Start;
use crate::game::platform::jobs::JobRunner;
use crate::game::race::{CurrentRace, Players, RaceDefaults, RacePlan, RaceRequest};
use crate::game::screen::Screen;

/// A ring so small and wide that the automatic throttle laps it along the wall.
fn write_ring(path: &Path, radius_m: f64) {
    let length_m = std::f64::consts::TAU * radius_m;
    let stretch = serde_json::json!({ "length_m": length_m, "curvature_per_m": 1.0 / radius_m, "width_m": 8.0 });
    let level = serde_json::json!({ "format": "hairpin-level", "version": 1, "name": "Ring", "stretches": [stretch] });
    std::fs::write(path, level.to_string()).unwrap();
}

fn circuit_name(game: &Game) -> String {
    game.get::<RacePlan>().circuit.as_ref().unwrap().level.name.clone()
}

#[test]
fn a_dropped_level_is_raced_reloads_when_edited_and_keeps_a_ghost_a_rating_and_a_note() {
    let home = home_with(&[("settings.json", r#"{"version": 1, "auto_throttle": true}"#)]);
    let mut game = Game::open(launch(Start::Menu), home);
    let path = game.path("ring.json");
    write_ring(&path, 300.0);
    let drop = FileDragAndDrop::DroppedFile {
        window: Entity::PLACEHOLDER,
        path_buf: path.clone(),
    };
    game.app.world_mut().write_message_batch([drop.clone(), drop]);
    game.wait_for_screen(Screen::Circuits);
    game.set("Laps", "1");
    game.set("Rivals", "None");
    game.choose("Ring");
    game.wait_for_start();
    game.press(KeyCode::Escape);

    write_ring(&path, 24.0);
    game.wait_for_screen(Screen::CircuitResults);
    assert!(game.shows("New lap record"));
    game.set("Rating", "★★");
    game.choose("Note");
    game.type_text("ok");
    game.press(KeyCode::Enter);
    assert_eq!(game.screen(), Screen::CircuitResults);

    let folder = game
        .path("logbooks")
        .read_dir()
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .file_name();
    let logbook = game.stored(&format!("logbooks/{}/logbook.json", folder.display()));
    assert_eq!(logbook["rating"], 2);
    assert_eq!(logbook["note"], "ok");
    assert!(logbook["ghost"].as_array().unwrap().len() > 50);
    assert_eq!(game.quit().0.unwrap()["lap_m"], std::f64::consts::TAU * 24.0);
}

#[test]
fn a_new_random_circuit_is_saved_and_raced_from_the_back_of_the_grid() {
    let mut game = Game::on_menu();
    game.choose("Circuits");
    game.choose("New random circuit");
    game.press(KeyCode::Enter);
    game.wait_for_screen(Screen::Race);
    assert!(
        game.path("circuits")
            .join(format!("{}.json", circuit_name(&game)))
            .is_file()
    );
    assert_eq!(game.quit().0.unwrap()["position"], 6);
}

#[test]
fn a_search_can_be_stopped_and_one_of_its_circuits_driven_and_left_for_the_same_place() {
    let mut game = Game::on_menu();
    game.choose("Workshop");
    game.click("Start");
    game.wait_for("fitness");
    game.click("Stop");
    game.wait_for("Resume");
    game.press(KeyCode::ArrowRight);
    let place = game.title();
    game.click("Drive");
    game.wait_for_start();

    let folder = game.path("runs").read_dir().unwrap().next().unwrap().unwrap().path();
    let (_, snapshot) = elites::stored(&folder).unwrap().expect("stopping writes a checkpoint");
    let is_named =
        |elite: &&elites::Elite| place.ends_with(&format!("cell {}-{}", elite.cell[0] + 1, elite.cell[1] + 1));
    let circuit = snapshot.elites.iter().find(is_named).unwrap().genome.circuit().unwrap();
    assert_eq!(game.get::<RacePlan>().circuit.as_ref().unwrap().level.circuit, circuit);
    game.press(KeyCode::Escape);
    game.choose("Workshop");
    game.run_until("the same cell", |game| game.title() == place);
}

#[test]
fn the_workshop_breeds_crosses_undoes_and_saves() {
    let mut game = Game::on_menu();
    game.choose("Workshop");
    game.click("Breed");
    game.click("★");
    game.click("Breed the next generation");
    assert!(game.shows("Generation 2"));
    game.click("Cross");
    game.click("A random one");
    game.click("Edit or save");
    game.click("Mutate");
    game.click("Undo");
    game.click("Save");
    assert!(game.shows("Saved "));
    assert_eq!(game.path("circuits").read_dir().unwrap().count(), 1);
}

#[test]
fn three_test_drives_model_a_player_who_is_kept_when_the_search_is_stopped() {
    let mut game = Game::on_menu();
    game.choose("Make me a track");
    for (number, name) in [(1, "Test: curves"), (2, "Test: straights"), (3, "Test: narrows")] {
        game.choose(&format!("Test track {number} of 3"));
        assert_eq!(circuit_name(&game), name);
        let circuit = game.get::<RacePlan>().circuit.clone().unwrap();
        let simulated = game
            .get::<RaceDefaults>()
            .on_circuit(circuit, Some(Preset::Casual.into()));
        game.app
            .world_mut()
            .write_message(RaceRequest::Planned(simulated.into()));
        game.wait_for_start();
        if number == 3 {
            // One step a frame, so that the search is still going when it is stopped.
            game.app.insert_resource(JobRunner::InFrame(Duration::ZERO));
        }
        game.wait_for_screen(Screen::CircuitResults);
        game.choose("Continue");
    }
    game.run_until("the model", |game| game.get::<Players>().value.current().twin.is_some());
    game.choose("Stop");
    let twin = game.get::<Players>().value.current().twin.unwrap();
    assert!(
        (twin.grip_share - Preset::Casual.style().grip_share).abs() < 0.1,
        "{twin:?}"
    );
    assert!(game.stored("profiles.json")["profiles"][0]["twin"].is_object());

    game.choose("Make me a track");
    game.wait_for("Race myself");
    game.choose("Race myself");
    assert_eq!(game.get::<CurrentRace>().cars().count(), 2);
    assert_eq!(game.path("circuits").read_dir().unwrap().count(), 1);
}

#[test]
fn a_dropped_stage_says_what_it_needs_and_is_raced_once_as_chosen_and_kept() {
    let mut game = Game::on_menu();
    let path = game.path("stage.csv");
    let rows: String = (0..60)
        .map(|step| format!("{},{}\n", 10 * step, step * step / 20))
        .collect();
    std::fs::write(&path, format!("x,y\n{rows}")).unwrap();
    game.drop_file(&path);
    game.wait_for("this is an open road");
    game.choose("Race");
    assert!(game.screen() == Screen::Import && !game.shows("--open"));

    game.set("Ends", "Open road");
    game.wait_for("has no widths");
    game.choose("Reverse");
    game.wait_for("has no widths");
    game.choose("Keep it like this");
    game.choose("Race");
    game.wait_for_start();
    let race = game.get::<RacePlan>().circuit.clone().unwrap();
    assert!(race.laps == 1 && race.level.placement.unwrap().start_m.x > 580.0);
    assert_eq!(game.stored("circuits/stage.json")["open_road"], true);
}
