//! The built binary, end to end.

mod challenges;
mod circuits;
mod compare;
#[cfg(feature = "game")]
mod desktop;
#[cfg(feature = "game")]
mod devices;
mod elites;
mod evolve;
mod experiment;
mod features;
mod installed;
#[path = "../../crates/layout/tests/layout/invented.rs"]
mod invented;
#[cfg(feature = "game")]
mod kiosk;
#[cfg(feature = "game")]
mod menus;
mod overtakes;
mod overwriting;
mod personal;
mod simulate;
mod study;
#[cfg(feature = "game")]
mod window;

use std::process::Output;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

fn hairpin(arguments: &str) -> Output {
    cargo_bin_cmd!("hairpin")
        .args(arguments.split_whitespace())
        .output()
        .unwrap()
}

fn json(arguments: &str) -> Value {
    let output = hairpin(&format!("{arguments} --json"));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn assert_refused(output: &Output, status: i32, words: &[&str]) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{message}");
    assert!(
        words.iter().all(|word| message.contains(word)) && !message.contains("panicked"),
        "{message}"
    );
}
