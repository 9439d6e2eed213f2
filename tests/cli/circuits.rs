//! `track` and `race`, on generated circuits, TORCS's own tracks and imported ones.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::{assert_refused, hairpin, invented, json};

fn files(folder: &Path) -> Vec<PathBuf> {
    folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn assert_lapped(track: &Path) {
    let car = &json(&format!("race {} --laps 1 --seed 1", track.display()))["cars"][0];
    assert_eq!(car["laps"], 1, "{}", track.display());
    assert_eq!(car["resets"], 0, "{}", track.display());
}

#[test]
fn a_seed_gives_the_same_circuits_on_any_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    let made = [1, 2].map(|threads| {
        let out = folder.path().join(threads.to_string());
        json(&format!(
            "track generate --method hull --count 6 --seed 3 --threads {threads} --out {}",
            out.display()
        ));
        (3..9)
            .map(|seed| std::fs::read(out.join(format!("hull-{seed}.json"))).unwrap())
            .collect::<Vec<_>>()
    });
    assert!(made[0] == made[1] && made[0][0] != made[0][1]);
}

#[test]
fn generating_again_replaces_a_circuit_but_not_one_that_was_edited() {
    let folder = tempfile::tempdir().unwrap();
    for method in ["hull", "voronoi", "perlin", "polar"] {
        let file = folder.path().join(format!("{method}-1.json"));
        let command = format!(
            "track generate --method {method} --seed 1 --out {}",
            folder.path().display()
        );
        json(&format!("{command} --elevation 12 --banking 4"));
        assert_eq!(json(&format!("{command} --width 14"))["tracks"][0]["min_width_m"], 14.0);
        let mut level: serde_json::Value = serde_json::from_slice(&std::fs::read(&file).unwrap()).unwrap();
        level["stretches"][0]["width_m"] = 13.5.into();
        std::fs::write(&file, level.to_string()).unwrap();
        assert_refused(&hairpin(&command), 1, &[&format!("{method}-1.json"), "edited"]);
        assert_eq!(std::fs::read_to_string(&file).unwrap(), level.to_string());
    }
}

#[test]
fn a_circuit_keeps_its_length_through_every_format_that_is_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().display();
    let made = json(&format!(
        "track generate --method voronoi --seed 1 --elevation 10 --out {out}"
    ));
    let length_m = made["tracks"][0]["length_m"].as_f64().unwrap();
    for extension in ["json", "xml", "csv"] {
        json(&format!("track convert {out}/voronoi-1.json {out}/copy.{extension}"));
        let info = json(&format!("track info {out}/copy.{extension}"));
        assert!(
            (info["length_m"].as_f64().unwrap() / length_m - 1.0).abs() < 0.002,
            "{info}"
        );
        assert_eq!(info["closed"], true);
        assert_eq!(info["crossings"], 0);
    }
    for (extension, start) in [("svg", "<svg"), ("glb", "glTF")] {
        json(&format!("track convert {out}/voronoi-1.json {out}/copy.{extension}"));
        let bytes = std::fs::read(folder.path().join(format!("copy.{extension}"))).unwrap();
        assert!(String::from_utf8_lossy(&bytes[..100]).contains(start));
    }
    assert_refused(
        &hairpin(&format!("track convert {out}/voronoi-1.json {out}/copy.obj")),
        1,
        &["copy.obj", ".glb"],
    );
}

#[test]
fn a_race_reports_every_car_and_its_recording_replays() {
    let folder = tempfile::tempdir().unwrap();
    let recording = folder.path().join("race.jsonl");
    let level = "crates/levels/tests/samples/level-v1.json";
    let race = json(&format!(
        "race {level} --cars 4 --laps 2 --seed 2 --record {}",
        recording.display()
    ));
    let cars = race["cars"].as_array().unwrap();
    assert!(cars.len() == 4 && cars.iter().all(|car| car["laps"] == 2));
    assert!((1.0..4.0).contains(&race["speed_entropy"].as_f64().unwrap()));
    assert_eq!(
        json(&format!("replay {}", recording.display()))["runs"][0]["max_deviation_m"],
        0.0
    );

    let brief = json(&format!("race {level} --cars 2 --seconds 5 --seed 2"));
    assert!(brief["speed_entropy"].is_null() && (brief["simulated_car_s"].as_f64().unwrap() - 10.0).abs() < 1e-9);
    assert_refused(&hairpin("race nowhere"), 1, &["nowhere", "no such file or level"]);
}

#[test]
fn fast_physics_predicts_the_lap_times_of_full_physics() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().display();
    for method in ["hull", "voronoi", "perlin", "polar"] {
        json(&format!(
            "track generate --method {method} --count 3 --seed 900 --elevation 15 --banking 6 --out {out}"
        ));
    }
    let error = |track: &PathBuf| {
        let [fast, full] = ["fast", "full"].map(|physics| {
            json(&format!(
                "race {} --laps 2 --seed 1 --physics {physics}",
                track.display()
            ))["cars"][0]["best_lap_s"]
                .as_f64()
        });
        (fast.unwrap() / full.unwrap() - 1.0).abs()
    };
    let mut errors: Vec<f64> = files(folder.path()).par_iter().map(error).collect();
    errors.sort_by(f64::total_cmp);
    assert!(errors[6] < 0.006 && errors[11] < 0.02, "{errors:?}");
    assert_refused(
        &hairpin("race quarry --physics fast --car cuboid"),
        2,
        &["--physics full"],
    );
}

#[test]
fn the_expert_laps_every_bundled_level() {
    let names: Vec<&str> = hairpin_levels::bundled_names().collect();
    assert!(names.len() >= 12);
    names.par_iter().for_each(|name| assert_lapped(Path::new(name)));
}

#[test]
fn the_expert_laps_every_track_of_torcs() {
    let folders = files(Path::new("/usr/share/games/torcs/tracks"))
        .into_iter()
        .flat_map(|category| files(&category));
    let tracks: Vec<PathBuf> = folders
        .map(|folder| folder.join(folder.file_name().unwrap()).with_extension("xml"))
        .collect();
    assert_eq!(tracks.len(), 38, "scripts/test installs torcs-data");
    tracks.par_iter().for_each(|track| assert_lapped(track));
}

#[test]
fn the_expert_laps_circuits_that_were_imported_from_points() {
    let folder = tempfile::tempdir().unwrap();
    for file in invented::full_size() {
        let path = folder.path().join(file.name);
        std::fs::write(&path, &file.text).unwrap();
        let info = json(&format!("track info {}", path.display()));
        assert!(
            (info["length_m"].as_f64().unwrap() / file.length_m - 1.0).abs() < 0.002,
            "{info}"
        );
        assert_eq!(info["crossings"], file.crossings);
        assert_lapped(&path);
    }
    for file in invented::models() {
        let path = folder.path().join(file.name);
        std::fs::write(&path, &file.text).unwrap();
        assert_refused(&hairpin(&format!("race {}", path.display())), 1, &["--scale"]);
    }
}

#[test]
fn info_measures_the_hills_and_banking_that_were_asked_for() {
    let folder = tempfile::tempdir().unwrap();
    let command = "track generate --method perlin --seed 1 --elevation 20 --banking 5 --out";
    json(&format!("{command} {}", folder.path().display()));
    let info = json(&format!("track info {}/perlin-1.json", folder.path().display()));
    let [elevation_m, banking_deg] = ["elevation_m", "max_banking_deg"].map(|key| info[key].as_f64().unwrap());
    assert!(
        (elevation_m - 20.0).abs() < 0.5 && (2.5..=5.0).contains(&banking_deg),
        "{info}"
    );
}

#[test]
fn an_open_road_needs_its_flag_and_is_then_raced_once_in_either_direction() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("stage.csv");
    let rows: String = (0..60)
        .map(|step| format!("{},{}\n", 10 * step, step * step / 20))
        .collect();
    std::fs::write(&path, format!("x,y\n{rows}")).unwrap();
    let path = path.display();
    assert_refused(&hairpin(&format!("race {path}")), 1, &["stage.csv", "--open"]);
    assert_refused(&hairpin(&format!("race {path} --open --close")), 2, &["--close"]);
    for flags in ["--open", "--open --reverse --lap-length 900 --axes z-up --pick 1"] {
        let car = &json(&format!("race {path} {flags} --seed 1"))["cars"][0];
        assert!(car["laps"] == 1 && car["resets"] == 0, "{car}");
    }
}
