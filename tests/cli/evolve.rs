//! `evolve ga` and `evolve pareto`, and how a search is stopped and resumed.

use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::{assert_refused, hairpin, json};

/// Starts a search, and returns once it has written its first checkpoint.
fn start(command: &str, out: &Path) -> Child {
    start_with(Command::new(env!("CARGO_BIN_EXE_hairpin")), command, out)
}

fn start_with(mut program: Command, command: &str, out: &Path) -> Child {
    let mut child = program
        .args(command.split_whitespace())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    while !out.join("checkpoint.json").exists() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(2));
    }
    child
}

#[test]
fn every_search_delivers_levels_that_measure_as_it_says() {
    for search in ["ga --objective curvature", "ga --objective speed", "pareto"] {
        let folder = tempfile::tempdir().unwrap();
        let out = folder.path().join("run");
        let bounds = "--min-length 900 --max-length 1400 --width 9 --min-radius 18 --elevation 10";
        let outcome = json(&format!(
            "evolve {search} --points 5 --generations 20 {bounds} --seed 3 --out {}",
            out.display()
        ));
        assert_eq!(outcome["evaluations"], 21 * 50);
        let best = &outcome["tracks"][0];
        assert!(
            best["fitness"].as_f64().unwrap() > 2.0 && best["speed_entropy"].as_f64().unwrap() > 1.0,
            "{best}"
        );
        let info = json(&format!(
            "track info {}",
            out.join(best["file"].as_str().unwrap()).display()
        ));
        assert_eq!(info["curvature_entropy"], best["curvature_entropy"]);
        assert!(info["fault"].is_null());
        assert_eq!(info["min_width_m"], 9.0);
        assert!(info["min_radius_m"].as_f64().unwrap() >= 18.0);
        assert!((900.0..=1400.0).contains(&info["length_m"].as_f64().unwrap()));
        assert!(out.join("report.html").is_file() && out.join("history.csv").is_file());
    }
}

#[test]
fn a_killed_run_resumes_with_its_stored_seed_and_refuses_other_settings() {
    let whole = tempfile::tempdir().unwrap();
    let killed = tempfile::tempdir().unwrap();
    let command = |out: &Path| format!("evolve pareto --points 6 --generations 60 --out {}", out.display());
    let expected = json(&format!("{} --seed 5 --threads 2", command(whole.path())));
    let mut child = start(&format!("{} --seed 5", command(killed.path())), killed.path());
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(json(&format!("{} --threads 1", command(killed.path()))), expected);
    let other = hairpin(&format!("{} --seed 6 --width 10", command(killed.path())));
    assert_refused(&other, 1, &["other settings", "seed is 5 there and 6 here", "width_m"]);
}

#[cfg(unix)]
fn send(signal: &str, child: &Child) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -{signal} {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
}

#[cfg(unix)]
#[test]
fn ctrl_c_and_sigterm_say_how_to_go_on() {
    for signal in ["INT", "TERM"] {
        let folder = tempfile::tempdir().unwrap();
        let command = format!("evolve pareto --generations 100000 --out {}", folder.path().display());
        let child = start(&command, folder.path());
        send(signal, &child);
        assert_refused(
            &child.wait_with_output().unwrap(),
            1,
            &["seed ", "the same command resumes"],
        );
    }
}

#[cfg(unix)]
#[test]
fn a_run_under_nohup_outlives_its_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let mut nohup = Command::new("nohup");
    nohup.arg(env!("CARGO_BIN_EXE_hairpin"));
    let command = format!(
        "evolve pareto --points 6 --generations 60 --seed 5 --out {}",
        folder.path().display()
    );
    let child = start_with(nohup, &command, folder.path());
    send("HUP", &child);
    assert!(child.wait_with_output().unwrap().status.success());
}

#[test]
fn bad_settings_are_refused_before_anything_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("run");
    let evolve = |arguments: &str| hairpin(&format!("evolve {arguments} --out {}", out.display()));
    assert_refused(&evolve("ga"), 2, &["--objective"]);
    assert_refused(&evolve("ga --objective fun"), 2, &["curvature", "speed"]);
    assert_refused(&evolve("pareto --points 2"), 1, &["number of points"]);
    assert_refused(
        &evolve("pareto --min-length 2000 --max-length 1000"),
        1,
        &["greatest length"],
    );
    assert!(!out.exists());
}
