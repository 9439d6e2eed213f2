use std::fs;
use std::io::Write;

use tempfile::{TempDir, tempdir};
use zip::write::SimpleFileOptions;

use super::*;
use crate::game::platform::jobs::{Progress, Work};

const PROFILES: &str = include_str!("../../../crates/career/tests/samples/profiles-v3.json");
const LOGBOOK: &str = include_str!("../../../crates/career/tests/samples/logbook-v3.json");
const SETTINGS: &str = include_str!("../../../tests/samples/settings-v3.json");
const MEADOW: &str = include_str!("../../../levels/meadow.json");
const LOGBOOK_FILE: &str = "logbooks/04ad9a48ce763c27/logbook.json";

fn finish<W: Work>(mut work: W) -> Result<W> {
    while let Progress::Working(_) = work.step()? {}
    Ok(work)
}

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn import_archive(files: &[(&str, &str)], home: &Path) -> String {
    let scratch = tempdir().unwrap();
    let path = scratch.path().join("Data.ZIP");
    let mut archive = zip::ZipWriter::new(fs::File::create(&path).unwrap());
    for (name, text) in files {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap();
    finish(Import::new(&path, &Storage::in_folder(home))).unwrap().report()
}

fn json(path: &Path) -> serde_json::Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

#[test]
fn all_that_is_exported_arrives_and_a_second_import_changes_nothing() {
    let files = [
        ("profiles.json", PROFILES),
        (LOGBOOK_FILE, LOGBOOK),
        ("circuits/é.json", MEADOW),
    ];
    let from = folder_with(&[&files[..], &[("settings.json", SETTINGS), ("hairpin.log", "private")]].concat());
    let export = finish(Export::new(&Storage::in_folder(from.path())).unwrap()).unwrap();
    let to = tempdir().unwrap();
    for _ in 0..2 {
        let import = finish(Import::new(export.path(), &Storage::in_folder(to.path()))).unwrap();
        assert_eq!(import.report(), "Imported settings, players, 1 logbook, 1 circuit.");
        for (name, _) in files {
            assert_eq!(json(&to.path().join(name)), json(&from.path().join(name)), "{name}");
        }
        assert_eq!(fs::read_dir(to.path().join("circuits")).unwrap().count(), 1);
    }
    let mut settings = json(&from.path().join("settings.json"));
    settings.as_object_mut().unwrap().remove("quality");
    settings["full_screen"] = false.into();
    assert_eq!(json(&to.path().join("settings.json")), settings);
}

#[test]
fn no_name_leads_out_of_the_folder_or_replaces_a_circuit() {
    let root = folder_with(&[("home/circuits/mine.json", "mine")]);
    let home = root.path().join("home");
    let files = [
        ("hairpin\\circuits\\mine.json", MEADOW),
        ("circuits/../../out.json", MEADOW),
        ("logbooks/../logbook.json", LOGBOOK),
        ("__MACOSX/circuits/._mine.json", "noise"),
    ];
    assert_eq!(import_archive(&files, &home), "Imported 2 circuits.");
    assert_eq!(fs::read_to_string(home.join("circuits/mine.json")).unwrap(), "mine");
    assert!(home.join("circuits/mine-2.json").is_file() && home.join("circuits/out.json").is_file());
    assert_eq!(fs::read_dir(root.path()).unwrap().count(), 1);
    assert_eq!(fs::read_dir(&home).unwrap().count(), 1);
}

#[test]
fn a_newer_or_damaged_file_is_named_and_the_rest_arrives() {
    let home = folder_with(&[("profiles.json", PROFILES)]);
    let report = import_archive(
        &[("profiles.json", r#"{"version": 99}"#), (LOGBOOK_FILE, LOGBOOK)],
        home.path(),
    );
    assert!(
        report.starts_with("Imported 1 logbook. Left out: profiles.json") && report.contains("99"),
        "{report}"
    );
    assert_eq!(fs::read_to_string(home.path().join("profiles.json")).unwrap(), PROFILES);

    let home = folder_with(&[("profiles.json", r#"{"version": 99}"#)]);
    assert!(import_archive(&[("profiles.json", PROFILES)], home.path()).starts_with("Nothing was imported"));
    assert_eq!(json(&home.path().join("profiles.json"))["version"], 99);

    let cut = folder_with(&[("cut.zip", "PK")]);
    let result = finish(Import::new(
        &cut.path().join("cut.zip"),
        &Storage::in_folder(home.path()),
    ));
    assert_eq!(result.err().unwrap().to_string(), "cut.zip is not a whole ZIP archive");
}
