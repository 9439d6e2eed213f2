//! The menus in the real window, with real keys and a real mouse. The game's own tests walk all of them with none.

use crate::desktop::{Desktop, wait_until};

#[test]
fn a_slow_click_and_real_keys_lead_through_settings_a_race_and_its_results() {
    let mut desktop = Desktop::new();
    desktop.store("settings.json", r#"{"version": 1, "quality": "low"}"#);
    desktop.open("--json", "menu");
    desktop.xdotool("search --name Hairpin: windowsize --sync 640 360 sleep 1");
    desktop.press("Up Up Return", "settings");
    desktop.click_slowly(200, 165);
    wait_until("a slow click switches ABS off", || {
        desktop.stored("settings.json")["assists"]["abs"] == false
    });
    desktop.press("Escape", "menu");
    desktop.click(200, 170);
    desktop.wait_for("race");
    // Losing the focus pauses.
    desktop.xdotool("search --maxdepth 0 --name ^$ windowfocus");
    desktop.wait_for("paused");
    desktop.xdotool("search --name Hairpin: windowfocus --sync sleep 0.3");
    desktop.press("Up Up Return", "results");
    desktop.press("Escape", "menu");
    desktop.xdotool("key Up Return");

    let last: serde_json::Value = serde_json::from_slice(&desktop.wait_for_exit().stdout).unwrap();
    assert_eq!(last["mode"], "sprint");
    let log = std::fs::read_to_string(desktop.path("home/hairpin.log")).unwrap();
    assert!(log.contains("beginning a race: Sprint"), "{log}");
}
