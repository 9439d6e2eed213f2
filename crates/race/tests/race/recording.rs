//! Recordings are written, read and driven again.

use std::path::Path;

use hairpin_adapt::Rule;
use hairpin_drive::{Assists, Controls, PHYSICS_VERSION};
use hairpin_race::{Entry, Race, Recorder, Recording, Setup, Step, read_recording, read_traces};

const SAMPLE: &str = include_str!("../samples/recording-v1.jsonl");

fn error_for(text: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.jsonl");
    std::fs::write(&path, text).unwrap();
    read_recording(&path).unwrap_err().to_string()
}

#[test]
fn a_recording_holds_every_step_and_each_change_of_assists() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.jsonl");
    let setup = Setup::new(Rule::Linear, 7);
    let mut race = Race::endless(&setup);
    let mut recorder = Recorder::create(&path).unwrap();
    recorder.begin_run(&setup, None).unwrap();
    let mut expected = vec![Entry::Run {
        setup: Box::new(setup),
        driver: None,
    }];
    for step in 0..100 {
        if step == 40 {
            race.set_assists(Assists::NONE);
            expected.push(Entry::Assists(Assists::NONE));
        }
        race.step(Controls::new(0.9, 0.0, step as f32 / 700.0));
        recorder.record_step(&race).unwrap();
        expected.push(Entry::Step(Step::of(&race)));
    }
    assert!(!path.exists(), "a recording has no name until it is whole");
    recorder.finish().unwrap();
    assert_eq!(read_recording(&path).unwrap(), expected);
    assert_eq!(Recording::read(&path).unwrap().physics_version, PHYSICS_VERSION);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

fn recorder_after(steps: usize, path: &Path) -> Recorder {
    let setup = Setup::new(Rule::Control, 7);
    let mut race = Race::endless(&setup);
    let mut recorder = Recorder::create(path).unwrap();
    recorder.begin_run(&setup, None).unwrap();
    for _ in 0..steps {
        race.step(Controls::new(1.0, 0.0, 0.0));
        recorder.record_step(&race).unwrap();
    }
    recorder
}

fn count_steps(recording: &Recording) -> usize {
    recording
        .entries
        .iter()
        .filter(|entry| matches!(entry, Entry::Step(_)))
        .count()
}

#[test]
fn a_kill_leaves_all_but_the_last_second_in_a_file_that_the_next_recording_spares() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.jsonl");
    // A killed process runs no destructor.
    std::mem::forget(recorder_after(1200, &path));
    recorder_after(5, &path).finish().unwrap();

    let partial = folder.path().join("run.jsonl.partial");
    let recording = Recording::read(&partial).unwrap();
    assert_eq!(count_steps(&recording), 1200);
    assert!(recording.warnings(&partial)[0].contains("is cut off at line"));
    let (traces, warning) = read_traces(&partial).unwrap();
    assert_eq!(traces.len(), 1);
    assert!(warning.unwrap().contains("cut off"));
}

#[test]
fn a_power_cut_may_leave_half_a_line_and_zero_bytes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.jsonl");
    recorder_after(10, &path).finish().unwrap();
    let mut bytes = std::fs::read(&path).unwrap();
    bytes.truncate(bytes.len() - 50);
    bytes.extend([0; 4096]);
    std::fs::write(&path, bytes).unwrap();
    let recording = Recording::read(&path).unwrap();
    assert_eq!(count_steps(&recording), 9);
    assert_eq!(recording.cut_off_line, Some(12));
}

#[test]
fn a_panic_finishes_the_file_and_a_recorder_with_no_step_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.jsonl");
    for steps in [50, 0] {
        let crashed = std::panic::catch_unwind(|| {
            let _recorder = recorder_after(steps, &path);
            panic!("the game has crashed");
        });
        assert!(crashed.is_err());
        let recording = Recording::read(&path).unwrap();
        assert_eq!(count_steps(&recording), 50);
        assert_eq!(recording.cut_off_line, None);
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}

#[test]
fn a_recording_says_which_physics_it_has() {
    let old_path = Path::new("tests/samples/recording-v1.jsonl");
    let old = Recording::read(old_path).unwrap();
    assert_eq!(old.physics_version, 1);
    assert!(old.warnings(old_path)[0].starts_with("the physics differ"));
    let new = Recording::read(Path::new("tests/samples/recording-v2.jsonl")).unwrap();
    assert_eq!(new.physics_version, 2);
    assert_eq!(new.cut_off_line, None);
    assert_eq!(new.entries, old.entries);
}

#[test]
fn a_version_1_recording_of_a_circuit_opens_whole() {
    let entries = read_recording(Path::new("tests/samples/heat-v1.jsonl")).unwrap();
    let [Entry::Heat { heat, .. }, Entry::Step(_), _, _, Entry::Step(last)] = &entries[..] else {
        panic!("{entries:?}")
    };
    assert_eq!(
        (heat.name.as_str(), heat.rivals.len(), heat.laps, last.time_s),
        ("polar-1", 1, None, 0.033)
    );
    assert!(heat.circuit.closure().position_m.length() < 1e-3);
}

#[test]
fn a_version_1_recording_opens_whole() {
    let entries =
        read_recording(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/recording-v1.jsonl")).unwrap();
    let [
        Entry::Run { setup, driver },
        Entry::Step(first),
        ..,
        Entry::Assists(assists),
        Entry::Step(_),
        Entry::Segment(finished),
    ] = &entries[..]
    else {
        panic!("{entries:?}");
    };
    assert_eq!(
        (setup.rule, setup.seed, driver.as_deref()),
        (Rule::Linear, 1, Some("novice"))
    );
    assert_eq!(
        (first.time_s, first.gear, assists.abs, finished.outcome.index),
        (0.008, 1, false, 0)
    );
    assert_eq!(entries.len(), SAMPLE.lines().count() - 2);
}

#[test]
fn a_newer_or_damaged_recording_is_refused_with_the_place_and_cause() {
    let newer = error_for(&SAMPLE.replacen("\"version\":1", "\"version\":4", 1));
    assert!(newer.contains("run.jsonl") && newer.contains("version 4"), "{newer}");
    let cut = error_for(&SAMPLE[..SAMPLE.len() - 20]);
    assert!(
        cut.contains(&format!(
            "line {}: the recording is cut off",
            SAMPLE.lines().count() - 1
        )),
        "{cut}"
    );
    assert!(error_for("speed,time\n1,2\n").contains("not a Hairpin recording"));
    assert!(error_for(&SAMPLE.replacen("\"min_m\":6.0", "\"min_m\":-6.0", 1)).contains("width.min_m"));
    let headless: Vec<&str> = SAMPLE.lines().filter(|line| !line.starts_with("{\"run\"")).collect();
    assert!(error_for(&headless.join("\n")).contains("`run` line must come first"));
}
