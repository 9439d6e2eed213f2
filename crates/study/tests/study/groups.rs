//! Reports on groups and on driving, and the warnings about how people drove.

use hairpin_study::{Feat, Finish, Origin, Rig, Slot};
use serde_json::json;

use crate::fixture::{Lab, PROTOCOL};
use crate::tables::{column, rows_of};

const GROUPS: &str = r#"
version = 1
title = "t"
consent = "c"
design = "between"
conditions = [{ name = "a", rule = "linear" }, { name = "b", rule = "control" }, { name = "c", rule = "flow" }]
questions = [
  { id = "fun", when = "after-each", kind = "likert", text = "Fun?" },
  { id = "again", when = "end", kind = "slider", text = "Again?" },
  { id = "owns", when = "end", kind = "multiple", text = "Owns?", options = ["pad", "wheel"] },
]
"#;

pub fn finish(time_s: f64, wall_hits: u32, frames_per_s: f64) -> Feat {
    Feat::Finish(Finish {
        time_s,
        wall_hits,
        resets: 0,
        rig: Rig {
            device: "pad".into(),
            frames_per_s: Some(frames_per_s),
        },
        outline_m: Vec::new(),
    })
}

#[test]
fn what_is_asked_once_is_compared_between_groups() {
    let lab = Lab::new(GROUPS);
    let mut rows = String::from("stray,,again,50\n");
    for (index, group) in ["a", "a", "b", "b", "c", "c"].iter().enumerate() {
        let owns = if *group == "a" { "pad|wheel" } else { "pad" };
        rows += &format!("p{index},{group},fun,3\np{index},,again,{index}0\np{index},,owns,{owns}\n");
    }
    lab.import(&rows).unwrap();
    let report = lab.report();
    let again = &report["questions"]["again"];
    assert_eq!(again["medians"], json!({ "a": 5.0, "b": 25.0, "c": 45.0, "all": 30.0 }));
    // Rank sums of 3, 7 and 11.
    assert!((again["kruskal_wallis"]["statistic"].as_f64().unwrap() - 32.0 / 7.0).abs() < 1e-12);
    assert!(again["sentence"].as_str().unwrap().contains("H(2, N = 6) = 4.57"));
    assert_eq!(again["pairs"].as_array().unwrap().len(), 3);
    assert!(again["mann_whitney"].is_null() && again["friedman"].is_null());
    assert!(report["questions"]["fun"]["kruskal_wallis"]["reason"].is_string());

    let owns = &report["questions"]["owns"]["counts"];
    assert_eq!(owns["all"], json!({ "pad": 6, "wheel": 2 }));
    assert_eq!(owns["b"], json!({ "pad": 2, "wheel": 0 }));
    assert_eq!(
        column(&rows_of(&lab, "wide.csv"), "owns_wheel"),
        ["1", "1", "0", "0", "0", "0", ""]
    );

    assert!(
        report["warnings"]
            .to_string()
            .contains("in no comparison of groups: stray")
    );
    let left_out = report["left_out"].as_array().unwrap();
    assert!(left_out.iter().all(|gap| gap["participant"] == "stray"));
    assert_eq!(report["participation"]["groups"]["b"]["analysed"], 2);
}

#[test]
fn nobody_counts_in_two_groups() {
    let lab = Lab::new(PROTOCOL);
    lab.import("p,a,fun,1\np,b,fun,5\nq,b,fun,4").unwrap();
    lab.write("study.toml", GROUPS);
    let report = lab.report();
    assert_eq!(report["questions"]["fun"]["means"]["b"], 4.0);
    assert!(report["warnings"].to_string().contains("not their group's: p."));
    assert_eq!(column(&rows_of(&lab, "answers.csv"), "analysed"), ["1", "0", "1"]);
}

#[test]
fn driving_gets_the_same_tests_and_each_sentence_says_simulated() {
    for (protocol, test) in [(PROTOCOL, "friedman"), (GROUPS, "kruskal_wallis")] {
        let lab = Lab::new(protocol);
        let study = lab.study();
        study.prepare_to_write().unwrap();
        let drive = |slot: &Slot| {
            let hits = u32::from(slot.condition.as_bytes()[0] - b'a');
            vec![finish(60.0 - f64::from(hits), hits, 60.0)]
        };
        for stand_in in study.stand_ins(9, 1) {
            study.simulate(&stand_in, |slot, _| Some(drive(slot))).unwrap();
        }
        let report = lab.report();
        let behaviour = &report["behaviour"];
        assert_eq!(behaviour["time_s"]["means"], json!({ "a": 60.0, "b": 59.0, "c": 58.0 }));
        assert_eq!(behaviour["wall_hits"][test]["df"], 2);
        assert!(behaviour["wall_hits"][test]["p"].as_f64().unwrap() < 0.05);
        assert!(behaviour["clean_share"].is_null(), "these drives have no segments");
        let text = report.to_string();
        let sentences: Vec<&str> = text.split("\"sentence\":\"").skip(1).collect();
        assert!(sentences.len() > 10);
        for sentence in sentences {
            assert!(sentence[..30].contains("simulated"), "{sentence}");
        }
    }
}

#[test]
fn a_slow_drive_an_idle_participant_and_near_ids_get_warnings() {
    let lab = Lab::new(PROTOCOL);
    let drive = |id: &str, frames_per_s: f64, input_s: f64| {
        let mut sitting = lab.study().begin(id, Origin::Kiosk, 1).unwrap();
        sitting.begin_drive().unwrap();
        sitting.note_activity(input_s, 0);
        sitting.note(finish(60.0, 0, frames_per_s)).unwrap();
    };
    drive("P1", 29.97, 30.0);
    assert_eq!(lab.report()["warnings"], json!([]));
    drive("slow", 7.0, 30.0);
    drive("P01", 60.0, 0.0);
    let warnings = lab.report()["warnings"].to_string();
    for words in ["frames a second: slow in", "controls: P01 in", "`P01` and `P1`"] {
        assert!(warnings.contains(words), "{warnings}");
    }
    lab.study().exclude("slow", "a slow machine").unwrap();
    assert!(!lab.report()["warnings"].to_string().contains("slow in"));
}
