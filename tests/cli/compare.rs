use crate::{assert_refused, hairpin, json};

#[test]
fn the_comparison_agrees_with_simulate_resumes_and_refuses_other_settings() {
    let folder = tempfile::tempdir().unwrap();
    let (out, checkpoint) = (folder.path().join("new"), folder.path().join("new/comparison.json"));
    let command = format!("compare --runs 2 --segments 20 --out {}", out.display());
    let whole = json(&format!("{command} --seed 11"));
    assert_eq!(whole["cells"].as_array().unwrap().len(), 25);

    let cell = &whole["cells"][20];
    assert_eq!((&cell["rule"], &cell["driver"]), (&"flow".into(), &"novice".into()));
    let simulated = json("simulate --rule flow --driver novice --runs 2 --segments 20 --seed 11");
    let late = simulated["runs"].as_array().unwrap().iter().flat_map(|run| &run["segments"].as_array().unwrap()[15..]);
    let clean = late.filter(|segment| segment["wall_hits"] == 0 && segment["resets"] == 0).count();
    assert!((cell["clean_share"].as_f64().unwrap() - clean as f64 / 10.0).abs() < 1e-12);
    let page = std::fs::read_to_string(out.join("report.html")).unwrap();
    assert_eq!((page.matches("<svg").count(), page.matches("<table").count()), (15, 3));

    let mut stopped = whole.clone();
    stopped["cells"].as_array_mut().unwrap().truncate(22);
    std::fs::write(&checkpoint, stopped.to_string()).unwrap();
    assert_eq!(json(&format!("{command} --threads 1")), whole);
    assert_refused(&hairpin(&format!("{command} --seed 12")), 1, &["other settings"]);
    std::fs::write(&checkpoint, r#"{"version": 2}"#).unwrap();
    assert_refused(&hairpin(&command), 1, &["comparison version 2"]);
}

#[test]
fn a_version_1_comparison_opens_whole() {
    let folder = tempfile::tempdir().unwrap();
    let sample = include_str!("../samples/comparison-v1.json");
    std::fs::write(folder.path().join("comparison.json"), sample).unwrap();
    let resumed = json(&format!("compare --runs 1 --segments 20 --out {}", folder.path().display()));
    assert_eq!(resumed["cells"][0], serde_json::from_str::<serde_json::Value>(sample).unwrap()["cells"][0]);
}
