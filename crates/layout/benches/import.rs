//! Times the import of 7 km circuits, from the file on disk to a raceable circuit.

use std::f64::consts::TAU;
use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use glam::DVec2;
use hairpin_layout::{ImportOptions, Limits, crossings, read_csv, read_geojson, validate};

const LAP_M: f64 = 7000.0;
/// The number of runs of each import. The fastest counts, since other programs disturbed it least.
const RUNS: usize = 30;
const BUDGET: Duration = Duration::from_millis(100);
const EQUATOR_M_PER_DEG: f64 = 111_319.5;

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    println!("a {LAP_M} m lap; milliseconds an import, the fastest of {RUNS}");
    for (label, file_name, text, bridges) in [
        ("CSV, 1,400 points", "lap.csv", csv(&lap(winding, 1400)), 0),
        ("CSV, 35,000 points", "lap.csv", csv(&lap(winding, 35_000)), 0),
        (
            "CSV, 1,400 points, a bridge",
            "lap.csv",
            csv(&lap(figure_of_eight, 1400)),
            1,
        ),
        ("GeoJSON, 150 points", "lap.geojson", geojson(&lap(winding, 150)), 0),
    ] {
        let path = folder.path().join(file_name);
        fs::write(&path, text).expect("a temporary file");
        let fastest = (0..RUNS)
            .map(|_| time_import(&path, bridges))
            .fold(Duration::MAX, Duration::min);
        println!("{label:<28} {:>6.1}", 1000.0 * fastest.as_secs_f64());
        assert!(fastest < BUDGET, "{label}: over {BUDGET:?}");
    }
}

fn time_import(path: &Path, bridges: usize) -> Duration {
    let read = if path.extension().is_some_and(|extension| extension == "csv") {
        read_csv
    } else {
        read_geojson
    };
    let start = Instant::now();
    let circuit = read(path, &ImportOptions::default())
        .unwrap_or_else(|error| panic!("{error}"))
        .circuit;
    let elapsed = start.elapsed();
    assert_eq!(validate(&circuit, &Limits::DRIVABLE), Ok(()));
    assert_eq!(crossings(&circuit), bridges);
    assert!(
        (circuit.length_m() / LAP_M - 1.0).abs() < 0.005,
        "{} m",
        circuit.length_m()
    );
    elapsed
}

fn winding(angle_rad: f64) -> DVec2 {
    DVec2::from_angle(angle_rad) * (1.0 + 0.3 * (7.0 * angle_rad).cos() + 0.1 * (12.0 * angle_rad).sin())
}

fn figure_of_eight(angle_rad: f64) -> DVec2 {
    DVec2::new(
        angle_rad.cos(),
        (2.0 * angle_rad).sin() * (0.4 + 0.1 * (13.0 * angle_rad).sin()),
    )
}

/// Points of `shape`, scaled to the lap's length; the last is the first again.
fn lap(shape: fn(f64) -> DVec2, sides: u32) -> Vec<DVec2> {
    let points: Vec<DVec2> = (0..=sides)
        .map(|side| shape(TAU * f64::from(side) / f64::from(sides)))
        .collect();
    let scale_m = LAP_M / points.windows(2).map(|side| side[0].distance(side[1])).sum::<f64>();
    points.into_iter().map(|point| point * scale_m).collect()
}

fn csv(points_m: &[DVec2]) -> String {
    let rows: Vec<String> = points_m
        .iter()
        .map(|point| format!("{:.6},{:.6},6.0,5.5", point.x, point.y))
        .collect();
    format!("# x_m,y_m,w_tr_right_m,w_tr_left_m\n{}\n", rows.join("\n"))
}

fn geojson(points_m: &[DVec2]) -> String {
    let coordinates: Vec<[f64; 2]> = points_m
        .iter()
        .map(|&point| (point / EQUATOR_M_PER_DEG).to_array())
        .collect();
    serde_json::json!({ "type": "LineString", "coordinates": coordinates }).to_string()
}
