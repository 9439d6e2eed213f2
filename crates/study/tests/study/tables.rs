//! The files that a report writes beside its page.

use std::collections::BTreeMap;

use hairpin_study::{Dialect, Origin};

use crate::fixture::{Lab, PROTOCOL, assert_says};

/// A row of a table, by the names of its columns.
pub type Row = BTreeMap<String, String>;

pub fn rows_of(lab: &Lab, file: &str) -> Vec<Row> {
    let mut reader = csv::Reader::from_path(lab.path(file)).unwrap();
    reader.deserialize().map(Result::unwrap).collect()
}

pub fn column<'a>(rows: &'a [Row], name: &str) -> Vec<&'a str> {
    rows.iter().map(|row| row[name].as_str()).collect()
}

const OWN_TABLE: &str = "participant,condition,question,value\n1,a,fun,3\n";

#[test]
fn a_report_never_replaces_a_researchers_own_table() {
    let lab = Lab::new(PROTOCOL);
    lab.write("answers.csv", OWN_TABLE);
    lab.study().import(&lab.path("answers.csv")).unwrap();
    assert!(lab.report()["notes"].to_string().contains("report-answers.csv"));
    assert_eq!(lab.read("answers.csv"), OWN_TABLE);
    assert_eq!(column(&rows_of(&lab, "report-answers.csv"), "value"), ["3"]);
    assert!(lab.read("analysis.R").contains("\"report-answers.csv\""));

    std::fs::remove_file(lab.path("answers.csv")).unwrap();
    lab.report();
    assert!(lab.path("answers.csv").exists() && !lab.path("report-answers.csv").exists());

    lab.write("answers.csv", OWN_TABLE);
    lab.write("report-answers.csv", OWN_TABLE);
    assert_says(lab.study().report(Dialect::Plain), &["answers.csv", "rename"]);
}

#[test]
fn an_edited_script_is_kept_and_any_other_is_replaced() {
    let lab = Lab::new(PROTOCOL);
    lab.report();
    lab.study().report(Dialect::ExcelDecimalComma).unwrap();
    assert!(lab.read("analysis.R").contains("separator <- \";\""));
    let edited = lab.read("analysis.R") + "plot(answers$y)\n";
    lab.write("analysis.R", &edited);
    lab.report();
    assert_eq!(lab.read("analysis.R"), edited);
    assert!(
        lab.read("report-analysis.R")
            .contains("ordinal_questions <- c(\"fun\")")
    );
}

#[test]
fn a_withdrawal_deletes_every_file_of_the_report_that_holds_data() {
    let lab = Lab::new(PROTOCOL);
    lab.write("answers.csv", OWN_TABLE);
    lab.sit("leaver", Origin::Kiosk, 99);
    lab.study().report(Dialect::ExcelDecimalComma).unwrap();
    lab.study().withdraw("leaver").unwrap();
    let entries = lab.path("").read_dir().unwrap();
    let mut names: Vec<String> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    assert_eq!(names, ["analysis.R", "answers.csv", "data", "study.toml"]);
    assert!(!lab.read("analysis.R").contains("leaver"));
    assert_eq!(lab.report()["participation"]["withdrew"], 1);
}

#[test]
fn the_wide_table_has_a_row_for_each_participant_and_the_codebook_has_every_column() {
    let lab = Lab::new(PROTOCOL);
    lab.sit("p", Origin::Kiosk, 99);
    lab.report();
    let wide = rows_of(&lab, "wide.csv");
    assert_eq!(wide.len(), 1);
    let cells = ["fun_a", "fun_c", "best", "time_s_b", "clean_share_a"].map(|name| wide[0][name].as_str());
    assert_eq!(cells, ["2", "4", "a", "3", "1"]);
    let codebook = rows_of(&lab, "codebook.csv");
    for file in [
        "participants.csv",
        "answers.csv",
        "tracks.csv",
        "segments.csv",
        "wide.csv",
    ] {
        for name in rows_of(&lab, file)[0].keys() {
            let is_described = codebook
                .iter()
                .any(|row| row["file"] == file && row["variable"] == *name);
            assert!(is_described, "{name} of {file}");
        }
    }
}

#[test]
fn a_drive_has_its_camera_changes_input_time_and_recording() {
    let lab = Lab::new(&format!("keep_recordings = true\n{PROTOCOL}"));
    let mut sitting = lab.study().begin("p", Origin::Kiosk, 1).unwrap();
    sitting.begin_drive().unwrap();
    let recording = sitting.recording_path().unwrap().unwrap();
    std::fs::write(&recording, "").unwrap();
    sitting.note_activity(2.5, 3);
    sitting.note(crate::groups::finish(3.0, 0, 60.0)).unwrap();
    drop(sitting);
    lab.report();
    let drive = &rows_of(&lab, "tracks.csv")[0];
    assert_eq!([&drive["camera_changes"], &drive["input_s"]], ["3", "2.5"]);
    assert_eq!(lab.path(&drive["recording"]), recording);
}
