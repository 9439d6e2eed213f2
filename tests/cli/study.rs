//! The study commands that need no window.

use crate::{assert_refused, hairpin, json};

#[test]
fn a_dry_run_of_the_adaptive_template_is_the_same_on_any_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second] = [1, 2].map(|threads| {
        let dir = folder.path().join(threads.to_string());
        json(&format!("study new {} --template adaptive", dir.display()));
        let protocol = std::fs::read_to_string(dir.join("study.toml")).unwrap();
        std::fs::write(
            dir.join("study.toml"),
            protocol.replace("segments = 50", "segments = 6"),
        )
        .unwrap();
        json(&format!(
            "study simulate {} --participants 4 --seed 1 --threads {threads}",
            dir.display()
        ));
        assert_eq!(
            std::fs::read_to_string(dir.join("segments.csv"))
                .unwrap()
                .lines()
                .count(),
            1 + 4 * 4 * 6
        );
        json(&format!("study report {} --excel", dir.display()))
    });
    assert_eq!(first, second);
    assert_eq!(first["participants"], 4);
    assert_eq!(first["simulated"], true);
    assert_eq!(first["questions"]["challenge"]["pairs"].as_array().unwrap().len(), 6);
    assert!(first["questions"]["fun"]["means"]["width-weighted"].is_number());
}

#[test]
fn a_dry_run_of_circuits_tests_agreement_with_fitness() {
    let folder = tempfile::tempdir().unwrap();
    let dir = folder.path().display();
    json(&format!("study new {dir} --template circuits"));
    let report = json(&format!("study simulate {dir} --participants 2 --seed 1"));
    assert_eq!(report["questions"]["again"]["agreement_with_fitness"][0]["n"], 2);
}

#[test]
fn bad_rows_clashes_and_a_changed_protocol_exit_with_1() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().display();
    let sheet = folder.path().join("in.csv");
    let import = |dir: &str, value: u8| {
        std::fs::write(
            &sheet,
            format!("participant,condition,question,value\nP1,linear,fun,{value}\n"),
        )
        .unwrap();
        hairpin(&format!("study import {root}/{dir} {}", sheet.display()))
    };
    for (dir, value) in [("a", 2), ("b", 4)] {
        json(&format!("study new {root}/{dir} --template adaptive"));
        assert!(import(dir, value).status.success());
    }
    assert_refused(&import("a", 6), 1, &["in.csv, line 2", "from 1 to 5"]);
    assert_refused(
        &hairpin(&format!("study merge {root}/a {root}/b")),
        1,
        &["clash: P1", "--keep-both"],
    );
    let protocol = folder.path().join("a/study.toml");
    std::fs::write(
        &protocol,
        std::fs::read_to_string(&protocol).unwrap().replace("= 50", "= 40"),
    )
    .unwrap();
    assert_refused(&hairpin(&format!("study run {root}/a")), 1, &["has changed"]);
}
