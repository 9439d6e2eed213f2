//! Personal runs in a folder: stopping, resuming, and old checkpoints.

use std::cell::Cell;
use std::fs;

use hairpin_drive::Preset;
use hairpin_evolve::personal::{Settings, run};
use hairpin_evolve::physics_warning;

const SAMPLE: &str = include_str!("../samples/personal-v1.json");

fn casual_settings(generations: u32) -> Settings {
    let mut settings = Settings::new("casual", Preset::Casual.into(), 1);
    settings.generations = generations;
    settings
}

fn holding(checkpoint: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("checkpoint.json"), checkpoint).unwrap();
    folder
}

#[test]
fn a_stopped_personal_run_and_a_version_1_checkpoint_both_resume() {
    let settings = casual_settings(3);
    let whole = tempfile::tempdir().unwrap();
    let stopped = tempfile::tempdir().unwrap();
    let expected = run(&settings, whole.path(), |_| (), || false).unwrap();
    let done = Cell::new(0);
    assert!(run(&settings, stopped.path(), |so_far| done.set(so_far), || done.get() == 2).is_err());
    assert_eq!(run(&settings, stopped.path(), |_| (), || false).unwrap(), expected);

    let stored = holding(SAMPLE);
    let mut heard = Vec::new();
    let outcome = run(&settings, stored.path(), |so_far| heard.push(so_far), || false).unwrap();
    assert!(heard == [3] && outcome.evaluations == 300 && outcome.tracks[0].level.fault().is_none());
}

#[test]
fn a_run_that_was_finished_under_other_physics_keeps_its_files() {
    let folder = holding(SAMPLE);
    fs::write(folder.path().join("report.html"), "the old page").unwrap();
    let outcome = run(&casual_settings(3), folder.path(), |_| (), || false).unwrap();
    assert!(outcome.tracks[0].file.starts_with("tracks/01-physics-"));
    assert_eq!(
        fs::read_to_string(folder.path().join("report-physics-1.html")).unwrap(),
        "the old page"
    );
    assert_eq!(
        fs::read_to_string(folder.path().join("checkpoint.json")).unwrap(),
        SAMPLE
    );
    assert!(
        physics_warning(folder.path())
            .unwrap()
            .unwrap()
            .contains("finished with physics version 1")
    );
}

#[test]
fn an_unfinished_run_of_other_physics_is_measured_again() {
    let unfinished = SAMPLE.replace(r#""generations":3"#, r#""generations":4"#);
    let folder = holding(&unfinished.replace(r#""straight_m":1645"#, r#""straight_m":9645"#));
    let outcome = run(&casual_settings(4), folder.path(), |_| (), || false).unwrap();
    assert!(outcome.straight_m < 2000.0);
    assert!(
        physics_warning(folder.path())
            .unwrap()
            .unwrap()
            .contains("began with physics version 1")
    );
}

#[test]
fn a_version_2_checkpoint_resumes_where_it_stopped() {
    let folder = holding(include_str!("../samples/personal-v2.json"));
    let mut heard = Vec::new();
    run(
        &casual_settings(3),
        folder.path(),
        |so_far| heard.push(so_far),
        || false,
    )
    .unwrap();
    assert_eq!(heard, [3]);
}
