use std::collections::HashSet;

use bevy::asset::RenderAssetUsages;
use bevy::image::{CompressedImageFormats, Image, ImageSampler, ImageType};
use hairpin_race::{Entry, Step, read_recording};

use crate::desktop::Desktop;
use crate::{assert_refused, hairpin};

pub fn steps(path: &std::path::Path) -> Vec<Step> {
    let entries = read_recording(path).unwrap().into_iter();
    entries
        .filter_map(|entry| {
            if let Entry::Step(step) = entry {
                Some(step)
            } else {
                None
            }
        })
        .collect()
}

#[test]
fn real_keys_drive_and_steer_the_car_in_the_real_window() {
    for (keys, side) in [("Up Left", 1.0), ("w d", -1.0)] {
        let mut desktop = Desktop::new();
        desktop.open(
            "play --seed 1 --quality low --window 480x270 --record run.jsonl --screenshot end.png --after 3",
            "(countdown|race)",
        );
        desktop.xdotool(&format!("keydown {keys}"));
        desktop.wait_for_exit();
        let steps = steps(&desktop.path("run.jsonl"));
        assert_eq!(steps.len(), 3 * 120);
        assert!(
            steps
                .iter()
                .any(|step| step.speed_mps > 3.0 && f64::from(step.controls.steer) == side)
        );
        assert!(
            steps
                .iter()
                .any(|step| step.lateral_m * side > 1.5 && step.heading_deg * side > 20.0)
        );
        assert!(
            hairpin(&format!("replay {}", desktop.path("run.jsonl").display()))
                .status
                .success()
        );
    }
}

#[test]
fn the_window_runs_the_same_race_as_simulate_and_draws_it() {
    let desktop = Desktop::new();
    let race = "--rule linear --driver novice --seed 4 --segments 8";
    for command in [
        format!("play {race} --record played.jsonl --window 640x360 --screenshot shot.png --after 15"),
        format!("simulate {race} --record simulated.jsonl"),
    ] {
        let output = desktop.command(&command).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    assert_eq!(
        steps(&desktop.path("played.jsonl")),
        steps(&desktop.path("simulated.jsonl"))[..15 * 120]
    );
    assert_shows_the_car(&desktop.path("shot.png"));
}

/// For a screenshot of 640x360 from the chase camera.
pub fn assert_shows_the_car(path: &std::path::Path) {
    let png = std::fs::read(path).unwrap();
    let image = Image::from_buffer(
        &png,
        ImageType::Extension("png"),
        CompressedImageFormats::NONE,
        true,
        ImageSampler::Default,
        RenderAssetUsages::MAIN_WORLD,
    );
    let image = image.unwrap().try_into_dynamic().unwrap().to_rgb8();
    assert_eq!(image.dimensions(), (640, 360));
    let middle: Vec<[u8; 3]> = (200..300)
        .flat_map(|y| (270..370).map(move |x| (x, y)))
        .map(|(x, y)| image[(x, y)].0)
        .collect();
    assert!(
        middle.iter().filter(|[red, _, blue]| *red > 140 && *blue < 90).count() > 300,
        "the car is not in the middle"
    );
    assert!(
        middle.iter().collect::<HashSet<_>>().len() > 100,
        "the picture is blank"
    );
}

#[test]
fn no_display_and_no_adapter_get_plain_messages() {
    let desktop = Desktop::new();
    assert_refused(
        &desktop.command("play").env_remove("DISPLAY").output().unwrap(),
        1,
        &["no display"],
    );
    let dead = desktop.path("no-such-socket");
    assert_refused(
        &desktop.command("play").env("WAYLAND_DISPLAY", &dead).output().unwrap(),
        1,
        &["no display"],
    );
    let mut blind = desktop.command("play");
    blind
        .env("VK_ICD_FILENAMES", &dead)
        .env("VK_DRIVER_FILES", &dead)
        .env("WGPU_BACKEND", "vulkan");
    assert_refused(
        &blind.output().unwrap(),
        1,
        &["no graphics adapter", "mesa-vulkan-drivers"],
    );
}
