//! Small tracks whose geometry is known in closed form.

use std::f64::consts::PI;

use hairpin_track::Circuit;

use crate::support::{HALF_TURN, assert_closed, assert_near, oval_xml, read, track_xml};

const OVAL_M: f64 = 400.0 + 120.0 * PI;

fn circuit(segments: &[&str]) -> Circuit {
    read(track_xml(segments)).unwrap().circuit
}

#[test]
fn every_version_gives_the_same_oval() {
    for version in 0..=5 {
        let list_name = if version < 4 { "segments" } else { "Track Segments" };
        let xml = oval_xml()
            .replace("val=\"4\"", &format!("val=\"{version}\""))
            .replace("Track Segments", list_name);
        let track = read(xml).unwrap();
        assert_eq!(
            (track.name.as_str(), track.notes.len(), track.circuit.stretches().len()),
            ("sample", 0, 4)
        );
        assert_near(track.circuit.length_m(), OVAL_M, 1e-6);
        assert_eq!(
            (
                track.circuit.min_width_m(),
                track.circuit.stretches()[1].curvature_per_m
            ),
            (15.0, 1.0 / 60.0)
        );
    }
}

#[test]
fn units_are_those_of_torcs_and_the_first_of_a_name_wins() {
    for (segment, length_m) in [
        ("str; lg=1000 ft", 304.801),
        ("str; lg=0.2 km", 200.0),
        ("str; lg=1000 in; lg=7", 25.4),
        ("rgt; radius=5000 cm; arc=2", 100.0),
    ] {
        assert_near(circuit(&[segment]).length_m(), length_m, 1e-9);
    }
}

#[test]
fn a_spiral_depends_on_its_steps() {
    for (steps, length_m, turn_deg) in [
        ("profil steps=2", 104.72, 90.0),
        ("profil steps length=12", 112.28, 90.0),
        ("profil steps=200", 113.26, 90.0),
        ("profil steps=1", 117.81, 135.0),
        ("profil steps=10; profil=linear", 117.81, 135.0),
    ] {
        let spiral = circuit(&[&format!("rgt; radius=50; end radius=100; arc=90 deg; {steps}")]);
        assert_near(spiral.length_m(), length_m, 0.005);
        assert_near(spiral.closure().heading_rad.to_degrees(), -turn_deg, 1e-6);
    }
}

#[test]
fn a_grade_persists_even_past_a_stated_height() {
    let climb = circuit(&["str; lg=100; grade=5 %", "str; lg=100; z end=8", "str; lg=200"]);
    assert_near(climb.closure().height_m, 18.0, 1e-6);
}

#[test]
fn a_sharp_ridge_is_followed_closely_but_rounded() {
    let ridge = [
        "str; lg=200; z end=10; profil=linear",
        "lft; radius=60; arc=180 deg; z end=0; profil=linear",
    ];
    let circuit = circuit(&[&["str; lg=100"], &ridge[..], &["str; lg=300", HALF_TURN]].concat());
    assert_closed(&circuit);
    let road = circuit.road();
    for (distance_m, height_m) in [
        (50.0, 0.0),
        (200.0, 5.0),
        (300.0, 10.0),
        (300.0 + 30.0 * PI, 5.0),
        (600.0, 0.0),
    ] {
        assert_near(road.frame(distance_m).centre_m.y, height_m, 0.5);
    }
    for pair in circuit.stretches().windows(2) {
        let crest_per_m = (pair[0].gradient_deg - pair[1].gradient_deg).to_radians() / pair[1].length_m;
        assert!(crest_per_m < 1.0 / 190.0, "{pair:?}");
    }
    assert!(circuit.stretches().len() < 20);
}

#[test]
fn a_ledge_becomes_a_ramp_with_a_note() {
    let track = read(track_xml(&["str; lg=200", "str; lg=200; z start=3; z end=0"])).unwrap();
    assert!(
        track.notes[0].contains("ledge or sharp bump 200 m into the lap"),
        "{:?}",
        track.notes
    );
}

#[test]
fn a_raised_left_edge_is_a_negative_bank() {
    for tilt in [
        "banking start=45 deg; banking end=45 deg",
        "z start left=15; z end left=15",
    ] {
        let road = circuit(&[&format!("str; lg=200; {tilt}"), "str; lg=200"]).road();
        assert_near(road.frame(300.0).bank_rad.to_degrees(), -45.0, 1e-9);
    }
}

#[test]
fn a_gap_is_closed_up_to_five_metres() {
    for (first, gap_m, outcome) in [("str; lg=205", 5.0, "was closed"), ("str; lg=206", 6.0, "left open")] {
        let track = read(track_xml(&[first, HALF_TURN, "str; lg=200", HALF_TURN])).unwrap();
        assert_near(track.gap_m, gap_m, 1e-9);
        assert_near(track.circuit.length_m(), OVAL_M + gap_m, 1e-6);
        assert_near(
            track.circuit.closure().position_m.length(),
            if gap_m > 5.0 { gap_m } else { 0.0 },
            1e-6,
        );
        assert_eq!(track.circuit.stretches()[1].curvature_per_m, 1.0 / 60.0);
        assert!(track.notes[0].contains(outcome), "{:?}", track.notes);
    }
}

#[test]
fn a_circle_and_a_gap_in_height_are_closed_too() {
    assert_closed(&circuit(&[HALF_TURN, "lft; radius=60; arc=179 deg"]));
    assert_closed(&circuit(&["str; lg=200; z end=3", HALF_TURN, "str; lg=200", HALF_TURN]));
}

#[test]
fn marked_and_declared_encodings_keep_the_name() {
    let named = oval_xml().replacen(
        "<attnum",
        r#"<attstr name="name" val="Nürburg &amp; &#233;"/><attnum"#,
        1,
    );
    let text = format!("<?xml version='1.0' encoding='ISO-8859-1'?>\r\n{named}");
    let marked = format!("\u{feff}{text}");
    let latin: Vec<u8> = text.chars().map(|letter| letter as u8).collect();
    let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [latin, little, big, marked.into_bytes()] {
        assert_eq!(read(bytes).unwrap().name, "Nürburg & é");
    }
    let undeclared: Vec<u8> = named.chars().map(|letter| letter as u8).collect();
    assert_eq!(read(undeclared).unwrap().name, "Nürburg & é");
    let cyrillic: Vec<u8> = text
        .replace("ISO-8859-1", "windows-1251")
        .chars()
        .map(|letter| letter as u8)
        .collect();
    assert_eq!(read(cyrillic).unwrap().name, "Nьrburg & é");
}

#[test]
fn entities_are_neither_fetched_nor_expanded() {
    let doctype = r#"<!DOCTYPE params SYSTEM "absent.dtd" [<!ENTITY far SYSTEM "absent.xml"><!ENTITY near "x">]>"#;
    let body = oval_xml().replacen("<attnum", r#"&far;<attstr name="name" val="&near;"/><attnum"#, 1);
    assert_eq!(read(format!("{doctype}{body}")).unwrap().name, "&near;");
}
