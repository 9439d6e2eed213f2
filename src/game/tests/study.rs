//! Participants at the kiosk.

use std::path::Path;

use bevy::prelude::*;
use hairpin_study::{Origin, Study};
use hairpin_track::TimeOfDay;

use super::harness::{Game, home_with, launch};
use crate::game::input::PadLost;
use crate::game::launch::Start;
use crate::game::race::{CurrentRace, RacePlan};
use crate::game::screen::Screen;
use crate::game::screens::Kiosk;

const PROTOCOL: &str = r#"
version = 1
title = "Short"
consent = "Do you agree?"
conditions = [{ rule = "linear", segments = 2, auto_throttle = true, seed = 1 }]
questions = [
    { id = "age", when = "before", kind = "number", text = "Age?" },
    { id = "fun", when = "after-each", kind = "likert", text = "Fun?" },
]
"#;

pub fn open_kiosk(folder: &Path) -> Game {
    open_kiosk_with(folder, PROTOCOL, None)
}

pub fn open_kiosk_with(folder: &Path, protocol: &str, participant: Option<&str>) -> Game {
    std::fs::write(folder.join("study.toml"), protocol).unwrap();
    let study = Study::open(folder).unwrap();
    study.prepare_to_write().unwrap();
    let kiosk = Kiosk::new(study, Origin::Kiosk, 1, participant.map(String::from)).unwrap();
    Game::open(launch(Start::Study(kiosk.into())), home_with(&[]))
}

/// Takes a new participant as far as their first question.
fn admit(game: &mut Game) {
    game.click("New participant");
    game.click(&hairpin_study::Words::default().agree);
    game.wait_for("Age?");
}

fn answer_and_drive(game: &mut Game) {
    game.type_text("42");
    game.press(KeyCode::Enter);
    game.click(&hairpin_study::Words::default().start);
    game.wait_for_start();
}

pub fn records(folder: &Path) -> String {
    let files = folder
        .join("data")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    files
        .map(|path| std::fs::read_to_string(path).unwrap_or_default())
        .collect()
}

#[test]
fn an_unplugged_pad_pauses_a_drive_which_goes_on_and_is_flagged() {
    let folder = tempfile::tempdir().unwrap();
    let words = hairpin_study::Words::default();
    let mut game = open_kiosk(folder.path());
    admit(&mut game);
    answer_and_drive(&mut game);
    assert!(!game.shows("Skill"));
    game.app.world_mut().write_message(PadLost);
    game.wait_for_screen(Screen::Study);
    game.click(&words.resume);
    game.wait_for("Fun?");
    game.click("4");
    game.click(&words.next);
    game.click(&words.finish);
    assert!(game.shows("Participants so far: 1"));
    assert!(
        records(folder.path()).contains(r#""pad_disconnections":1"#),
        "{}",
        records(folder.path())
    );
    assert_eq!(
        game.path("").read_dir().unwrap().count(),
        0,
        "a study touches no profile or setting"
    );
}

#[test]
fn one_participant_withdraws_in_a_race_and_the_next_is_stopped_by_a_lost_disk() {
    let folder = tempfile::tempdir().unwrap();
    let words = hairpin_study::Words::default();
    let mut game = open_kiosk(folder.path());
    admit(&mut game);
    answer_and_drive(&mut game);
    assert!(records(folder.path()).contains(r#""question":"age""#));
    game.press(KeyCode::Escape);
    game.click(&words.withdraw);
    game.click(&words.withdraw);
    game.click(&words.finish);
    assert!(!records(folder.path()).contains(r#""question":"age""#));

    admit(&mut game);
    std::fs::rename(folder.path().join("data"), folder.path().join("unplugged")).unwrap();
    game.type_text("8");
    game.press(KeyCode::Enter);
    assert!(game.shows(&words.halted));
    assert!(game.quit().0.unwrap_err().to_string().contains("cannot write"));
}

#[test]
fn a_participant_has_none_of_the_players_extras_unless_the_protocol_asks() {
    let asking = PROTOCOL.replace(
        "seed = 1",
        r#"seed = 1, light = "night", weather = "rain", places = true, music = true, rival = "casual""#,
    );
    for (protocol, is_asked) in [(PROTOCOL, false), (&asking, true)] {
        let folder = tempfile::tempdir().unwrap();
        let mut game = open_kiosk_with(folder.path(), protocol, None);
        admit(&mut game);
        answer_and_drive(&mut game);
        game.frames(10);
        game.press(KeyCode::KeyE);
        let (plan, race) = (game.get::<RacePlan>(), game.get::<CurrentRace>());
        let has_sky = [race.sky().rain > 0.0, plan.setup.conditions.light == TimeOfDay::Night];
        assert_eq!(has_sky, [is_asked; 2]);
        assert_eq!(
            [plan.has_places, plan.has_music, race.cars().count() == 2],
            [is_asked; 3]
        );
        assert_eq!(race.rewinds(), 0);
    }
}
