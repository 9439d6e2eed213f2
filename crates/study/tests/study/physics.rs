//! What a record keeps of the circumstances of a drive: the version of the physics, and pad disconnections.

use hairpin_study::{Feat, Finish, Origin, Rig};
use serde_json::json;

use crate::fixture::{Lab, PROTOCOL, advance};

const VERSION_1: &str = include_str!("../samples/v1/participant.jsonl");
const VERSION_2: &str = include_str!("../samples/v2/participant.jsonl");

fn lab_with(record: &str) -> Lab {
    let lab = Lab::new(PROTOCOL);
    std::fs::create_dir(lab.path("data")).unwrap();
    lab.write("data/id-p1.jsonl", record);
    lab
}

fn warnings(lab: &Lab) -> String {
    lab.report()["warnings"].to_string()
}

#[test]
fn a_study_that_was_begun_earlier_goes_on_and_its_report_warns_of_mixed_physics() {
    let lab = lab_with(VERSION_1);
    assert!(!warnings(&lab).contains("mixed"));
    lab.study().check_unchanged().unwrap();
    lab.sit("new", Origin::Kiosk, 99);
    assert_eq!(lab.report()["drives_by_physics_version"], json!({ "1": 3, "2": 3 }));
    assert!(warnings(&lab).contains("Physics versions are mixed"));
    assert!(!warnings(&lab).contains("protocol has changed"));
    assert!(lab.read("report.html").contains("3 with version 1, 3 with version 2"));
    assert_eq!(lab.read("data/id-p1.jsonl"), VERSION_1);
}

#[test]
fn someone_who_resumes_after_an_update_has_drives_of_both_versions() {
    let first_drive: String = VERSION_1.split_inclusive('\n').take(10).collect();
    let lab = lab_with(&first_drive);
    advance(&mut lab.study().resume("P1", Origin::Kiosk).unwrap(), 99);
    assert_eq!(lab.report()["drives_by_physics_version"], json!({ "1": 1, "2": 2 }));

    let elsewhere = Lab::new(PROTOCOL);
    elsewhere.study().merge(&[lab.path("")], false, false).unwrap();
    assert_eq!(elsewhere.read("data/id-p1.jsonl"), lab.read("data/id-p1.jsonl"));
}

#[test]
fn a_version_2_record_opens_whole() {
    let lab = lab_with(VERSION_2);
    assert_eq!(lab.report()["drives_by_physics_version"], json!({ "2": 3 }));
    assert!(warnings(&lab).contains("the pad was disconnected: P1 in b."));
}

#[test]
fn pad_disconnections_are_counted_for_each_drive() {
    let lab = Lab::new(PROTOCOL);
    let mut sitting = lab.study().begin("pad", Origin::Kiosk, 1).unwrap();
    sitting.begin_drive().unwrap();
    sitting.note_pad_disconnection();
    sitting.note_pad_disconnection();
    let finish = Finish {
        time_s: 3.0,
        wall_hits: 0,
        resets: 0,
        rig: Rig::default(),
        outline_m: Vec::new(),
    };
    sitting.note(Feat::Finish(finish)).unwrap();
    advance(&mut sitting, 99);
    assert!(warnings(&lab).contains("the pad was disconnected: pad in"));
    let tracks = crate::tables::rows_of(&lab, "tracks.csv");
    assert_eq!(crate::tables::column(&tracks, "pad_disconnections"), ["2", "0", "0"]);
}
