use std::f64::consts::PI;
use std::fs;
use std::process::Command;

use hairpin_generate::{Method, Options, generate};
use hairpin_torcs::write;
use hairpin_track::{Circuit, Stretch};

use crate::support::{assert_near, read, reference};

/// For each generator, a flat circuit and one with hills and banking.
fn generated() -> impl Iterator<Item = (String, Circuit)> {
    Method::ALL.into_iter().flat_map(|method| {
        [(0.0, 0.0), (25.0, 8.0)].map(|(elevation_m, banking_deg)| {
            let mut options = Options::default();
            (options.elevation_m, options.banking_deg) = (elevation_m, banking_deg);
            (format!("{method:?}, {elevation_m} m high"), generate(method, &options, 7).unwrap().1)
        })
    })
}

/// An oval whose sides hold slivers, and arcs whose centres are too far away for `f32`.
fn awkward() -> Circuit {
    let side = [(100.0, 1e-7), (1e-4, 0.01), (100.0, -1e-5), (0.01, 0.0), (100.0, 1e-5), (50.0, 1e-13)];
    let turn_rad: f64 = side.iter().map(|(length_m, curvature_per_m)| length_m * curvature_per_m).sum();
    let half = side.into_iter().chain([(60.0 * (PI - turn_rad), 1.0 / 60.0)]);
    let stretch = |(length_m, curvature_per_m)| Stretch::flat(length_m, curvature_per_m, 12.0);
    Circuit::new(half.clone().chain(half).map(stretch).collect()).unwrap()
}

fn samples() -> impl Iterator<Item = (String, Circuit)> {
    generated().chain([("awkward".into(), awkward())])
}

#[test]
fn a_round_trip_keeps_the_plan_the_heights_and_the_banking() {
    for (name, circuit) in samples() {
        println!("{name}");
        let track = read(write(&circuit, &name, "sample").xml).unwrap();
        assert_eq!((track.name, track.notes), (name, vec![]));
        assert_near(track.circuit.length_m(), circuit.length_m(), 1e-4);
        let (before, after) = (circuit.road(), track.circuit.road());
        let (mut bank_sum_rad, mut miss_sum_rad) = (0.0, 0.0);
        for distance_m in (0..circuit.length_m() as u32).map(f64::from) {
            let (before, after) = (before.frame(distance_m), after.frame(distance_m));
            assert_near((after.centre_m - before.centre_m).with_y(0.0).length(), 0.0, 0.05);
            // Reading rounds off kinks, and may move an edge by half a metre to do so.
            let tilt_m = 0.5 * circuit.min_width_m() * (after.bank_rad.tan() - before.bank_rad.tan());
            assert_near((after.centre_m.y - before.centre_m.y).abs() + tilt_m.abs(), 0.0, 0.5);
            bank_sum_rad += before.bank_rad.abs();
            miss_sum_rad += (after.bank_rad - before.bank_rad).abs();
        }
        // Half a metre alone would let a gentle bank be lost, or lean the wrong way.
        assert_near(miss_sum_rad, 0.0, 0.3 * bank_sum_rad + 1e-9);
    }
}

#[test]
fn torcs_finds_exports_closed_and_its_robot_finishes() {
    let Some(check) = reference("torcs-check") else { return };
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("track.xml");
    for (name, circuit) in samples() {
        println!("{name}");
        fs::write(&path, write(&circuit, &format!("<{name}> & \"Ünï\"/"), "track").xml).unwrap();
        let output = Command::new(&check).arg(&path).args(["--race", "--laps", "1"]).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        let number = |key: &str| report[key].as_f64().unwrap();
        assert_near(number("delta_x").hypot(number("delta_y")).hypot(number("delta_z")), 0.0, 0.05);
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
