//! A participant at the real kiosk.

use crate::assert_refused;
use crate::desktop::{Desktop, wait_until};

const RUN: &str = "study run . --quality low --window 640x360";
const PROTOCOL: &str = r#"
version = 1
title = "Short"
consent = "Do you agree?"
conditions = [{ rule = "linear", segments = 2, auto_throttle = true, seed = 1 }]
questions = [
    { id = "age", when = "before", kind = "number", text = "Age?" },
    { id = "fun", when = "after-each", kind = "likert", text = "Fun?" },
    { id = "pad", when = "end", kind = "choice", text = "Pad?", options = ["yes", "no"], comment = "Why?" },
]
"#;

fn prepared() -> Desktop {
    let desktop = Desktop::new();
    std::fs::write(desktop.path("study.toml"), PROTOCOL).unwrap();
    desktop
}

/// Some columns of one of the report's tables.
fn table(desktop: &Desktop, file: &str, columns: &[&str]) -> Vec<String> {
    assert!(desktop.command("study report .").output().unwrap().status.success());
    let mut reader = csv::Reader::from_path(desktop.path(file)).unwrap();
    let rows = reader
        .deserialize::<std::collections::HashMap<String, String>>()
        .map(Result::unwrap);
    rows.map(|row| {
        columns
            .iter()
            .map(|column| row[*column].as_str())
            .collect::<Vec<_>>()
            .join(" ")
    })
    .collect()
}

#[test]
fn a_participant_who_is_killed_four_times_has_every_confirmed_answer_once() {
    let mut desktop = prepared();
    let run = format!("{RUN} --participant P1");
    desktop.open(&run, "consent");
    desktop.press("Left Return", "page.1");
    desktop.press("4 2 Return", "page.2");
    desktop.kill();

    desktop.open(&run, "resume");
    desktop.press("Left Return", "page.2");
    desktop.press("Return", "(countdown|race)");
    let record = desktop.path("data/id-p1.jsonl");
    wait_until("a segment is on disk", || {
        std::fs::read_to_string(&record).unwrap().contains("\"segment\"")
    });
    desktop.kill();

    desktop.open(&run, "resume");
    desktop.press("Left Return", "page.2");
    desktop.press("Return", "(countdown|race)");
    desktop.wait_for("page.3");
    // Marked, but never confirmed.
    desktop.xdotool("key 2 sleep 1");
    desktop.kill();

    desktop.open(&run, "resume");
    desktop.press("Left Return", "page.3");
    desktop.press("Return Right Right Right Right Return Return", "page.4");
    // Both clicks come within one frame.
    desktop.click_in_turn(&[[640, 345], [640, 635]]);
    desktop.wait_for("page.5");
    desktop.kill();

    // This time through the lobby.
    desktop.open(RUN, "study");
    desktop.press("Down Return", "page.5");
    desktop.press("o x BackSpace Escape", "paused");
    desktop.press("Return", "page.5");
    desktop.press("k Return", "end");
    desktop.press("Left Return", "study");
    desktop.xdotool("key Down Return");
    desktop.wait_for_exit();

    let answers = table(&desktop, "answers.csv", &["question", "value", "resumed", "device"]);
    assert_eq!(
        answers,
        [
            "age 42 0 keyboard",
            "fun 4 1 keyboard",
            "pad no 0 mouse",
            "pad_comment ok 1 keyboard"
        ]
    );
    assert_eq!(
        table(&desktop, "tracks.csv", &["attempt", "finished", "resumed"]),
        ["1 0 1", "2 1 1"]
    );
    assert_eq!(
        table(&desktop, "segments.csv", &["attempt", "segment"]),
        ["1 1", "2 1", "2 2"]
    );
    assert_eq!(
        table(&desktop, "participants.csv", &["status", "resumes"]),
        ["completed 4"]
    );
    assert!(
        table(&desktop, "tracks.csv", &["frames_per_s"])[1]
            .parse::<f64>()
            .unwrap()
            > 0.0
    );
    assert_refused(&desktop.command(&run).output().unwrap(), 1, &["P1", "has been used"]);
    assert!(!desktop.path("home").exists(), "a study touches no profile or setting");
}
