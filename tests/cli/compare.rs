//! `compare`: its figures, its checkpoint, and folders that it must leave alone.

use crate::{assert_refused, hairpin, json};

#[test]
fn the_comparison_agrees_with_simulate_resumes_and_refuses_other_settings() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("new");
    let checkpoint = out.join("comparison.json");
    let command = format!("compare --runs 2 --segments 20 --out {}", out.display());
    let whole = json(&format!("{command} --seed 11"));
    assert_eq!(whole["cells"].as_array().unwrap().len(), 50);

    let cell = &whole["cells"][40];
    assert_eq!(cell["rule"], "flow");
    assert_eq!(cell["driver"], "novice");
    let simulated = json("simulate --rule flow --driver novice --runs 2 --segments 20 --seed 11");
    let late = simulated["runs"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|run| &run["segments"].as_array().unwrap()[15..]);
    let clean = late
        .filter(|segment| segment["wall_hits"] == 0 && segment["resets"] == 0)
        .count();
    assert!((cell["clean_share"].as_f64().unwrap() - clean as f64 / 10.0).abs() < 1e-12);
    let page = std::fs::read_to_string(out.join("report.html")).unwrap();
    assert_eq!(page.matches("<svg").count(), 30);
    assert_eq!(page.matches("<table").count(), 3);

    let mut stopped = whole.clone();
    stopped["cells"].as_array_mut().unwrap().truncate(47);
    std::fs::write(&checkpoint, stopped.to_string()).unwrap();
    assert_eq!(json(&format!("{command} --threads 1")), whole);
    assert_refused(&hairpin(&format!("{command} --seed 12")), 1, &["other settings"]);
    std::fs::write(&checkpoint, r#"{"version": 3}"#).unwrap();
    assert_refused(&hairpin(&command), 1, &["comparison version 3"]);
}

#[test]
fn a_comparison_from_older_physics_opens_whole_and_is_not_added_to() {
    let folder = tempfile::tempdir().unwrap();
    let checkpoint = folder.path().join("comparison.json");
    let sample = include_str!("../samples/comparison-v1.json");
    std::fs::write(&checkpoint, sample).unwrap();
    let command = format!("compare --runs 1 --segments 20 --out {}", folder.path().display());
    let opened = json(&command);
    assert_eq!(
        opened["cells"],
        serde_json::from_str::<serde_json::Value>(sample).unwrap()["cells"]
    );
    assert_eq!(opened["physics_version"], 1);
    assert_refused(&hairpin(&command), 0, &["physics version 1", "another folder"]);
    assert!(
        std::fs::read_to_string(folder.path().join("report.html"))
            .unwrap()
            .contains("physics version 1")
    );
    assert_eq!(std::fs::read_to_string(&checkpoint).unwrap(), sample);
}

#[test]
fn version_2_opens_whole() {
    let folder = tempfile::tempdir().unwrap();
    let sample = include_str!("../samples/comparison-v2.json");
    std::fs::write(folder.path().join("comparison.json"), sample).unwrap();
    let opened = json(&format!(
        "compare --runs 1 --segments 20 --out {}",
        folder.path().display()
    ));
    let sample: serde_json::Value = serde_json::from_str(sample).unwrap();
    assert_eq!(opened["cells"], sample["cells"]);
    assert_eq!(opened["physics_version"], 2);
}

#[test]
fn a_file_that_is_not_a_comparison_is_left_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("comparison.json");
    for text in ["my notes", r#"{"prices": [1, 2]}"#, r#"{"version": 1, "cells": []}"#] {
        std::fs::write(&path, text).unwrap();
        let refused = hairpin(&format!(
            "compare --runs 1 --segments 20 --out {}",
            folder.path().display()
        ));
        assert_refused(&refused, 1, &["comparison.json", "another folder"]);
        assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
