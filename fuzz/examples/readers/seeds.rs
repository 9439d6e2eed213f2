//! Small, sound files for the fuzzer to start from.

use hairpin_adapt::Tuning;
use hairpin_generate::{Method, Options};
use hairpin_levels::Level;
use serde_json::json;

const BOX_M: [[f64; 2]; 7] = [[0., 0.], [150., 0.], [300., 0.], [340., 90.], [300., 200.], [0., 200.], [0., 0.]];
const EIGHT_M: [[f64; 2]; 7] = [[0., 0.], [400., 300.], [550., 150.], [400., 0.], [0., 300.], [-150., 150.], [0., 0.]];
const M_PER_DEG: f64 = 111_000.0;

pub const PROTOCOL: &str = r#"version = 1
title = "T"
consent = "C"
warm_up = { circuit = "test-straights", laps = 1 }
conditions = [{ name = "a", rule = "linear", segments = 3 }, { name = "b", pool = ["test-curves"], car = "road" }]
fitness = { test-curves = 1.5 }
questions = [
{ id = "fun", when = "after-each", kind = "likert", text = "F", points = 3, labels = ["no", "so", "yes"] },
{ id = "best", when = "end", kind = "preference", text = "B", comment = "W", neither = true },
{ id = "age", when = "end", kind = "number", text = "A", min = 0, max = 9000, optional = true },
{ id = "plays", when = "end", kind = "choice", text = "P", options = ["never", "often"], experience = true },
]
"#;

pub fn csv() -> Vec<String> {
    type RowOfPoint = fn(f64, f64) -> String;

    let forms: [(&str, RowOfPoint); 5] = [
        ("# x_m,y_m,w_tr_right_m,w_tr_left_m\n", |x, y| format!("{x},{y},6.5,5\n")),
        ("Lap\r\n\r\nY;X;z;bank_deg\r\nm;m;ft;deg\r\n", |x, y| format!("\"{y},5\";{x};3;2\r\n")),
        ("lon\tlat\twidth\n", |x, y| format!("{:.5}\t{:.5}\t9\n", x / M_PER_DEG, y / M_PER_DEG)),
        ("", |x, y| format!("{x} {y} 12\n")),
        ("", |x, y| format!("0|{x}|{y}|0|0|0|0\n")),
    ];
let mut tables = Vec::new();
for lap in [BOX_M, EIGHT_M] {
for (header, row) in forms {
tables.push(header.to_owned() + &lap.map(|[x, y]| row(x, y)).concat());
}
}
tables
}

pub fn geojson() -> Vec<String> {
    let [ring, eight] = [BOX_M, EIGHT_M].map(|lap| lap.map(|[x, y]| [x / 1e5, y / 1e5, 3.0]));
    let pieces = json!({"type": "MultiLineString", "coordinates": [ring[..=3], ring[3..]]});
    let feature = json!({"type": "Feature", "properties": {"name": "N"}, "geometry": pieces});
    let forms = [
        json!({"type": "LineString", "coordinates": eight}),
        json!({"type": "MultiPolygon", "coordinates": [[ring]]}),
        json!({"type": "FeatureCollection", "features": [feature]}),
    ];
    forms.map(|form| form.to_string()).into()
}

pub fn torcs() -> Vec<String> {
    let number = |name: &str, value: &str| format!("<attnum name='{name}' val='{value}'/>");
    let segment = |kind: &str, numbers: &[(&str, &str)]| {
        let numbers: String = numbers.iter().map(|(name, value)| number(name, value)).collect();
        format!("<section name='s'><attstr name='type' val='{kind}'/>{numbers}</section>\n")
    };
    let oval = |straight: &[(&str, &str)], turn: &[(&str, &str)]| {
let version = number("version", "4");
let width = number("width", "12");
        let segments = (segment("str", straight) + &segment("lft", turn)).repeat(2);
        format!(
            "<?xml version='1.0' encoding='UTF-8'?><!DOCTYPE params [<!ENTITY a 'b'>]><params><section name='Header'>\
             {version}</section><section name='Main Track'>{width}<section name='Track Segments'>{segments}\
             </section></section></params>"
        )
    };
    let spiral = [("radius", "40"), ("end radius", "60"), ("arc", "3.1416"), ("profil steps", "9"), ("z end", "0")];
    vec![
        oval(&[("lg", "200")], &[("radius", "60"), ("arc", "3.1416")]),
        oval(&[("lg", "150"), ("grade", "0.02"), ("banking end", "0.1"), ("profil steps length", "8")], &spiral),
    ]
}

pub fn level() -> Vec<String> {
    let file = |key: &str, value| json!({"format": "hairpin-level", "version": 1, "name": "N", key: value}).to_string();
    let straight = json!({"length_m": 200, "curvature_per_m": 0, "width_m": 12, "obstacle": "centre"});
    let turn = json!({"length_m": 157.08, "curvature_per_m": 0.02, "width_m": 9, "gradient_deg": 0, "bank_deg": 4});
    let genome = |method| file("genome", json!(Level::generate(method, &Options::default(), 1).unwrap().genome));
let mut files = Method::ALL.map(genome).to_vec();
files.push(file("stretches", json!([straight, turn, straight, turn])));
files
}

pub fn answers() -> Vec<String> {
    vec![
        "participant,condition,question,value\n1,a,fun,2\n1,b,fun,NA\n1,,best_comment,\"x, \"\"y\"\"\nz\"\n".into(),
        "Sheet;;\r\nValue;Question;Participant;Condition\r\n4,5;age;Zoë\r\nOften;plays;Zoë;\r\nB;best;2\r\n".into(),
        "Title\nID;a;b;\n;fun;fun;age\n1;2;AO01;-99\n".into(),
        "Finished,ResponseId,fun_a,plays\nFinished,Response ID,x - y,z\n{'ImportId':1}\n1,R_1,2,Often\n".into(),
    ]
}

pub fn protocol() -> Vec<String> {
    let pair =
        r#"questions = [{ id = "p", when = "end", kind = "pair", text = "P", between = ["test-curves", "meadow"] }]"#;
    vec![
        PROTOCOL.into(),
        include_str!("../../../crates/study/tests/samples/v1/study.toml").into(),
        format!("version = 1\ntitle = 'T'\nconsent = 'C'\n{pair}\n"),
    ]
}

pub fn tuning() -> Vec<String> {
    let values = Tuning::DEFAULT_TOML.lines().filter_map(|line| line.split('#').next()).filter(|line| !line.is_empty());
    vec![values.collect::<Vec<&str>>().join("\n"), "width = { min_m = 7, max_m = 12.5 }\n".into()]
}

pub fn plan() -> Vec<String> {
    let grid = "[[grid]]\ncommand = \"evolve ga\"\nname = \"N\"\npopulation = [10, 20]\nrate = 0.5\nflat = true\n";
    vec![format!("version = 1\ntitle = \"T\"\nseeds = 3\n{grid}"), format!("{grid}seeds = [4, 9]\ndriver = 'expert'\n")]
}
