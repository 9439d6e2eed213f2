//! Each kind of page at the kiosk, worked by keys, pad and mouse.

use bevy::prelude::*;
use hairpin_study::{Origin, Study};
use serde_json::{Value, json};
use tempfile::TempDir;

use super::harness::Game;
use super::study::{open_kiosk_with, records};
use crate::game::screen::Screen;

const HEAD: &str = "version = 1\ntitle = \"t\"\nconsent = \"Agree?\"\n";
const GERMAN: &str = include_str!("../../../crates/study/tests/cases/kiosk-de/study.toml");
const LONG_CONSENT: &str = include_str!("../../../crates/study/tests/cases/scripts-and-consent/study.toml");
const GRID: &str = r#"
scales = [{ id = "s", items = ["a", "b", "c"], text = "How far do you agree?" }]
questions = [
    { id = "a", when = "end", kind = "likert", text = "First", points = 7, first = -3 },
    { id = "b", when = "end", kind = "likert", text = "Second", points = 7, first = -3 },
    { id = "c", when = "end", kind = "likert", text = "Third", points = 7, first = -3 },
    { id = "intro", when = "end", kind = "page", text = "Now to something else." },
    { id = "last", when = "end", kind = "choice", text = "Last", options = ["yes", "no"] },
]
"#;

/// A participant who has just agreed.
struct Participant {
    game: Game,
    folder: TempDir,
}

impl Participant {
    fn of(protocol: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut game = open_kiosk_with(folder.path(), protocol, Some("P"));
        game.click(&Study::open(folder.path()).unwrap().protocol.words.agree);
        Self { game, folder }
    }

    fn asked(question_keys: &str) -> Self {
        Self::of(&format!(
            "{HEAD}questions = [{{ id = \"q\", when = \"end\", text = \"Well?\", {question_keys} }}]"
        ))
    }

    fn press(&mut self, keys: &[KeyCode]) {
        for key in keys {
            self.game.press(*key);
        }
    }

    /// One field of each stored event of this kind.
    fn stored(&self, kind: &str, field: &str) -> Value {
        let text = records(self.folder.path());
        let events = text.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
        events
            .filter_map(|event| Some(event.get(kind)?[field].clone()))
            .collect()
    }

    fn values(&self) -> Value {
        self.stored("answer", "value")
    }
}

#[test]
fn a_grid_is_filled_in_by_typed_numbers_arrows_and_clicks_and_only_confirmed_whole() {
    use KeyCode::{ArrowDown, ArrowLeft, ArrowRight, Enter};

    let mut participant = Participant::of(&format!("{HEAD}{GRID}"));
    participant.game.type_text("-2");
    // Next leads back to the first row that has no answer.
    participant.press(&[ArrowDown, ArrowDown, Enter]);
    assert_eq!(participant.values(), json!([]));
    participant.press(&[ArrowLeft, ArrowLeft, ArrowRight, Enter]);
    participant.game.click("0");
    participant.press(&[Enter]);
    assert_eq!(participant.values(), json!([-2.0, 3.0, 0.0]));
}

#[test]
fn a_pad_fills_in_a_grid() {
    use GamepadButton::{DPadRight, South};

    let mut participant = Participant::of(&format!("{HEAD}{GRID}"));
    for steps in 1..=3 {
        for _ in 0..steps {
            participant.game.press_on_pad(DPadRight);
        }
        participant.game.press_on_pad(South);
    }
    participant.game.press_on_pad(South);
    assert_eq!(participant.values(), json!([-3.0, -2.0, -1.0]));
    assert_eq!(participant.stored("answer", "rig")[0]["device"], "pad");
}

#[test]
fn going_back_shows_the_old_answers_and_keeps_what_was_marked_ahead() {
    let mut participant = Participant::of(&format!("{HEAD}{GRID}"));
    assert!(!participant.game.shows("Back"));
    participant.game.type_text("123");
    for label in ["Next", "Next", "no", "Back", "Back"] {
        participant.game.click(label);
    }
    assert!(participant.game.shows("How far do you agree?"));
    participant.game.type_text("0");
    for _ in 0..3 {
        participant.game.click("Next");
    }
    assert_eq!(participant.values(), json!([1.0, 2.0, 3.0, 0.0, "no"]));
}

#[test]
fn keys_that_come_faster_than_frames_all_reach_their_own_page() {
    let mut participant = Participant::of(&format!("{HEAD}{GRID}"));
    participant.game.type_text("123");
    for key in [
        KeyCode::Enter,
        KeyCode::Enter,
        KeyCode::ArrowDown,
        KeyCode::Enter,
        KeyCode::Enter,
    ] {
        participant.game.hold(key);
        participant.game.release(key);
    }
    participant.game.frames(10);
    assert_eq!(participant.values(), json!([1.0, 2.0, 3.0, "yes"]));
}

#[test]
fn a_typed_number_is_the_one_that_is_shown() {
    for (keys, typed, value) in [
        (
            r#"kind = "likert", labels = ["-3", "-2", "-1", "0", "+1", "+2", "+3"]"#,
            "3",
            3.0,
        ),
        (r#"kind = "likert", points = 11, first = 0"#, "10", 10.0),
        (r#"kind = "likert", points = 21, first = 0, step = 5"#, "35", 35.0),
        (r#"kind = "slider", min = -1, max = 1, step = 0.1"#, "-0,3", -0.3),
    ] {
        let mut participant = Participant::asked(keys);
        participant.game.type_text(typed);
        participant.press(&[KeyCode::Enter]);
        assert_eq!(participant.values(), json!([value]), "{keys}");
    }
}

#[test]
fn a_slider_has_no_answer_until_it_is_moved() {
    use KeyCode::{ArrowDown, ArrowLeft, ArrowUp, Enter, Tab};

    let mut participant = Participant::asked(r#"kind = "slider""#);
    participant.press(&[Enter, ArrowDown, Enter]);
    assert_eq!(participant.values(), json!([]));
    participant.press(&[ArrowUp, ArrowLeft, ArrowLeft, Tab, Enter, Enter]);
    assert_eq!(participant.values(), json!([59.0]));

    let mut with_mouse = Participant::asked(r#"kind = "likert", points = 21, first = 0, step = 5"#);
    with_mouse.game.click("70");
    with_mouse.game.click("Next");
    assert_eq!(with_mouse.values(), json!([70.0]));
}

#[test]
fn a_multiple_choice_ticks_and_unticks() {
    let mut participant = Participant::asked(r#"kind = "multiple", options = ["Pad", "Keys", "Wheel"]"#);
    for label in ["Wheel", "Keys", "Pad", "Keys", "Next"] {
        participant.game.click(label);
    }
    assert_eq!(participant.values(), json!(["Pad|Wheel"]));
}

#[test]
fn an_answers_time_leaves_out_the_pause() {
    let time_s = |paused_frames: usize| {
        let mut participant = Participant::asked(r#"kind = "likert""#);
        participant.press(&[KeyCode::Escape]);
        participant.game.frames(paused_frames);
        participant.press(&[KeyCode::Escape]);
        participant.game.type_text("2");
        participant.press(&[KeyCode::Enter]);
        participant.stored("answer", "time_s")[0].as_f64().unwrap()
    };
    assert_eq!(time_s(0), time_s(100));
}

#[test]
fn scrolling_the_consent_selects_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut game = open_kiosk_with(folder.path(), LONG_CONSENT, Some("P"));
    let before = game.text_with("Paragraph 1").centre;
    for key in [KeyCode::ArrowDown, KeyCode::ArrowDown, KeyCode::Enter] {
        game.press(key);
    }
    assert!(game.text_with("Paragraph 1").centre.y < before.y);
    assert_eq!(game.title(), "Hairpin: consent");

    // This text just fits, which a participant cannot know without trying to scroll.
    let folder = tempfile::tempdir().unwrap();
    let mut game = open_kiosk_with(folder.path(), GERMAN, Some("P"));
    game.press(KeyCode::ArrowDown);
    game.press(KeyCode::Enter);
    assert!(game.shows("LETZTER ABSATZ"));
}

#[test]
fn german_labels_have_one_size_and_whole_words_and_a_long_debrief_keeps_its_size() {
    let without_drives = GERMAN
        .replace(r#"conditions = [{ rule = "flow" }, { rule = "control" }]"#, "")
        .replace("after-each", "before")
        .replace("kind = \"preference\"", "kind = \"text\"")
        .replace("neither = true\n", "");
    let mut participant = Participant::of(&without_drives);
    participant.game.type_text("5");
    participant.press(&[KeyCode::Enter]);
    let short = participant.game.text_with("Stimme zu").clone();
    let long = participant.game.text_with("uneingeschränkt").clone();
    assert_eq!(short.size_pt, long.size_pt);
    assert!(long.size_pt >= 16.0);
    assert!(
        long.lines.iter().any(|line| line.contains("uneingeschränkt")),
        "{:?}",
        long.lines
    );

    for _ in 0..4 {
        participant.game.type_text("2");
        participant.press(&[KeyCode::Enter]);
    }
    participant.press(&[KeyCode::Enter, KeyCode::Enter]);
    assert_eq!(participant.game.text_with("Vielen Dank").size_pt, 23.0);
}

#[test]
fn someone_who_stopped_is_asked_whether_to_go_on_and_for_consent_again() {
    let protocol = format!("{HEAD}{GRID}");
    let Participant { mut game, folder } = Participant::of(&protocol);
    game.press(KeyCode::Escape);
    game.click("Stop, and keep my answers");
    drop(game);

    let mut game = open_kiosk_with(folder.path(), &protocol, Some("P"));
    assert!(game.shows("was begun before"));
    game.click("Go on");
    assert!(!records(folder.path()).contains("resumed"));
    game.click("I agree");
    assert!(game.shows("How far do you agree?"));
}

#[test]
fn a_drive_stores_its_recording_its_camera_changes_and_whether_anyone_drove() {
    let lines =
        "keep_recordings = true\nconditions = [{ rule = \"linear\", segments = 2, auto_throttle = true, seed = 1 }]";
    for holds_a_key in [false, true] {
        let mut participant = Participant::of(&format!("{HEAD}{lines}"));
        participant.game.click("Start");
        participant.game.wait_for_start();
        participant.press(&[KeyCode::KeyC]);
        if holds_a_key {
            participant.game.hold(KeyCode::ArrowUp);
        }
        participant.game.wait_for_screen(Screen::Study);
        assert_eq!(participant.stored("finished", "camera_changes"), json!([1]));
        let input_s = participant.stored("finished", "input_s")[0].as_f64().unwrap();
        assert_eq!(input_s > 0.0, holds_a_key);

        let folder = participant.folder.path();
        assert_eq!(Study::open(folder).unwrap().completed(Origin::Kiosk).unwrap(), 1);
        let entries = hairpin_race::read_recording(&folder.join("data/id-p.recordings/1-linear.jsonl")).unwrap();
        let steps = entries
            .iter()
            .filter(|entry| matches!(entry, hairpin_race::Entry::Step(_)));
        let time_s = participant.stored("finished", "time_s")[0].as_f64().unwrap();
        assert_eq!(steps.count() as f64, (time_s / hairpin_drive::STEP_S).round());
    }
}

#[test]
fn the_list_of_glyphs_is_that_of_the_fonts() {
    let mut game = Game::on_menu();
    let font = crate::game::ui::theme::text(20.0);
    let letters = game
        .context()
        .fonts_mut(|view| view.fonts.font(&font.family).characters().clone());
    let codes: Vec<u32> = letters
        .into_keys()
        .map(u32::from)
        .filter(|code| *code >= 0x20)
        .collect();
    let runs = codes.chunk_by(|a, b| a + 1 == *b);
    let ranges: Vec<String> = runs
        .map(|run| format!("{:x}-{:x}", run[0], run[run.len() - 1]))
        .collect();
    let is_current = crate::glyphs::COVERAGE.split_whitespace().eq(&ranges);
    assert!(is_current, "assets/glyphs.txt must hold: {}", ranges.join(" "));
}
