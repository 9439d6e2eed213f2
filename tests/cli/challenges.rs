//! Medals, the daily road, weather, the rival and ghost codes, from the command line.

use hairpin_career::SharedLap;

use crate::{assert_refused, hairpin, json};

#[test]
fn the_code_of_a_recorded_daily_road_holds_its_day_and_time_and_beats_silver() {
    let folder = tempfile::tempdir().unwrap();
    let recording = folder.path().join("run.jsonl");
    let recording = recording.display();
    let race = json(&format!(
        "race daily-2026-12-24 --driver expert --laps 1 --seed 1 --record {recording}"
    ));
    let code = hairpin(&format!("replay {recording} --ghost-code")).stdout;
    assert!(code.len() < 8000);
    let lap = SharedLap::from_text(str::from_utf8(&code).unwrap()).unwrap();
    assert_eq!(lap.level.day(), "2026-12-24".parse().ok());
    assert!((lap.ghost.lap_s - race["cars"][0]["best_lap_s"].as_f64().unwrap()).abs() < 0.001);
    assert!(
        lap.ghost.lap_s
            < json("track info daily-2026-12-24")["medals_s"]["silver"]
                .as_f64()
                .unwrap()
    );
}

#[test]
fn a_bad_day_code_or_recording_is_refused_before_any_window_opens() {
    assert_refused(&hairpin("play --daily 2026-02-30"), 2, &["2026-02-30"]);
    assert_refused(&hairpin("play --ghost HAIRPIN1.AAAA"), 1, &["damaged"]);
    assert_refused(&hairpin("play --ghost HAIRPIN9.AAAA"), 1, &["version 9"]);
    let endless = "crates/race/tests/samples/recording-v1.jsonl";
    assert_refused(
        &hairpin(&format!("replay {endless} --ghost-code")),
        1,
        &["recording-v1.jsonl", "lap"],
    );
}

#[test]
fn rain_slows_a_simulated_driver_and_fog_does_not() {
    let lap_s = |weather: &str| {
        let race = json(&format!(
            "race meadow --driver expert --laps 1 --seed 1 --weather {weather}"
        ));
        race["cars"][0]["best_lap_s"].as_f64().unwrap()
    };
    assert!(lap_s("rain") > 1.03 * lap_s("clear"));
    assert_eq!(lap_s("fog"), lap_s("clear"));
}
