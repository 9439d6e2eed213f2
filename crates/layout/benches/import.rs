//! Times the import of 7 km circuits, from the file on disk to a raceable circuit, and of two hours' logs of one.

use std::f64::consts::TAU;
use std::fs;
use std::io::{BufWriter, Write};
use std::iter::once;
use std::path::Path;
use std::time::{Duration, Instant};

use glam::DVec2;
use hairpin_layout::{Format, ImportOptions, Limits, crossings, read, read_csv, read_geojson, validate};

const LAP_M: f64 = 7000.0;
/// The number of runs of each import. The fastest counts, since other programs disturbed it least.
const RUNS: usize = 30;
const BUDGET: Duration = Duration::from_millis(100);
const LOG_FIXES: usize = 2 * 3600 * 25;
const LOG_FIXES_PER_LAP: u32 = 4500;
const LOG_BUDGET: Duration = Duration::from_secs(2);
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
    time_logs(folder.path());
}

/// Each log is written a row at a time, so that the peak of memory is the importer's.
fn time_logs(folder: &Path) {
    type RowOfFix = fn(usize, DVec2) -> String;

    let lap_m = lap(winding, LOG_FIXES_PER_LAP);
    let logs: [(&str, &str, RowOfFix, &str); 3] = [
        (
            "log.vbo",
            "[column names]\nsats time lat long velocity heading height\n[data]",
            |fix, at_deg| {
                format!(
                    "012 {fix:09} {:+013.6} {:+013.6} 100.000 090.00 +00100.00",
                    60.0 * at_deg.y,
                    -60.0 * at_deg.x
                )
            },
            "",
        ),
        (
            "log.gpx",
            "<gpx><trk><trkseg>",
            |_, at_deg| {
                format!(
                    "<trkpt lat='{:.7}' lon='{:.7}'><ele>100.0</ele><time>2026-06-21T20:43:33.160Z</time></trkpt>",
                    at_deg.y, at_deg.x
                )
            },
            "</trkseg></trk></gpx>",
        ),
        (
            "log.csv",
            &format!("time,latitude,longitude,altitude{}", ",channel".repeat(30)),
            |fix, at_deg| format!("{fix},{:.7},{:.7},100.0{}", at_deg.y, at_deg.x, ",-12.345".repeat(30)),
            "",
        ),
    ];
    println!("two hours at 25 Hz: the file, the import, and the process's peak memory so far");
    for (name, head, row, foot) in logs {
        let path = folder.join(name);
        let mut file = BufWriter::new(fs::File::create(&path).expect("a temporary file"));
        let error_m = |fix: usize| DVec2::new((fix as f64 / 170.0).sin(), (fix as f64 / 290.0).cos());
        let rows =
            (0..LOG_FIXES).map(|fix| row(fix, 1.0 + (lap_m[fix % lap_m.len()] + error_m(fix)) / EQUATOR_M_PER_DEG));
        for line in once(head.to_owned()).chain(rows).chain(once(foot.to_owned())) {
            writeln!(file, "{line}").expect("a temporary file");
        }
        drop(file);
        let began = Instant::now();
        let format = Format::of_extension(&name["log.".len()..]).expect("a format");
        let imported = read(&path, format, &ImportOptions::default()).expect("a session");
        let took = began.elapsed();
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let peak = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:"))
            .unwrap_or("unknown")
            .trim();
        let size_mb = fs::metadata(&path).expect("a temporary file").len() / 1_000_000;
        println!("{name} {size_mb:>4} MB {:>6.2} s {peak:>12}", took.as_secs_f64());
        assert!(
            (imported.circuit.length_m() / LAP_M - 1.0).abs() < 0.01 && took < LOG_BUDGET,
            "{name}"
        );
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
