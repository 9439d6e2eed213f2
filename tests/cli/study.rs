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

/// A copy of one of the study crate's cases.
fn case(name: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let source = format!("{}/crates/study/tests/cases/{name}", env!("CARGO_MANIFEST_DIR"));
    for file in std::fs::read_dir(source).unwrap().map(Result::unwrap) {
        std::fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    folder
}

#[test]
fn check_warns_of_text_that_the_kiosk_would_draw_as_boxes() {
    let other_scripts = case("scripts-and-consent");
    let warnings = json(&format!("study check {}", other_scripts.path().display()))["warnings"].clone();
    assert_eq!(warnings.as_array().unwrap().len(), 1);
    assert!(warnings[0].as_str().unwrap().contains("`a` has characters"));
    assert!(warnings[0].as_str().unwrap().contains("赛道"));
    let german = case("kiosk-de");
    assert_eq!(
        json(&format!("study check {}", german.path().display()))["warnings"],
        serde_json::json!([])
    );
}

#[test]
fn an_exclusion_is_reported_and_undone() {
    let folder = case("scales");
    let dir = folder.path().display();
    json(&format!("study import {dir} {dir}/answers.csv"));
    assert_refused(&hairpin(&format!("study exclude {dir} B1")), 2, &["--reason"]);
    json(&format!("study exclude {dir} B1 --reason late"));
    let report = json(&format!("study report {dir}"));
    assert_eq!(
        report["excluded"][1],
        serde_json::json!({ "participant": "B1", "reason": "late" })
    );
    assert_eq!(
        json(&format!("study exclude {dir} B1 --reason late --undo"))["excluded"],
        false
    );
    let report = json(&format!("study report {dir}"));
    assert_eq!(report["scales"]["freude"]["mann_whitney"]["statistic"], 16.0);
}

#[test]
fn a_dry_run_of_the_scales_template_compares_two_equal_groups() {
    let folder = tempfile::tempdir().unwrap();
    let dir = folder.path().display();
    json(&format!("study new {dir} --template scales"));
    let path = folder.path().join("study.toml");
    let protocol = std::fs::read_to_string(&path).unwrap();
    std::fs::write(&path, protocol.replace("segments = 40", "segments = 4")).unwrap();
    let report = json(&format!("study simulate {dir} --participants 6 --seed 1"));
    for condition in ["flow", "control"] {
        assert_eq!(report["scales"]["enjoyment"]["summaries"][condition]["n"], 3);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_study_works_on_a_drive_that_cannot_sync_and_whose_locks_keep_readers_out() {
    let folder = tempfile::tempdir().unwrap();
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/network_drive.c");
    let mock = folder.path().join("mock.so");
    let mut compiler = std::process::Command::new("cc");
    compiler.args(["-shared", "-fPIC", source, "-ldl", "-o"]).arg(&mock);
    assert!(compiler.status().unwrap().success());
    let run = |arguments: &str| {
        let mut command = assert_cmd::cargo::cargo_bin_cmd!("hairpin");
        command.current_dir(folder.path()).env("LD_PRELOAD", &mock);
        let output = command.args(arguments.split_whitespace()).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let sheet = "participant,condition,question,value\nP1,linear,fun,4\n";
    std::fs::write(folder.path().join("in.csv"), sheet).unwrap();
    run("study new a --template adaptive");
    run("study new b --template adaptive");
    run("study import a in.csv");
    assert!(run("study merge b a").contains("Added 1"));
    run("study exclude a P1 --reason late");
    assert!(run("study merge b a").contains("extended 1"));
    run("study withdraw a P1");
    assert!(run("study merge b a").contains("erased 1"));
}
