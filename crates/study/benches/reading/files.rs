//! The files that are read.

use std::f64::consts::TAU;
use std::fs;

use hairpin_layout::ImportOptions;
use hairpin_levels::Level;
use serde_json::json;

const MIB: usize = 1 << 20;
const EQUATOR_M_PER_DEG: f64 = 111_319.5;

/// A label, a file's name, and its text at some multiple of the usual size.
pub const GROWING: [(&str, &str, fn(u32) -> String); 7] = [
    ("CSV, 7 km, a point every 5 m", "lap.csv", |times| {
        csv(7 * times, 1400 * times)
    }),
    ("CSV, 7 km, a point every 20 cm", "lap.csv", |times| {
        csv(7 * times, 35_000 * times)
    }),
    ("GeoJSON, 7 km, a point every 20 m", "lap.geojson", |times| {
        geojson(7 * times, 350 * times)
    }),
    ("TORCS, 7 km", "lap.xml", |times| exported(7 * times, "xml")),
    ("level, 7 km", "lap.json", |times| exported(7 * times, "json")),
    ("protocol, 30 questions", "study.toml", |times| protocol(30 * times)),
    ("answers, 40 people", "answers.csv", |times| answers(40 * times)),
];

/// A label, a file's name, its text, and words of the refusal.
pub const EXCESSIVE: [(&str, &str, fn() -> String, &str); 20] = [
    (
        "a file of 33 MiB",
        "lap.geojson",
        || " ".repeat(33 * MIB),
        "over 32 MiB",
    ),
    (
        "CSV, 8 million rows",
        "lap.csv",
        || "1,2\n".repeat(8 * MIB),
        "at most 500000 rows",
    ),
    (
        "CSV, one row of 16 million cells",
        "lap.csv",
        || "1,".repeat(16 * MIB),
        "line 1",
    ),
    (
        "CSV, 200 rows of 80,000 cells",
        "lap.csv",
        || ("1,2;3\t4|5 ".repeat(16_000) + "\n").repeat(200),
        "lap.csv",
    ),
    (
        "CSV, 16 million words",
        "lap.csv",
        || ("a,".repeat(16_000) + "\n").repeat(1000),
        "no points",
    ),
    (
        "CSV, 32 MiB of empty rows",
        "lap.csv",
        || ",\n".repeat(16 * MIB - 9) + ";\t| ",
        "no points",
    ),
    (
        "CSV, 300 km in 500,000 rows",
        "lap.csv",
        || csv(300, 499_999),
        "limit of 200 km",
    ),
    (
        "JSON, nested 32 million deep",
        "lap.json",
        || "[".repeat(32 * MIB),
        "nested",
    ),
    (
        "GeoJSON, a million points",
        "lap.geojson",
        || geojson(100, 1_000_000),
        "at most 2000000 values",
    ),
    (
        "GeoJSON, 600,000 points",
        "lap.geojson",
        || geojson(100, 600_000),
        "at most 500000",
    ),
    (
        "GeoJSON, 5,000 lines that do not meet",
        "lap.geojson",
        stray_lines,
        "at least 3",
    ),
    (
        "GeoJSON, a lap that retraces a loop",
        "lap.geojson",
        retraced_loop,
        "no room for a bridge",
    ),
    ("level, a genome of 250,000 points", "lap.json", long_genome, "points"),
    ("level, a coil of 1.6 million turns", "lap.json", coil, "full turns"),
    (
        "XML, nested 3 million deep",
        "lap.xml",
        || "<params>".to_owned() + &"<section>".repeat(3 * MIB),
        "nested",
    ),
    (
        "XML, 3 million elements",
        "lap.xml",
        || "<params>".to_owned() + &"<attnum/>".repeat(3 * MIB),
        "elements",
    ),
    (
        "XML, an entity that would expand to 2 TB",
        "lap.xml",
        entity_bomb,
        "never expanded",
    ),
    (
        "TOML, nested a million deep",
        "study.toml",
        || "a=".to_owned() + &"[".repeat(MIB - 2),
        "nested",
    ),
    (
        "TOML, a key of 500,000 parts",
        "study.toml",
        || "a.".repeat(500_000) + "a=1",
        "nested",
    ),
    (
        "answers, 600,000 rows",
        "answers.csv",
        || answers(100_000),
        "at most 500000 rows",
    ),
];

/// A lap of about this length, with a pair of bends every 500 m. The last point is the first again.
fn lap_m(length_km: u32, points: u32) -> impl Iterator<Item = [f64; 2]> {
    (0..points).map(move |index| {
        let angle_rad = TAU * f64::from(index) / f64::from(points - 1);
        let length_km = f64::from(length_km);
        let radius_m = 900.0 * length_km / TAU + 50.0 * (2.0 * length_km * angle_rad).sin();
        [radius_m * angle_rad.cos(), radius_m * angle_rad.sin()]
    })
}

fn csv(length_km: u32, points: u32) -> String {
    let rows = lap_m(length_km, points).map(|[x, y]| format!("{x:.3},{y:.3},6.0,6.0\n"));
    ["# x_m,y_m,w_tr_right_m,w_tr_left_m\n".to_owned()]
        .into_iter()
        .chain(rows)
        .collect()
}

fn geojson(length_km: u32, points: u32) -> String {
    let place = |[x, y]: [f64; 2]| format!("[{:.7},{:.7}]", x / EQUATOR_M_PER_DEG, y / EQUATOR_M_PER_DEG);
    let places: Vec<String> = lap_m(length_km, points).map(place).collect();
    format!("{{\"type\":\"LineString\",\"coordinates\":[{}]}}", places.join(","))
}

fn exported(length_km: u32, extension: &str) -> String {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let from = folder.path().join("lap.csv");
    let to = from.with_extension(extension);
    fs::write(&from, csv(length_km, 200 * length_km)).expect("a temporary file");
    Level::open(&from, &ImportOptions::default())
        .and_then(|level| level.save(&to))
        .expect("a sound lap");
    fs::read_to_string(to).expect("it was just saved")
}

pub fn protocol(questions: u32) -> String {
    let head = "version = 1\ntitle = 'T'\nconsent = 'C'\n\
                conditions = [{ rule = 'linear' }, { rule = 'control' }, { rule = 'flow' }]\n";
    let question =
        |number| format!("[[questions]]\nid = 'q{number}'\nwhen = 'after-each'\nkind = 'likert'\ntext = '?'\n");
    [head.to_owned()]
        .into_iter()
        .chain((0..questions).map(question))
        .collect()
}

fn answers(people: u32) -> String {
    let rows = |id| ["linear", "control", "flow"].map(|rule| format!("{id},{rule},q0,3\n{id},{rule},q1,4\n"));
    ["participant,condition,question,value\n".to_owned()]
        .into_iter()
        .chain((0..people).flat_map(rows))
        .collect()
}

fn stray_lines() -> String {
    let line = |number: u32| [0.0, 0.001].map(|north_deg| [0.001 * f64::from(number), north_deg]);
    json!({"type": "MultiLineString", "coordinates": (0..5000).map(line).collect::<Vec<_>>()}).to_string()
}

/// The two passes cross again and again, and no choice of bridges can part them.
fn retraced_loop() -> String {
    let corners = [
        [0, 0],
        [40, 30],
        [55, 15],
        [40, 0],
        [0, 30],
        [-15, 15],
        [40, 0],
        [0, 30],
        [-15, 15],
        [0, 0],
    ];
    let places_deg = corners.map(|corner| corner.map(|steps: i32| f64::from(steps) / 1e4));
    json!({"type": "LineString", "coordinates": places_deg}).to_string()
}

fn long_genome() -> String {
    let point = r#"{"distance_m":99,"angle_deg":9,"slope":0,"entry_radius_m":35,"exit_radius_m":25,"sweep_deg":0}"#;
    let plan = format!(r#"{{"method":"polar","points":[{}]}}"#, vec![point; 250_000].join(","));
    let genome = format!(r#"{{"plan":{plan},"is_mirrored":false,"width_m":12}}"#);
    format!(r#"{{"format":"hairpin-level","version":1,"name":"n","genome":{genome}}}"#)
}

fn coil() -> String {
    let stretch = json!({"length_m": 100_000, "curvature_per_m": 100, "width_m": 10});
    json!({"format": "hairpin-level", "version": 1, "name": "coil", "stretches": [stretch]}).to_string()
}

fn entity_bomb() -> String {
    let entity = |number: u32| format!("<!ENTITY e{number} '{}'>", format!("&e{};", number - 1).repeat(10));
    format!(
        "<!DOCTYPE params [<!ENTITY e0 'ha'>{}]>\
         <params><section name='Main Track'><section name='segments'>&e12;</section></section></params>",
        (1..=12).map(entity).collect::<String>()
    )
}
