//! Player models, and tracks made for them, checked in full physics.

use std::path::Path;

use rayon::prelude::*;
use serde_json::Value;

use crate::{assert_refused, hairpin, json};

/// The mean of one of the first car's results, over races with this many seeds.
fn mean(race: &str, field: &str, seeds: u32) -> f64 {
    let one = |seed: u32| {
        json(&format!("race {race} --seed {}", 50 + seed))["cars"][0][field]
            .as_f64()
            .unwrap()
    };
    assert!(seeds > 0);
    let values: Vec<f64> = (0..seeds).into_par_iter().map(one).collect();
    hairpin_stats::mean_of(values)
}

fn record(folder: &Path, name: &str, command: &str) -> String {
    let path = folder.join(name).display().to_string();
    json(&format!("{command} --record {path}"));
    path
}

#[test]
fn style_predicts_race_times_on_unseen_circuits_and_ranks_the_hits() {
    let folder = tempfile::tempdir().unwrap();
    let hits = ["novice", "intermediate", "expert", "keys-novice", "keys-expert"].map(|driver| {
        let runs = record(
            folder.path(),
            "runs",
            &format!("simulate --rule flow --driver {driver} --segments 30 --runs 3 --seed 11"),
        );
        // The fit must not learn who drove.
        std::fs::write(
            &runs,
            std::fs::read_to_string(&runs).unwrap().replace(driver, "somebody"),
        )
        .unwrap();
        let model = folder.path().join("model.json").display().to_string();
        json(&format!("driver fit {runs} --seed 1 --out {model}"));
        let race = |driver: &str, field: &str| mean(&format!("orchard --laps 2 --driver {driver}"), field, 8);
        let ratio = race(&model, "total_s") / race(driver, "total_s");
        assert!((ratio - 1.0).abs() < 0.05, "{driver}: {ratio}");
        mean(
            &format!("orchard --physics fast --laps 100 --driver {model}"),
            "wall_hits",
            1,
        )
    });
    assert!(hits[0] > hits[1] && hits[1] > hits[2] && hits[3] > hits[4], "{hits:?}");
}

#[test]
fn profile_matches_progress_on_the_test_tracks_and_every_method_gives_a_driver() {
    let folder = tempfile::tempdir().unwrap();
    let trial = |track: &str| format!("race {track} --seconds 35 --driver skilled --seed 2");
    let files = hairpin_levels::TEST_TRACKS
        .map(|track| record(folder.path(), track, &trial(track)))
        .join(" ");
    let out = folder.path().join("model.json").display().to_string();
    json(&format!("driver fit {files} --method profile --seed 1 --out {out}"));
    for track in hairpin_levels::TEST_TRACKS {
        let recorded_m = json(&trial(track))["cars"][0]["distance_m"].as_f64().unwrap();
        let ratio = mean(&format!("{track} --seconds 35 --driver {out}"), "distance_m", 8) / recorded_m;
        assert!((ratio - 1.0).abs() < 0.05, "{track}: {ratio}");
    }
    for method in ["backprop", "nearest"] {
        json(&format!("driver fit {files} --method {method} --seed 1 --out {out}"));
        assert!(
            mean(&format!("test-curves --seconds 5 --driver {out}"), "distance_m", 1) > 30.0,
            "{method}"
        );
    }
}

#[test]
fn the_neural_driver_does_alike_in_both_physics() {
    for track in hairpin_levels::TEST_TRACKS {
        let [full_m, fast_m] = ["full", "fast"].map(|physics| {
            mean(
                &format!("{track} --seconds 35 --driver neural --physics {physics}"),
                "distance_m",
                6,
            )
        });
        assert!(
            full_m > 700.0 && (fast_m / full_m - 1.0).abs() < 0.07,
            "{track}: {full_m} and {fast_m}"
        );
        // A driver that rides the walls gets far too.
        assert!(
            mean(&format!("{track} --seconds 35 --driver neural"), "wall_hits", 4) < 0.5,
            "{track}"
        );
    }
}

#[test]
fn a_recording_that_is_short_cut_off_or_of_another_car_gets_a_message() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("model.json");
    let fit = |file: &str| {
        hairpin(&format!(
            "driver fit {file} --method nearest --seed 1 --out {}",
            out.display()
        ))
    };
    let made = |name: &str, flags: &str| {
        record(
            folder.path(),
            name,
            &format!("simulate --rule control --driver casual --seed 1 {flags}"),
        )
    };
    assert_refused(&fit(&made("brief", "--segments 2")), 1, &["brief", "too short"]);
    assert_refused(
        &fit(&made("block", "--segments 2 --car cuboid")),
        1,
        &["block", "cuboid"],
    );
    assert!(!out.exists());
    let whole = made("whole", "--segments 16");
    let text = std::fs::read_to_string(&whole).unwrap();
    for end in [text.len() * 3 / 4, text[..text.len() * 3 / 4].rfind('\n').unwrap() + 1] {
        std::fs::write(&whole, &text[..end]).unwrap();
        assert_refused(&fit(&whole), 0, &["whole is cut off at line", "the whole part is used"]);
        std::fs::remove_file(&out).unwrap();
    }
}

fn evolve(folder: &Path, name: &str, flags: &str) -> (Value, String) {
    let out = folder.join(name);
    let outcome = json(&format!(
        "evolve personal {flags} --generations 20 --out {}",
        out.display()
    ));
    let best = out
        .join(outcome["tracks"][0]["file"].as_str().unwrap())
        .display()
        .to_string();
    assert!(json(&format!("track info {best}"))["fault"].is_null() && out.join("report.html").is_file());
    (outcome, best)
}

#[test]
fn a_personal_track_meets_its_target_in_both_physics_and_a_novice_gets_an_easier_one() {
    let folder = tempfile::tempdir().unwrap();
    for shape in ["ribbon", "circuit"] {
        let expert_m = ["novice", "expert"].map(|driver| {
            let flags = format!("--driver {driver} --shape {shape} --target-m 1000 --seed 4");
            let (outcome, best) = evolve(folder.path(), &format!("{driver}-{shape}"), &flags);
            let target = outcome["target"].as_f64().unwrap();
            let progress = outcome["tracks"][0]["progress"].as_f64().unwrap();
            let full = mean(&format!("{best} --seconds 35 --driver {driver}"), "distance_m", 20) * target / 1000.0;
            // A novice's progress varies by 0.1 from run to run, and the search picks a track whose trials were lucky.
            let max_miss = if driver == "novice" { 0.13 } else { 0.07 };
            assert!(
                (progress - target).abs() < 0.03 && (full - target).abs() < max_miss,
                "{driver} {shape}: {progress} {full}"
            );
            assert_eq!(json(&format!("track info {best}"))["closed"], shape == "circuit");
            mean(&format!("{best} --seconds 35 --driver expert"), "distance_m", 4)
        });
        assert!(expert_m[0] > 1.1 * expert_m[1], "{shape}: {expert_m:?}");
    }
}

#[test]
fn a_personal_run_repeats_on_any_threads_and_refuses_what_cannot_be() {
    let folder = tempfile::tempdir().unwrap();
    let flags = "--driver casual --progress-only";
    let (first, _) = evolve(folder.path(), "a", &format!("{flags} --seed 2 --threads 1"));
    assert_eq!(
        first,
        evolve(folder.path(), "b", &format!("{flags} --seed 2 --threads 2")).0
    );
    assert_eq!(first, evolve(folder.path(), "a", flags).0);
    let again = |flags: &str| {
        hairpin(&format!(
            "evolve personal {flags} --out {}",
            folder.path().join("a").display()
        ))
    };
    assert_refused(&again("--driver expert"), 1, &["other settings", "casual"]);
    assert_refused(&again("--driver casual --target 1.5"), 1, &["target is 1.5"]);
    assert_refused(&again("--driver casual --target-m 5000"), 1, &["for this driver"]);
}
