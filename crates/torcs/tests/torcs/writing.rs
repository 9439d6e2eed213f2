//! Exports, checked by their text, by reading them back, and by racing on them in TORCS.

use std::f64::consts::PI;
use std::fs;
use std::process::Command;

use hairpin_generate::{Method, Options, generate};
use hairpin_torcs::write;
use hairpin_track::{Circuit, Stretch};

use crate::support::{assert_near, read};

/// Measures a track file with TORCS's own tools, and races one of its robots on it.
const TORCS_CHECK: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/torcs-check");

/// For each generator, a flat circuit and one with hills and banking.
fn generated() -> impl Iterator<Item = (String, Circuit)> {
    Method::ALL.into_iter().flat_map(|method| {
        [(0.0, 0.0), (25.0, 8.0)].map(|(elevation_m, banking_deg)| {
            let mut options = Options::default();
            options.elevation_m = elevation_m;
            options.banking_deg = banking_deg;
            (
                format!("{method:?}, {elevation_m} m high"),
                generate(method, &options, 7).unwrap().1,
            )
        })
    })
}

/// An oval whose sides hold slivers, and arcs whose centres are too far away for `f32`.
fn awkward() -> Circuit {
    let side = [
        (100.0, 1e-7),
        (1e-4, 0.01),
        (100.0, -1e-5),
        (0.01, 0.0),
        (100.0, 1e-5),
        (50.0, 1e-13),
    ];
    let turn_rad: f64 = side
        .iter()
        .map(|(length_m, curvature_per_m)| length_m * curvature_per_m)
        .sum();
    let half = side.into_iter().chain([(60.0 * (PI - turn_rad), 1.0 / 60.0)]);
    let stretch = |(length_m, curvature_per_m)| Stretch::flat(length_m, curvature_per_m, 12.0);
    Circuit::new(half.clone().chain(half).map(stretch).collect()).unwrap()
}

fn samples() -> impl Iterator<Item = (String, Circuit)> {
    generated().chain([("awkward".into(), awkward())])
}

/// A segment as the text of an export gives it.
struct WrittenSegment {
    length_m: f64,
    start_bank_deg: f64,
    end_bank_deg: f64,
}

/// Exports a circuit and picks the numbers out of the text, without the crate's own reader.
fn written_segments(circuit: &Circuit) -> Vec<WrittenSegment> {
    let xml = write(circuit, "", "sample").xml;
    let (_, list) = xml.split_once("Track Segments").unwrap();
    let segment = |section: &str| {
        let number = |name: &str, unit: &str| -> Option<f64> {
            let (_, rest) = section.split_once(&format!(r#"name="{name}" unit="{unit}" val=""#))?;
            let (value, _) = rest.split_once('"').unwrap();
            Some(value.parse().unwrap())
        };
        let length_m = match number("lg", "m") {
            Some(length_m) => length_m,
            None => number("radius", "m").unwrap() * number("arc", "deg").unwrap().to_radians(),
        };
        WrittenSegment {
            length_m,
            start_bank_deg: number("banking start", "deg").unwrap_or(0.0),
            end_bank_deg: number("banking end", "deg").unwrap_or(0.0),
        }
    };
    list.split("<section").skip(1).map(segment).collect()
}

/// The bank at a distance into the lap, which changes evenly along each stretch.
fn bank_deg(circuit: &Circuit, distance_m: f64) -> f64 {
    let mut before_deg = circuit.stretches().last().unwrap().bank_deg;
    let mut along_m = distance_m;
    for stretch in circuit.stretches() {
        if along_m <= stretch.length_m {
            return before_deg + (stretch.bank_deg - before_deg) * along_m / stretch.length_m;
        }
        along_m -= stretch.length_m;
        before_deg = stretch.bank_deg;
    }
    before_deg
}

#[test]
fn a_round_trip_keeps_the_plan_the_heights_and_the_banking() {
    for (name, circuit) in samples() {
        println!("{name}");
        let track = read(write(&circuit, &name, "sample").xml).unwrap();
        assert_eq!((track.name, track.notes), (name, vec![]));
        assert_near(track.circuit.length_m(), circuit.length_m(), 1e-4);
        let before = circuit.road();
        let after = track.circuit.road();
        let mut bank_sum_rad = 0.0;
        let mut miss_sum_rad = 0.0;
        for distance_m in (0..circuit.length_m() as u32).map(f64::from) {
            let before = before.frame(distance_m);
            let after = after.frame(distance_m);
            assert_near((after.centre_m - before.centre_m).with_y(0.0).length(), 0.0, 0.05);
            // Reading rounds off kinks, and may move an edge by half a metre to do so.
            let tilt_m = 0.5 * circuit.min_width_m() * (after.bank_rad.tan() - before.bank_rad.tan());
            assert_near((after.centre_m.y - before.centre_m.y).abs() + tilt_m.abs(), 0.0, 0.5);
            bank_sum_rad += before.bank_rad.abs();
            miss_sum_rad += (after.bank_rad - before.bank_rad).abs();
        }
        // The written angles are tested exactly below. This bounds only what the reader's smoothing does to them.
        assert_near(miss_sum_rad, 0.0, 0.3 * bank_sum_rad + 1e-9);
    }
}

#[test]
fn every_segment_is_written_with_the_bank_of_the_circuit() {
    for (name, circuit) in samples() {
        println!("{name}");
        let mut distance_m = 0.0;
        for segment in written_segments(&circuit) {
            // TORCS's positive bank raises the left edge, and ours lowers it.
            assert_near(segment.start_bank_deg, -bank_deg(&circuit, distance_m), 1e-5);
            distance_m += segment.length_m;
            assert_near(segment.end_bank_deg, -bank_deg(&circuit, distance_m), 1e-5);
        }
        assert_near(distance_m, circuit.length_m(), 1e-4);
    }
}

#[test]
fn a_steady_bank_is_written_and_read_back_whole() {
    let banked = |length_m: f64, curvature_per_m: f64, bank_deg: f64| {
        let mut stretch = Stretch::flat(length_m, curvature_per_m, 12.0);
        stretch.bank_deg = bank_deg;
        stretch
    };
    for (side, written_deg) in [(1.0, -8.0), (-1.0, 8.0)] {
        let half = [
            banked(100.0, 0.0, side * 8.0),
            banked(60.0 * PI, side / 60.0, side * 8.0),
            banked(100.0, 0.0, 0.0),
        ];
        let oval = Circuit::new(half.repeat(2)).unwrap();
        let angles_deg: Vec<[f64; 2]> = written_segments(&oval)
            .iter()
            .map(|segment| [segment.start_bank_deg, segment.end_bank_deg])
            .collect();
        assert_eq!(
            angles_deg,
            [[0.0, written_deg], [written_deg, written_deg], [written_deg, 0.0]].repeat(2)
        );

        let road = read(write(&oval, "", "sample").xml).unwrap().circuit.road();
        assert_near(road.frame(100.0 + 30.0 * PI).bank_rad.to_degrees(), side * 8.0, 1e-6);
    }
}

#[test]
fn torcs_finds_exports_closed_and_its_robot_finishes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("track.xml");
    for (name, circuit) in samples() {
        println!("{name}");
        fs::write(&path, write(&circuit, &format!("<{name}> & \"Ünï\"/"), "track").xml).unwrap();
        let output = Command::new("python3")
            .arg(TORCS_CHECK)
            .arg(&path)
            .args(["--race", "--laps", "1"])
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        let number = |key: &str| report[key].as_f64().unwrap();
        assert_near(
            number("delta_x").hypot(number("delta_y")).hypot(number("delta_z")),
            0.0,
            0.05,
        );
        assert_near(number("delta_angle_deg"), 0.0, 0.01);
        assert_near(number("length_m"), circuit.length_m(), 0.1);
        assert_eq!(report["cars"][0]["laps"], 1);
    }
}

#[test]
fn a_name_stays_text() {
    let name = "\"/><section name='x'> &amp; {name} ]]> 鈴鹿";
    let xml = write(&awkward(), &format!("{name}\u{0}\n"), "a&b").xml;
    assert!(xml.contains(r#"val="a&amp;b.ac""#));
    assert_eq!(read(xml).unwrap().name, name);
}

#[test]
fn notes_tell_of_a_varying_width_and_an_open_lap() {
    assert_eq!(write(&awkward(), "", "sample").notes, [""; 0]);
    let open = Circuit::new(vec![Stretch::flat(100.0, 0.0, 14.0), Stretch::flat(100.0, 0.0, 9.0)]).unwrap();
    let export = write(&open, "", "sample");
    assert!(
        export.notes[0].contains("from 9.0 to 14.0 m") && export.notes[1].contains("200.00 m"),
        "{:?}",
        export.notes
    );
    assert_eq!(read(export.xml).unwrap().circuit.min_width_m(), 9.0);
}
