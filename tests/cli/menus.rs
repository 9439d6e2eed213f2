//! The game's screens, walked with real keys and a real mouse.

use hairpin_adapt::{Challenge, Rule};
use hairpin_race::{Entry, Setup, read_recording};

use crate::desktop::{Desktop, wait_until};
use crate::window::steps;

const QUICK: &str = r#"{"version": 1, "quality": "low"}"#;
const SMALL: &str = "--quality low --window 640x360";

fn runs(desktop: &Desktop) -> Vec<Setup> {
    let entries = read_recording(&desktop.path("run.jsonl")).unwrap().into_iter();
    entries.filter_map(|entry| if let Entry::Run { setup, .. } = entry { Some(*setup) } else { None }).collect()
}

fn open_menu(desktop: &mut Desktop) {
    desktop.open("--json", "menu");
    desktop.xdotool("search --name Hairpin: windowsize --sync 640 360 sleep 1");
}

#[test]
fn menu_race_pause_results_and_restart_with_a_typed_seed_and_name() {
    let mut desktop = Desktop::new();
    desktop.store("settings.json", QUICK);
    open_menu(&mut desktop);
    desktop.press("Up Up Up Return", "players");
    desktop.press("Down Return", "typing");
    desktop.press("Z o x BackSpace e Return", "players");
    desktop.press("Escape", "menu");
    desktop.press("Up Return", "typing");
    desktop.press("4 2 Return", "menu");
    desktop.click(200, 170);
    desktop.wait_for("countdown");
    desktop.xdotool("keydown Up");
    desktop.wait_for("race");
    desktop.press("Escape", "paused");
    desktop.xdotool("keyup Up");
    desktop.press("Escape", "race");
    desktop.press("BackSpace", "countdown");
    desktop.press("Escape", "paused");
    desktop.press("Up Up Return", "results");
    desktop.press("Return", "countdown");
    desktop.press("Escape", "paused");
    desktop.press("Up Return", "menu");
    desktop.xdotool("key Up Return");

    let last: serde_json::Value = serde_json::from_slice(&desktop.wait_for_exit().stdout).unwrap();
    assert_eq!((&last["mode"], &last["seed"]), (&"sprint".into(), &42.into()));
    let profiles = desktop.stored("profiles.json");
    assert_eq!((&profiles["current"], &profiles["profiles"][1]["name"]), (&1.into(), &"Zoe".into()));
}

#[test]
fn a_rule_and_car_chosen_in_the_menu_are_raced_and_remembered() {
    let mut desktop = Desktop::new();
    desktop.store("settings.json", QUICK);
    open_menu(&mut desktop);
    desktop.press("Up Up Up Up Up Return", "road.and.car");
    desktop.press("Right Down Down Right Escape", "menu");
    desktop.click(200, 170);
    desktop.wait_for("countdown");
    desktop.terminate();
    desktop.wait_for_exit();
    let settings = desktop.stored("settings.json");
    assert_eq!([&settings["rule"], &settings["car"]], ["linear", "cuboid"]);

    desktop.store("settings.json", r#"{"version": 2, "quality": "low", "rule": "linear"}"#);
    open_menu(&mut desktop);
    desktop.press("Return", "countdown");
    desktop.xdotool("keydown Up");
    // Only Bird's rules leave `parameters` in a level.
    wait_until("the level is saved", || {
        desktop.stored("profiles.json")["profiles"][0]["level"]["parameters"].is_object()
    });
}

#[test]
fn a_pause_ends_in_a_countdown_and_a_long_run_restarts_only_on_a_held_key() {
    let mut desktop = Desktop::new();
    desktop.open("play --quality low --window 320x180 --record run.jsonl", "(countdown|race)");
    let recorded = || std::fs::read_to_string(desktop.path("run.jsonl.partial")).unwrap_or_default();
    wait_until("the run is worth keeping", || recorded().contains(r#""time_s":21.0,"#));
    desktop.press("BackSpace Escape", "paused");
    desktop.press("Escape", "countdown");
    desktop.wait_for("race");
    assert_eq!(recorded().matches(r#"{"run":"#).count(), 1);
    desktop.xdotool("keydown BackSpace");
    wait_until("a second run begins", || recorded().matches(r#"{"run":"#).count() == 2);
}

#[test]
fn settings_and_a_rebound_key_apply_at_once_and_survive_a_restart() {
    let mut desktop = Desktop::new();
    desktop.store("settings.json", QUICK);
    open_menu(&mut desktop);
    desktop.press("Up Up Return", "settings");
    desktop.click_slowly(200, 165);
    wait_until("a slow click switches ABS off", || desktop.stored("settings.json")["assists"]["abs"] == false);
    desktop.press("Tab Down Down Right Tab Tab Return i Escape", "menu");
    desktop.xdotool("key Down Return");
    desktop.wait_for_exit();
    assert_eq!(desktop.stored("settings.json")["units"], "imperial");

    desktop.open(&format!("play {SMALL} --record run.jsonl --screenshot end.png --after 2"), "(countdown|race)");
    desktop.xdotool("keydown i");
    desktop.wait_for_exit();
    assert!(steps(&desktop.path("run.jsonl")).last().unwrap().speed_mps > 3.0);
    let entries = read_recording(&desktop.path("run.jsonl")).unwrap();
    assert!(matches!(entries[1], Entry::Assists(assists) if !assists.abs && assists.traction));
}

#[test]
fn a_finished_sprint_leaves_a_level_that_the_next_race_starts_from() {
    let mut desktop = Desktop::new();
    desktop.store("settings.json", r#"{"version": 1, "auto_throttle": true, "challenge": "intense"}"#);
    desktop.open(&format!("play {SMALL} --segments 1 --record run.jsonl"), "(countdown|race)");
    desktop.wait_for("results");
    desktop.press("Return", "countdown");
    desktop.wait_for("race");
    // Losing the focus pauses.
    desktop.xdotool("search --maxdepth 0 --name ^$ windowfocus");
    desktop.wait_for("paused");
    desktop.xdotool("search --name Hairpin: windowfocus --sync sleep 0.3");
    desktop.press("Up Return", "menu");
    desktop.xdotool("key Up Return");
    desktop.wait_for_exit();

    let [first, second] = &runs(&desktop)[..] else { panic!("there must be two races") };
    assert_eq!((first.rule, first.challenge), (Rule::Flow, Challenge::Intense));
    assert!(first.level == Default::default() && second.level != first.level);
    assert!(desktop.stored("profiles.json")["profiles"][0]["skill"].is_number());
}

#[test]
fn damaged_settings_are_set_aside_with_a_message() {
    let desktop = Desktop::new();
    desktop.store("settings.json", &QUICK[..20]);
    let output = desktop.command(&format!("play {SMALL} --screenshot shot.png")).output().unwrap();
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains("settings.damaged-1.json"));
    assert_eq!(std::fs::read_to_string(desktop.path("home/settings.damaged-1.json")).unwrap(), QUICK[..20]);
}
