//! The real window on an unkind machine: no Vulkan, a screen saver, and being told to stop or killed.

use std::process::Command;

use crate::desktop::{Desktop, wait_until};
use crate::window::{assert_shows_the_car, steps};
use crate::{hairpin, json};

const SMALL: &str = "--quality low --window 480x270";

#[test]
fn with_no_vulkan_the_game_draws_with_opengl() {
    let desktop = Desktop::new();
    let dead = desktop.path("no-such-driver");
    let mut command = desktop.command("play --driver novice --seed 4 --window 640x360 --screenshot shot.png --after 5");
    let output = command
        .env("VK_ICD_FILENAMES", &dead)
        .env("VK_DRIVER_FILES", &dead)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_shows_the_car(&desktop.path("shot.png"));
}

#[test]
fn software_rendering_is_explained_and_the_first_quality_is_measured() {
    let mut desktop = Desktop::new();
    desktop.open("play --window 480x270", "(countdown|race)");
    wait_until("a quality is saved", || {
        desktop.stored("settings.json")["quality"] == "low"
    });
    desktop.terminate();
    assert!(String::from_utf8_lossy(&desktop.wait_for_exit().stderr).contains("the processor is drawing"));
}

#[test]
fn sigterm_keeps_the_recording_and_sigkill_its_whole_part_and_the_level() {
    for is_killed in [false, true] {
        let mut desktop = Desktop::new();
        desktop.open(&format!("play {SMALL} --record run.jsonl"), "(countdown|race)");
        desktop.xdotool("keydown Up");
        wait_until("the level is saved", || {
            desktop.stored("profiles.json")["profiles"][0]["skill"].is_number()
        });
        if is_killed {
            desktop.kill();
            let partial = desktop.path("run.jsonl.partial");
            let replayed = hairpin(&format!("replay {}", partial.display()));
            assert!(replayed.status.success() && String::from_utf8_lossy(&replayed.stderr).contains("cut off"));
        } else {
            desktop.terminate();
            desktop.wait_for_exit();
            assert!(steps(&desktop.path("run.jsonl")).len() > 240);
            let replayed = json(&format!("replay {}", desktop.path("run.jsonl").display()));
            assert_eq!(replayed["runs"][0]["max_deviation_m"], 0.0);
        }
    }
}

#[test]
fn the_screen_saver_is_held_off_in_a_race_and_only_there() {
    let mut desktop = Desktop::new();
    desktop.open(&format!("play {SMALL}"), "(countdown|race)");
    let idle_ms = || -> u32 {
        let output = Command::new("xprintidle").env("DISPLAY", desktop.display()).output();
        String::from_utf8(output.expect("scripts/test installs xprintidle").stdout)
            .unwrap()
            .trim()
            .parse()
            .unwrap()
    };
    let mut before_ms = idle_ms();
    wait_until("the idle time starts again with no input", || {
        let now_ms = idle_ms();
        now_ms < std::mem::replace(&mut before_ms, now_ms)
    });
    desktop.press("Escape", "paused");
    wait_until("the idle time runs on in a pause", || idle_ms() > 3000);
}
