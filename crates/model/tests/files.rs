//! Driver files.

use std::path::Path;

use hairpin_drive::{Model, Preset};
use hairpin_model::Persona;
use serde_json::Value;

#[test]
fn each_kind_of_driver_opens_whole() {
    let folder = tempfile::tempdir().unwrap();
    for kind in ["style-v1", "network-v1", "nearest-v1", "keys-v2", "preset-v2"] {
        let sample = format!("tests/samples/{kind}.json");
        let copy = folder.path().join(kind);
        let read = |path: &Path| serde_json::from_slice::<Value>(&std::fs::read(path).unwrap()).unwrap();
        let stored = read(sample.as_ref());
        Persona::open(sample.as_ref())
            .unwrap()
            .save(&copy, stored["made_by"].as_str().unwrap())
            .unwrap();
        assert_eq!(read(&copy), stored);
    }
    assert!(matches!(
        Persona::open("neural".as_ref()).unwrap().model,
        Model::Network(_)
    ));
}

#[test]
fn every_preset_opens_by_name_and_drives_the_same_once_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("copy.json");
    let refusal = Persona::open("nobody".as_ref()).unwrap_err().to_string();
    for &preset in Preset::EVERY {
        assert!(refusal.contains(preset.name()), "{refusal}");
        assert_eq!(serde_json::to_value(preset).unwrap(), preset.name());
        let persona = Persona::open(preset.name().as_ref()).unwrap();
        persona.save(&path, "a test").unwrap();
        let copy = Persona::open(&path).unwrap().model;
        assert_eq!(
            (copy.style(), copy.technique()),
            (preset.style(), persona.model.technique())
        );
    }
}

#[test]
fn a_newer_or_absurd_driver_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("me.json");
    let sample = include_str!("samples/style-v1.json");
    for (old, new, words) in [
        ("\"version\": 1", "\"version\": 3", "driver version 3"),
        ("\"reaction_s\": ", "\"reaction_s\": 1e9, \"x\": ", "unknown field `x`"),
        ("\"reaction_s\": 0", "\"reaction_s\": 1000", "`reaction_s` is 1000"),
        ("hairpin-driver", "hairpin-level", "not a Hairpin driver"),
    ] {
        std::fs::write(&path, sample.replace(old, new)).unwrap();
        let message = Persona::open(&path).unwrap_err().to_string();
        assert!(message.contains("me.json") && message.contains(words), "{message}");
    }
}
