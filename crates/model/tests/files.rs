//! Driver files.

use std::path::Path;

use hairpin_drive::Model;
use hairpin_model::Persona;
use serde_json::Value;

#[test]
fn each_kind_of_version_1_driver_opens_whole() {
    let folder = tempfile::tempdir().unwrap();
    for kind in ["style", "network", "nearest"] {
        let (sample, copy) = (format!("tests/samples/{kind}-v1.json"), folder.path().join(kind));
        let read = |path: &Path| serde_json::from_slice::<Value>(&std::fs::read(path).unwrap()).unwrap();
        let stored = read(sample.as_ref());
        Persona::open(sample.as_ref()).unwrap().save(&copy, stored["made_by"].as_str().unwrap()).unwrap();
        assert_eq!(read(&copy), stored);
    }
    assert!(matches!(Persona::open("neural".as_ref()).unwrap().model, Model::Network(_)));
}

#[test]
fn a_newer_or_absurd_driver_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let (path, sample) = (folder.path().join("me.json"), include_str!("samples/style-v1.json"));
    for (old, new, words) in [
        ("\"version\": 1", "\"version\": 2", "driver version 2"),
        ("\"reaction_s\": ", "\"reaction_s\": 1e9, \"x\": ", "unknown field `x`"),
        ("\"reaction_s\": 0", "\"reaction_s\": 1000", "`reaction_s` is 1000"),
        ("hairpin-driver", "hairpin-level", "not a Hairpin driver"),
    ] {
        std::fs::write(&path, sample.replace(old, new)).unwrap();
        let message = Persona::open(&path).unwrap_err().to_string();
        assert!(message.contains("me.json") && message.contains(words), "{message}");
    }
}
