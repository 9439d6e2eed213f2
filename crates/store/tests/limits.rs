//! What is too large or too deep to be read, and what is not text at all.

use std::fs::File;
use std::path::Path;

use hairpin_store::{
    Marked, StoreError, Table, check_json_size, decode_text, parse_json, parse_toml, read_imported, read_text,
    read_typed,
};

#[track_caller]
fn assert_refused<T>(result: Result<T, StoreError>, words: &str) {
    let message = result.err().expect("it must be refused").to_string();
    assert!(
        message.contains("in.txt") && message.contains(words),
        "no `{words}` in: {message}"
    );
}

fn path() -> &'static Path {
    Path::new("in.txt")
}

#[test]
fn each_kind_of_file_has_a_largest_size() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("in.txt");
    let readers: [(fn(&Path) -> _, u64); 3] = [(read_typed, 1), (read_imported, 32), (read_text, 1024)];
    for (read, max_mib) in readers {
        File::create(&path).unwrap().set_len((max_mib << 20) + 1).unwrap();
        assert_refused(read(&path), &format!("over {max_mib} MiB"));
    }
    std::fs::write(&path, "#".repeat(1 << 20)).unwrap();
    assert_eq!(read_typed(&path).unwrap().len(), 1 << 20);
    std::fs::write(&path, "\u{feff} \r\n").unwrap();
    assert_refused(read_typed(&path), "the file is empty");
}

#[test]
fn a_workbook_or_an_archive_is_named_as_one() {
    assert_refused(decode_text(path(), b"PK\x03\x04\x14\0".to_vec()), "save it as CSV");
    assert_refused(decode_text(path(), b"\x1f\x8b\x08\0".to_vec()), "gzip");
    assert_refused(decode_text(path(), b"\xff\xfe\0\0x\0\0\0".to_vec()), "UTF-32");
}

#[test]
fn json_is_limited_in_depth_and_in_values() {
    assert!(check_json_size(path(), &"[".repeat(64)).is_ok());
    assert!(check_json_size(path(), &format!("\"\\\"{}\"", "[".repeat(99))).is_ok());
    assert_refused(
        check_json_size(path(), &"[".repeat(1_000_000)),
        "column 65: lists and objects are nested",
    );
    assert_refused(
        check_json_size(path(), &format!("[{}", "0,".repeat(2_000_000))),
        "at most 2000000 values",
    );
}

#[test]
fn toml_is_limited_in_depth_however_it_nests() {
    for depth in [40, 100_000] {
        for nested in [
            format!("a = {}{}", "[".repeat(depth), "]".repeat(depth)),
            format!("a = {}1{}", "{a=".repeat(depth), "}".repeat(depth)),
            format!("{}a = 1", "a.".repeat(depth)),
            format!("[{}a]", "a.".repeat(depth)),
        ] {
            assert_refused(
                parse_toml::<toml::Table>(path(), &format!("b = 1\n{nested}")),
                "in.txt, line 2",
            );
            assert_refused(parse_toml::<toml::Table>(path(), &nested), "nested more than 32 deep");
        }
    }
}

#[test]
fn a_table_is_limited_in_rows_and_in_cells() {
    let first_fault = |text: &str| Table::new(path(), text, Marked::Data, |_| 0).map(|t| t.rows().next()?.fault);
    assert_eq!(first_fault(&"1,2\n\n".repeat(500_000)).unwrap(), None);
    assert_refused(
        first_fault(&"1,2\n".repeat(500_001)),
        "line 500001: a table may have at most 500000 rows",
    );
    assert_eq!(first_fault(&("1,".repeat(16_383) + "1")).unwrap(), None);
    assert_eq!(
        first_fault(&("1,".repeat(16_384) + "1")).unwrap(),
        Some("a row may have at most 16384 cells")
    );
}

#[test]
fn a_message_is_short_and_has_nothing_that_a_terminal_obeys() {
    let key = format!("\\u001b[2J\\u008d{}", "é".repeat(100_000));
    let from_json = parse_json::<bool>(path(), &format!("\"{key}\"")).unwrap_err();
    let from_toml = parse_toml::<Result<u8, u8>>(path(), &format!("\"{key}\" = 1")).unwrap_err();
    for message in [from_json, from_toml].map(|error| error.to_string()) {
        assert!(
            message.len() < 1300 && !message.contains(char::is_control),
            "{}",
            message.len()
        );
        assert!(message.contains("expected"), "{message}");
    }
}
