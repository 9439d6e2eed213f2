//! `features`: the survey of circuit features.

use crate::{assert_refused, hairpin, json};

#[test]
fn a_survey_writes_its_files_and_is_the_same_on_any_threads() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("survey");
    let command = format!("features --genome hull --tracks 12 --seed 4 --out {}", out.display());
    let summary = json(&format!("{command} --threads 2"));
    assert!(
        summary["genome"] == "hull" && summary["tracks"] == 12 && summary["races"] == 120,
        "{summary}"
    );
    assert!(
        summary["features"][0]["reliability"].as_f64().unwrap() > 0.8,
        "{summary}"
    );
    assert!(
        ["report.html", "features.csv", "umap.json"]
            .iter()
            .all(|name| out.join(name).is_file())
    );
    assert_eq!(json(&format!("{command} --threads 1")), summary);
    let text = String::from_utf8(hairpin(&command).stdout).unwrap();
    assert!(text.contains("speed_entropy") && text.contains("report.html"), "{text}");
}

#[test]
fn bad_settings_are_refused_before_anything_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("survey");
    let features = |arguments: &str| hairpin(&format!("features {arguments} --out {}", out.display()));
    assert_refused(&features("--genome spiral"), 2, &["voronoi", "hull", "polar"]);
    assert_refused(&features("--tracks 3"), 1, &["number of tracks", "from 10 to 2000"]);
    assert!(!out.exists());
}
