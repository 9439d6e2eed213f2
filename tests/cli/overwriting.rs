//! No command replaces a file that it could not make again.

use std::fs;

use crate::{assert_refused, hairpin, json};

#[test]
fn no_output_replaces_a_file_of_another_format_or_a_newer_version() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("taken.json");
    for (command, format) in [
        ("track convert meadow", "level"),
        ("race meadow --seconds 1 --record", "recording"),
        (
            "simulate --rule flow --driver novice --segments 1 --record",
            "recording",
        ),
        ("driver evolve --out", "driver"),
        ("driver fit none.jsonl --out", "driver"),
    ] {
        for (format, words) in [("participant", "would be lost"), (format, "version 99 is newer")] {
            let text = format!(r#"{{"format": "hairpin-{format}", "version": 99}}"#);
            fs::write(&path, &text).unwrap();
            assert_refused(
                &hairpin(&format!("{command} {}", path.display())),
                1,
                &["taken.json", words],
            );
            assert_eq!(fs::read_to_string(&path).unwrap(), text);
        }
    }
}

#[test]
fn a_finished_search_keeps_an_edited_track_and_its_report_is_not_taken_by_a_comparison() {
    let folder = tempfile::tempdir().unwrap();
    let command = format!(
        "evolve ga --objective curvature --points 5 --generations 2 --seed 1 --out {}",
        folder.path().display()
    );
    json(&command);
    let edited = folder.path().join("tracks/01.json");
    let deleted = folder.path().join("tracks/02.json");
    let second = fs::read(&deleted).unwrap();
    fs::write(&edited, "my own").unwrap();
    fs::remove_file(&deleted).unwrap();
    json(&command);
    assert_eq!(fs::read(edited).unwrap(), b"my own");
    assert_eq!(fs::read(deleted).unwrap(), second);
    assert_refused(
        &hairpin(&format!("compare --out {}", folder.path().display())),
        1,
        &["another report.html"],
    );
}
