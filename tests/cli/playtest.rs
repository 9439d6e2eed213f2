//! A circuit in the real window.

use hairpin_race::{Entry, read_recording};

use crate::desktop::{Desktop, wait_until};

/// A ring so small and wide that the automatic throttle laps it along the wall.
fn ring(radius_m: f64) -> String {
    let stretch = serde_json::json!({
        "length_m": std::f64::consts::TAU * radius_m, "curvature_per_m": 1.0 / radius_m, "width_m": 8.0
    });
    format!(r#"{{"format": "hairpin-level", "version": 1, "name": "Ring", "stretches": [{stretch}]}}"#)
}

fn logbook(desktop: &Desktop) -> serde_json::Value {
    let folder = desktop.path("home/logbooks").read_dir().ok().and_then(|mut folders| folders.next());
    folder.map_or_else(Default::default, |folder| {
        desktop.stored(&format!("logbooks/{}/logbook.json", folder.unwrap().file_name().display()))
    })
}

#[test]
fn an_edited_level_reloads_and_a_lap_leaves_a_ghost_a_rating_and_a_note() {
    let mut desktop = Desktop::new();
    desktop.store("settings.json", r#"{"version": 1, "quality": "low", "auto_throttle": true}"#);
    std::fs::write(desktop.path("ring.json"), ring(300.0)).unwrap();
    desktop.open("play ring.json --laps 1 --rivals 1 --window 480x270 --record run.jsonl", "(countdown|race)");
    desktop.wait_for("race");
    desktop.press("Escape", "paused");
    std::fs::write(desktop.path("ring.json"), ring(24.0)).unwrap();
    desktop.wait_for("results");
    desktop.press("Down Right Right Down Return", "typing");
    desktop.press("o k Return", "results");
    wait_until("the note is saved", || logbook(&desktop)["note"] == "ok");
    desktop.press("Escape", "menu");
    desktop.xdotool("key Up Return");
    desktop.wait_for_exit();

    let logbook = logbook(&desktop);
    assert!(logbook["rating"] == 2 && logbook["ghost"].as_array().unwrap().len() > 50);
    let entries = read_recording(&desktop.path("run.jsonl")).unwrap();
    let last =
        entries.iter().rev().find_map(|entry| if let Entry::Heat { heat, .. } = entry { Some(heat) } else { None });
    assert!((last.unwrap().circuit.min_radius_m() - 24.0).abs() < 1e-9);
}

#[test]
fn a_new_random_circuit_is_saved_and_raced_from_the_menu() {
    let mut desktop = Desktop::new();
    desktop.store("settings.json", r#"{"version": 1, "quality": "low"}"#);
    desktop.open("--json", "menu");
    desktop.xdotool("search --name Hairpin: windowsize --sync 640 360 sleep 1");
    desktop.press("Down Down Down Return", "circuits");
    desktop.press("Up Return Return", "countdown");
    desktop.press("Escape", "paused");
    desktop.press("Up Return", "menu");
    desktop.xdotool("key Up Return");
    let last: serde_json::Value = serde_json::from_slice(&desktop.wait_for_exit().stdout).unwrap();
    assert_eq!((&last["mode"], &last["position"]), (&"circuit".into(), &6.into()));
    assert_eq!(desktop.path("home/circuits").read_dir().unwrap().count(), 1);
}
