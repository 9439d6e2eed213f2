use std::path::Path;

use hairpin_adapt::Rule;
use hairpin_drive::{Assists, Controls};
use hairpin_race::{Entry, Race, Recorder, Setup, Step, read_recording};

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
    let (mut race, mut recorder) = (Race::endless(&setup), Recorder::create(&path).unwrap());
    recorder.begin_run(&setup, None).unwrap();
    let mut expected = vec![Entry::Run { setup: Box::new(setup), driver: None }];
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
}

#[test]
fn a_version_1_recording_of_a_circuit_opens_whole() {
    let entries = read_recording(Path::new("tests/samples/heat-v1.jsonl")).unwrap();
    let [Entry::Heat { heat, .. }, Entry::Step(_), _, _, Entry::Step(last)] = &entries[..] else {
        panic!("{entries:?}")
    };
    assert_eq!((heat.name.as_str(), heat.rivals.len(), heat.laps, last.time_s), ("polar-1", 1, None, 0.033));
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
    assert_eq!((setup.rule, setup.seed, driver.as_deref()), (Rule::Linear, 1, Some("novice")));
    assert_eq!((first.time_s, first.gear, assists.abs, finished.outcome.index), (0.008, 1, false, 0));
    assert_eq!(entries.len(), SAMPLE.lines().count() - 2);
}

#[test]
fn a_newer_or_damaged_recording_is_refused_with_the_place_and_cause() {
    let newer = error_for(&SAMPLE.replacen("\"version\":1", "\"version\":2", 1));
    assert!(newer.contains("run.jsonl") && newer.contains("version 2"), "{newer}");
    let cut = error_for(&SAMPLE[..SAMPLE.len() - 20]);
    assert!(cut.contains(&format!("line {}: the recording is cut off", SAMPLE.lines().count() - 1)), "{cut}");
    assert!(error_for("speed,time\n1,2\n").contains("not a Hairpin recording"));
    assert!(error_for(&SAMPLE.replacen("\"min_m\":6.0", "\"min_m\":-6.0", 1)).contains("width.min_m"));
    let headless: Vec<&str> = SAMPLE.lines().filter(|line| !line.starts_with("{\"run\"")).collect();
    assert!(error_for(&headless.join("\n")).contains("`run` line must come first"));
}
