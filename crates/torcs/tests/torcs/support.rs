//! Builds small track files, reads them, and compares numbers.

use std::fs;

use hairpin_torcs::Track;
use hairpin_track::Circuit;

/// Reads this content as a file called `sample.xml`.
pub fn read(content: impl AsRef<[u8]>) -> Result<Track, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sample.xml");
    fs::write(&path, content).unwrap();
    hairpin_torcs::read(&path).map_err(|error| error.to_string())
}

/// A version 4 track with one segment on each line from the third. A segment is written `str; lg=200; z end=3 ft`.
pub fn track_xml(segments: &[&str]) -> String {
    let mut xml = String::from(
        r#"<params name="p"><section name="Header"><attnum name="version" val="4"/></section>
<section name="Main Track"><section name="Track Segments">"#,
    );
    for (number, segment) in (1..).zip(segments) {
        let mut parts = segment.split("; ");
        xml += &format!(
            "\n<section name=\"s{number}\"><attstr name=\"type\" val=\"{}\"/>",
            parts.next().unwrap()
        );
        for (name, quantity) in parts.map(|part| part.split_once('=').unwrap()) {
            let (value, unit) = quantity.split_once(' ').unwrap_or((quantity, ""));
            let tag = if name == "profil" { "attstr" } else { "attnum" };
            xml += &format!(r#"<{tag} name="{name}" unit="{unit}" val="{value}"/>"#);
        }
        xml += "</section>";
    }
    xml + "\n</section></section></params>"
}

pub const HALF_TURN: &str = "lft; radius=60; arc=180 deg";

pub fn oval_xml() -> String {
    track_xml(&["str; lg=200", HALF_TURN, "str; lg=200", HALF_TURN])
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}"
    );
}

#[track_caller]
pub fn assert_closed(circuit: &Circuit) {
    let gap = circuit.closure();
    assert!(
        gap.position_m.length().max(gap.height_m.abs()) < 1e-3 && gap.heading_rad.abs() < 1e-6,
        "{gap:?}"
    );
}
