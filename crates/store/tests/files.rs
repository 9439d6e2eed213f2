//! Reading and writing real files.

use std::fs;
use std::io::Write;
use std::path::Path;

use hairpin_store::{
    AtomicFile, Claim, Header, PartialFile, RunFolder, StoreError, check_replaceable, check_version, make_folder,
    parse_versioned_json, read_text, write_atomically,
};
use tempfile::tempdir;

fn read(bytes: &[u8]) -> Result<String, StoreError> {
    let folder = tempdir().unwrap();
    let path = folder.path().join("in.txt");
    fs::write(&path, bytes).unwrap();
    read_text(&path)
}

#[test]
fn every_encoding_and_line_end_gives_the_same_text() {
    let marked = "\u{feff}a = 9°\r\nb\r\n";
    let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [
        "a = 9°\nb\n".as_bytes(),
        marked.as_bytes(),
        b"a = 9\xb0\rb\r",
        &little,
        &big,
    ] {
        assert_eq!(read(bytes).unwrap(), "a = 9°\nb\n");
    }
    assert_eq!(read(b"").unwrap(), "");
}

#[test]
fn undecodable_text_is_refused_with_its_place() {
    for (bytes, expected) in [
        (
            &b"\xc3\xa9\nb 9\xb0"[..],
            "in.txt, line 2, column 4: this is not valid UTF-8",
        ),
        (b"\xff\xfea\0b", "line 1, column 2: this is not valid UTF-16LE"),
        (b"abc\rd\0", "line 2, column 2: found a zero byte"),
    ] {
        let message = read(bytes).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    assert!(
        read_text(Path::new("absent.txt"))
            .unwrap_err()
            .to_string()
            .starts_with("cannot read absent.txt: ")
    );
}

#[test]
fn a_file_changes_only_on_commit() {
    fn shareable(file: impl Write + Send + Sync) -> impl Write {
        file
    }
    let folder = tempdir().unwrap();
    let path = folder.path().join("out");
    write_atomically(&path, b"old").unwrap();
    shareable(AtomicFile::create(&path).unwrap())
        .write_all(b"abandoned")
        .unwrap();
    let mut file = AtomicFile::create(&path).unwrap();
    file.write_all(b"new").unwrap();
    file.flush().unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"old");
    file.commit().unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"new");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_hopeless_path_fails_at_once() {
    let folder = tempdir().unwrap();
    for (name, expected) in [
        ("absent/out", "there is no folder"),
        (".", "is a folder"),
        ("new/", "is a folder"),
    ] {
        let message = AtomicFile::create(&folder.path().join(name)).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[cfg(unix)]
#[test]
fn permissions_and_links_behave_as_for_a_plain_write() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempdir().unwrap();
    let [plain, atomic, link] = ["plain", "atomic", "link"].map(|name| folder.path().join(name));
    let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    fs::write(&plain, b"").unwrap();
    write_atomically(&atomic, b"").unwrap();
    assert_eq!(mode(&atomic), mode(&plain));
    fs::set_permissions(&plain, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&plain, &link).unwrap();
    write_atomically(&link, b"through").unwrap();
    assert_eq!(fs::read(&plain).unwrap(), b"through");
    assert_eq!(mode(&plain), 0o640);
}

#[test]
fn only_a_later_version_counts_as_newer() {
    let check = |found| check_version(Path::new("lap.rec"), "recording", found, 2);
    assert!(check(1).is_ok() && check(2).is_ok());
    assert!(!check(0).unwrap_err().is_newer_version());
    let error = check(3).unwrap_err();
    assert!(error.is_newer_version());
    assert!(
        error.to_string().starts_with("lap.rec: recording version 3 is newer"),
        "{error}"
    );
}

#[test]
fn only_a_file_of_the_same_format_and_no_later_version_or_a_foreign_one_may_be_replaced() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("out.json");
    assert!(check_replaceable(&path, "hairpin-level", 2).is_ok());
    for (text, refusal) in [
        (r#"{"format":"hairpin-level","version":2}"#, None),
        (r#"{"format":"other-tool","version":9}"#, None),
        ("x,y\n1,2", None),
        (
            "\u{feff}{\r\n  \"format\": \"hairpin-level\",\r\n  \"version\": 3",
            Some("level version 3 is newer"),
        ),
        (
            "{\"format\":\"hairpin-participant\",\"version\":1}\n{}",
            Some("participant file would be lost"),
        ),
    ] {
        fs::write(&path, text).unwrap();
        let message = check_replaceable(&path, "hairpin-level", 2)
            .err()
            .map(|error| error.to_string());
        assert_eq!(message.is_some(), refusal.is_some(), "{text}");
        assert!(message.unwrap_or_default().contains(refusal.unwrap_or_default()));
    }
}

#[test]
fn a_file_in_the_way_of_a_folder_is_named() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let message = make_folder(&file.path().join("below")).unwrap_err().to_string();
    assert!(
        message.ends_with(&format!("{} is a file, not a folder", file.path().display())),
        "{message}"
    );
}

#[test]
fn a_read_only_file_is_refused_and_stays_as_it_is() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("out");
    fs::write(&path, b"old").unwrap();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();

    for error in [
        write_atomically(&path, b"new").unwrap_err(),
        PartialFile::create(&path).unwrap_err(),
    ] {
        assert!(error.to_string().contains("out: it is read-only"), "{error}");
    }
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_run_folder_is_new_until_it_has_a_marker_or_somebody_elses_file() {
    let scratch = tempdir().unwrap();
    let folder = RunFolder::new(&scratch.path().join("run"), "checkpoint.json", &["report.html"]);
    assert_eq!(folder.read_marker().unwrap(), None);
    assert!(!folder.path().exists());
    assert_eq!(folder.claim().unwrap(), Claim::New);
    fs::write(folder.path().join("notes.txt"), "not in the way").unwrap();
    assert_eq!(folder.claim().unwrap(), Claim::New);

    let report = folder.path().join("report.html");
    fs::write(&report, "mine").unwrap();
    assert_eq!(folder.claim().unwrap(), Claim::Taken(report));
    folder.write_marker(b"{}").unwrap();
    assert_eq!(folder.claim().unwrap(), Claim::Started("{}".into()));
}

#[test]
fn a_header_reads_the_same_from_json_from_a_first_line_and_from_toml() {
    let path = Path::new("in");
    let json = r#"{"rest": [1], "format": "hairpin-level", "version": 3}"#;
    let header = Header::from_json(path, json).unwrap();
    assert_eq!(Header::from_first_line(json.as_bytes()).unwrap(), header);
    assert_eq!(
        Header::from_toml(path, "rest = [1]\nformat = 'hairpin-level'\nversion = 3").unwrap(),
        header
    );
    assert_eq!(header.version_of("hairpin-level"), Some(3));
    assert_eq!(header.version_of("hairpin-result"), None);
    assert!(header.names_other_format("hairpin-result"));
    assert!(!header.names_other_format("hairpin-level"));
}

#[test]
fn the_version_is_checked_before_the_shape_of_the_rest() {
    let parse = |text: &str| parse_versioned_json::<bool>(Path::new("in"), text, "example", 1).unwrap_err();
    assert!(parse(r#"{"version": 2}"#).is_newer_version());
    assert!(parse(r#"{"version": 1}"#).to_string().contains("expected a boolean"));
    assert!(parse("{}").to_string().contains("missing field `version`"));
}
