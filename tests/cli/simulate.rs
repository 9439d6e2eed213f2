//! `simulate` and `replay`, on the endless road.

use std::process::Command;
use std::time::Duration;

use crate::{assert_refused, hairpin, json};

const RUN: &str = "simulate --rule linear --driver casual";

#[test]
fn the_json_has_fifty_alternating_segments_with_every_promised_field() {
    let report = json(&format!("{RUN} --seed 3"));
    let run = &report["runs"][0];
    let segments = run["segments"].as_array().unwrap();
    assert_eq!(run["seed"], 3);
    assert_eq!(segments.len(), 50);
    assert!((5..=24).contains(&run["max_live_segments"].as_u64().unwrap()));
    for (index, segment) in segments.iter().enumerate() {
        assert_eq!(segment["kind"], ["straight", "curve"][index % 2]);
        assert_eq!(segment["radius_m"].is_null(), index % 2 == 0);
        for field in
            "length_m angle_deg width_m gradient_deg camber_deg entry_speed_mps time_s wall_hits resets".split(' ')
        {
            assert!(segment[field].is_number(), "{field}");
        }
        assert!((0.0..=1.0).contains(&segment["skill"].as_f64().unwrap()));
    }
    let total_s: f64 = segments.iter().map(|segment| segment["time_s"].as_f64().unwrap()).sum();
    assert!((total_s - run["simulated_s"].as_f64().unwrap()).abs() < 1e-6);
}

#[test]
fn run_k_uses_seed_plus_k_on_any_number_of_threads() {
    let many = json(&format!("{RUN} --segments 12 --runs 3 --seed 7 --threads 3"));
    assert_eq!(
        many,
        json(&format!("{RUN} --segments 12 --runs 3 --seed 7 --threads 1"))
    );
    assert_eq!(
        many["runs"][2],
        json(&format!("{RUN} --segments 12 --seed 9"))["runs"][0]
    );
}

#[test]
fn a_drawn_seed_is_printed_and_repeats_the_run() {
    let first = hairpin(&format!("{RUN} --segments 4"));
    let seed = String::from_utf8(first.stderr).unwrap().replace("seed", "");
    assert_eq!(
        hairpin(&format!("{RUN} --segments 4 --seed {seed}")).stdout,
        first.stdout
    );
}

#[test]
fn a_tuning_file_changes_the_road_and_a_wrong_one_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.toml");
    let command = format!("{RUN} --segments 1 --seed 1 --tuning {}", path.display());
    std::fs::write(&path, hairpin("tuning").stdout).unwrap();
    assert_eq!(json(&command), json(&format!("{RUN} --segments 1 --seed 1")));
    std::fs::write(&path, "[width]\nstart_m = 13\n").unwrap();
    assert_eq!(json(&command)["runs"][0]["segments"][0]["width_m"], 13.0);
    std::fs::write(&path, "[width]\nstrat_m = 13\n").unwrap();
    assert_refused(&hairpin(&command), 1, &["mine.toml", "strat_m"]);
}

#[test]
fn a_recording_replays_to_the_same_path_and_an_edited_one_does_not() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.jsonl");
    json(&format!(
        "simulate --rule linear --driver novice --segments 10 --runs 2 --seed 1 --record {}",
        path.display()
    ));
    let replay = format!("replay {}", path.display());
    let report = json(&replay);
    assert_eq!(report["runs"][1]["segments"], 10);
    assert_eq!(report["runs"][1]["max_deviation_m"], 0.0);
    let edited = std::fs::read_to_string(&path)
        .unwrap()
        .replacen("\"throttle\":1.0", "\"throttle\":0.1", 50);
    std::fs::write(&path, edited).unwrap();
    assert_refused(&hairpin(&replay), 1, &["run.jsonl", "left the recorded path"]);
}

#[test]
fn replay_says_that_the_physics_of_an_old_recording_differ() {
    let output = hairpin("replay crates/race/tests/samples/recording-v1.jsonl");
    assert_refused(&output, 1, &["the physics differ", "physics version 1"]);
}

#[test]
fn a_killed_command_leaves_a_partial_recording_that_replays() {
    let folder = tempfile::tempdir().unwrap();
    let partial = folder.path().join("run.jsonl.partial");
    let mut child = Command::new(env!("CARGO_BIN_EXE_hairpin"))
        .args(format!("{RUN} --segments 10000 --seed 1 --record").split_whitespace())
        .arg(folder.path().join("run.jsonl"))
        .spawn()
        .unwrap();
    while partial.metadata().map_or(0, |file| file.len()) < 100_000 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(2));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let output = hairpin(&format!("replay {}", partial.display()));
    assert!(output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("cut off"));
}

#[test]
fn wrong_usage_exits_with_2_and_bad_input_with_1() {
    assert_refused(
        &hairpin("simulate --rule liner --driver expert"),
        2,
        &["liner", "linear"],
    );
    assert_refused(&hairpin(&format!("{RUN} --segments 0")), 2, &["--segments"]);
    assert_refused(&hairpin("play --window big"), 2, &["1280x720"]);
    assert_refused(&hairpin("simulate --rule linear --driver ace"), 1, &["ace", "novice"]);
    assert_refused(
        &hairpin(&format!("{RUN} --record no/such/folder/run.jsonl")),
        1,
        &["no/such/folder"],
    );
}

#[test]
fn every_level_can_be_driven() {
    let mut levels: Vec<_> = std::fs::read_dir("levels")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    levels.retain(|path| path.extension().is_some_and(|extension| extension == "toml"));
    assert!(levels.len() >= 2);
    for level in levels {
        let report = json(&format!("{RUN} --seed 1 --tuning {}", level.display()));
        assert_eq!(report["runs"][0]["segments"].as_array().unwrap().len(), 50);
    }
}
