//! Our own level file.

use std::path::Path;

use hairpin_generate::{Method, Options};
use hairpin_layout::ImportOptions;
use hairpin_levels::{Level, bundled_names};
use hairpin_store::StoreError;
use serde_json::{Value, json};

const SAMPLE: &str = include_str!("../samples/level-v1.json");

fn open_edited(edit: impl FnOnce(&mut Value)) -> Result<Level, StoreError> {
    let folder = tempfile::tempdir().unwrap();
    let mut level: Value = serde_json::from_str(SAMPLE).unwrap();
    edit(&mut level);
    let path = folder.path().join("edited.json");
    std::fs::write(&path, level.to_string()).unwrap();
    Level::open(&path, &ImportOptions::default())
}

#[test]
fn version_1_opens_whole() {
    let level = open_edited(|_| ()).unwrap();
    let stored = serde_json::from_str::<Value>(SAMPLE).unwrap();
    assert_eq!(serde_json::to_value(&level.circuit).unwrap(), stored["stretches"]);
    assert_eq!(serde_json::to_value(&level.genome).unwrap(), stored["genome"]);
    assert_eq!(
        (level.name.as_str(), level.seed, level.fault()),
        ("polar-1", Some(1), None)
    );
}

#[test]
fn every_kind_of_level_is_saved_exactly_and_its_genome_alone_gives_its_road() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("é x.JSON");
    for method in Method::ALL {
        let level = Level::generate(method, &Options::default(), 7).unwrap();
        level.save(&path).unwrap();
        assert_eq!(Level::open(&path, &ImportOptions::default()).unwrap(), level);
        let bare = open_edited(|file| {
            file["genome"] = json!(level.genome);
            file["stretches"] = Value::Null;
        });
        assert_eq!(bare.unwrap().circuit, level.circuit);
    }
}

#[test]
fn a_small_gap_is_closed_with_a_note_and_a_large_one_is_a_fault() {
    let lengthen = |by_m: f64| {
        let longer = |file: &mut Value| json!(file["stretches"][0]["length_m"].as_f64().unwrap() + by_m);
        open_edited(|file| file["stretches"][0]["length_m"] = longer(file)).unwrap()
    };
    assert!(lengthen(1.0).metrics().closed && lengthen(1.0).notes[0].contains("was closed"));
    assert!(!lengthen(40.0).metrics().closed && lengthen(40.0).fault().is_some());
}

#[test]
fn faults_name_the_file_and_the_cause() {
    let newer = open_edited(|file| file["version"] = json!(3)).unwrap_err();
    assert!(newer.is_newer_version() && newer.to_string().contains("level version 3"));
    let message = open_edited(|file| file["stretches"][2]["width_m"] = json!(-1))
        .unwrap_err()
        .to_string();
    assert!(
        ["edited.json", "stretch 3", "width_m"]
            .iter()
            .all(|word| message.contains(word)),
        "{message}"
    );
}

#[test]
fn every_level_in_the_folder_is_bundled_and_valid() {
    let files = Path::new("../../levels")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let count = files
        .filter(|path| path.extension().is_some_and(|extension| extension == "json"))
        .count();
    assert_eq!(bundled_names().count(), count);
    for name in bundled_names() {
        assert_eq!(
            Level::open(Path::new(name), &ImportOptions::default()).unwrap().fault(),
            None,
            "{name}"
        );
    }
}

#[test]
fn a_ribbon_keeps_its_obstacles_need_not_close_and_may_not_meet_itself() {
    let ribbon = |turn_m: f64, width_m: f64| {
        let straight = json!({"length_m": 100, "curvature_per_m": 0, "width_m": width_m, "obstacle": "centre"});
        let turn = json!({"length_m": turn_m, "curvature_per_m": 0.04, "width_m": width_m});
        let level = open_edited(|file| {
            file["wraps"] = json!(true);
            file["stretches"] = json!([straight, turn, straight]);
        });
        level.unwrap()
    };
    let level = ribbon(60.0, 10.0);
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(
        (
            level.fault(),
            level.metrics().crossings,
            level.circuit.blocks()[1].distance_m
        ),
        (None, 0, 210.0)
    );
    level.save(&folder.path().join("a.json")).unwrap();
    assert_eq!(
        Level::open(&folder.path().join("a.json"), &ImportOptions::default()).unwrap(),
        level
    );
    assert!(
        level
            .save(&folder.path().join("a.xml"))
            .unwrap_err()
            .to_string()
            .contains("only closed laps")
    );
    assert!(ribbon(118.0, 10.0).fault().unwrap().to_string().contains("crosses"));
    assert!(
        ribbon(60.0, 5.0)
            .fault()
            .unwrap()
            .to_string()
            .contains("an obstacle leaves 1.7 m")
    );
}

#[test]
fn pictures_and_models_are_written_only_with_the_scenery_feature() {
    let folder = tempfile::tempdir().unwrap();
    let level = open_edited(|_| ()).unwrap();
    for (file_name, signature) in [("a.svg", "<svg"), ("a.glb", "glTF")] {
        let path = folder.path().join(file_name);
        let saved = level.save(&path);
        if cfg!(feature = "scenery") {
            saved.unwrap();
            let bytes = std::fs::read(&path).unwrap();
            assert!(String::from_utf8_lossy(&bytes[..100]).contains(signature));
        } else {
            assert!(saved.unwrap_err().to_string().contains("`scenery` feature"));
            assert!(!path.exists());
        }
    }
}
