//! `evolve elites`: its archive, and its refusals.

use crate::{assert_refused, hairpin, json};

#[test]
fn an_archive_holds_levels_and_resumes_with_its_stored_seed() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("run");
    let command = format!("evolve elites --evaluations 100 --out {}", out.display());
    let outcome = json(&format!("{command} --seed 3 --threads 2"));
    let tracks = outcome["tracks"].as_array().unwrap();
    assert_eq!(outcome["evaluations"], 100);
    assert_eq!(outcome["coverage"], tracks.len() as f64 / 900.0);
    assert!(outcome["qd_score"].as_f64().unwrap() > 0.0 && tracks[0]["speed_entropy"].as_f64().unwrap() > 0.0);
    let info = json(&format!(
        "track info {}",
        out.join(tracks[0]["file"].as_str().unwrap()).display()
    ));
    assert!(
        info["fault"].is_null() && info["curvature_entropy"] == tracks[0]["curvature_entropy"],
        "{info}"
    );
    assert!(out.join("report.html").is_file() && out.join("history.csv").is_file());

    assert_eq!(json(&format!("{command} --threads 1")), outcome);
    let other = "--genome hull --crossover line --archive grid --random --objective -wall_hits --ranges -1:1,0:4";
    let words = [
        "other settings",
        "hull",
        "line",
        "grid",
        "random",
        "-1*wall_hits",
        "ranges",
    ];
    assert_refused(&hairpin(&format!("{command} {other}")), 1, &words);
    assert_refused(
        &hairpin(&format!("evolve pareto --out {}", out.display())),
        1,
        &["another kind of search"],
    );
}

#[test]
fn bad_settings_are_refused_before_anything_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("run");
    let evolve = |arguments: &str| hairpin(&format!("evolve elites {arguments} --out {}", out.display()));
    assert_refused(&evolve("--objective fun"), 2, &["piaggi-4.3", "overtakes"]);
    assert_refused(&evolve("--descriptors umap1"), 2, &["two names"]);
    assert_refused(&evolve("--ranges 1:2,1:2"), 1, &["choose a grid"]);
    assert_refused(&evolve("--ranges 1:2"), 2, &["two ranges"]);
    assert_refused(
        &evolve("--descriptors umap1,fun"),
        1,
        &["no descriptor `fun`", "length_m"],
    );
    assert_refused(&evolve("--evaluations 0"), 1, &["number of evaluations"]);
    assert!(!out.exists());
}
