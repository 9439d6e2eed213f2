//! What a binary offers with no checkout beside it.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

use crate::{hairpin, json};

#[test]
fn from_an_empty_folder_it_lists_levels_that_it_can_open() {
    let empty = tempfile::tempdir().unwrap();
    let mut list = cargo_bin_cmd!("hairpin");
    list.current_dir(empty.path())
        .env("HAIRPIN_HOME", empty.path())
        .args(["track", "list", "--json"]);
    let list: Value = serde_json::from_slice(&list.output().unwrap().stdout).unwrap();
    let levels = list["tracks"].as_array().unwrap();
    assert!(levels.len() >= 12);
    for level in levels {
        assert_eq!(
            json(&format!("track info {}", level["name"].as_str().unwrap()))["length_m"],
            level["length_m"]
        );
    }
}

#[test]
fn completions_know_the_flags_of_the_deepest_commands() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = String::from_utf8(hairpin(&format!("completions {shell}")).stdout).unwrap();
        assert!(script.contains("progress-only") && script.contains("shards"), "{shell}");
    }
}
