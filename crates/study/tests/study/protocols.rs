//! Templates, mistakes in a protocol, and changes to one.

use hairpin_study::{Origin, Study};

use crate::fixture::{Lab, PROTOCOL, assert_says};

#[test]
fn every_template_opens_and_none_replaces_a_study() {
    let lab = Lab::new(PROTOCOL);
    let sizes = Study::templates().into_iter().map(|name| {
        let protocol = Study::create(&lab.path(name), name).unwrap().protocol;
        (
            protocol.conditions.len(),
            protocol.circuits.len(),
            protocol.questions.len(),
        )
    });
    assert_eq!(
        sizes.collect::<Vec<_>>(),
        [(4, 0, 5), (2, 13, 6), (0, 20, 22), (2, 0, 12)]
    );
    assert_says(Study::create(&lab.path(""), "visual"), &["study.toml", "exists"]);
    lab.write(
        "study.toml",
        lab.read("adaptive/study.toml")
            .replace("# { rule = \"flow\" }", "{ rule = \"flow\" }"),
    );
    assert_eq!(lab.study().protocol.conditions[4].name, "flow");
}

#[test]
fn mistakes_are_reported_with_their_line() {
    for (old, new, words) in [
        ("\"linear\"", "\"liner\"", ["line 4", "width-weighted"]),
        ("name = \"b\"", "name = \"A\"", ["line 4", "taken"]),
        ("rule = \"flow\"", "circuit = \"lost.json\"", ["line 4", "lost.json"]),
        ("segments = 1", "segments = 0", ["line 7", "from 1"]),
        ("segments = 1", "segmets = 1", ["line 7", "segmets"]),
        ("segments = 1", "tuning = \"lost.toml\"", ["line 7", "lost.toml"]),
        (
            "\"Fun?\"",
            "\"Fun?\"\npoints = 5\nlabels = [\"a\", \"b\", \"c\"]",
            ["line 15", "5 labels"],
        ),
        ("\"Fun?\"", "\"Fun?\"\noptions = [\"a\"]", ["line 9", "options"]),
        ("\"best\"", "\"Fun\"", ["line 16", "already"]),
        ("\"end\"", "\"before\"", ["line 17", "`end`"]),
        ("\"Why?\"", "\"Why?", ["line 20", "string"]),
        ("version = 1", "version = 2\nnew_key = 1", ["study version 2", "newer"]),
    ] {
        assert_says(Study::open(&Lab::new(&PROTOCOL.replacen(old, new, 1)).path("")), &words);
    }
}

#[test]
fn a_change_of_meaning_is_detected_once_a_person_has_given_data() {
    let protocol = PROTOCOL.replace("segments = 1", "segments = 1\ntuning = \"own.toml\"");
    let lab = Lab::new(&protocol);
    lab.write("own.toml", "[width]\nstep_m = 0.3\n");
    lab.sit("pilot", Origin::Pilot, 99);
    lab.write("own.toml", "version = 1");
    lab.study().check_unchanged().unwrap();
    lab.sit("one", Origin::Kiosk, 2);
    lab.write(
        "study.toml",
        format!("\u{feff}# a remark\n{protocol}").replace('\n', "\r\n"),
    );
    lab.study().check_unchanged().unwrap();

    lab.write("own.toml", "[width]\nstep_m = 0.3\n");
    assert_says(lab.study().check_unchanged(), &["has changed", "protocol-"]);
    lab.write("own.toml", "version = 1");
    lab.write("study.toml", protocol.replace("Fun?", "Great fun?"));
    assert_says(lab.study().check_unchanged(), &["has changed"]);
    assert!(lab.report()["warnings"][0].as_str().unwrap().contains("has changed"));
}
