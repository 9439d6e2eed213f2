//! Files that ask for too much.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use crate::scratch::Scratch;

/// The rows of a table of points round a circle.
fn circle(points: u32, lap_m: f64) -> String {
    let point = |index: u32| (TAU * f64::from(index) / f64::from(points)).sin_cos();
    (0..points)
        .map(point)
        .map(|(sin, cos)| format!("{:.2},{:.2}\n", cos * lap_m / TAU, sin * lap_m / TAU))
        .collect()
}

fn level(stretches: Vec<Value>) -> String {
    json!({"format": "hairpin-level", "version": 1, "name": "n", "stretches": stretches}).to_string()
}

fn stretch(length_m: f64, curvature_per_m: f64) -> Value {
    json!({"length_m": length_m, "curvature_per_m": curvature_per_m, "width_m": 10})
}

fn torcs(doctype: &str, segments: &str) -> String {
    format!(
        "{doctype}<params><section name='Main Track'><section name='segments'>{segments}</section></section></params>"
    )
}

#[test]
fn the_longest_real_course_is_read_and_one_of_over_200_km_is_not() {
    let scratch = Scratch::new();
    assert!((scratch.open("csv", circle(6000, 61_000.0)).unwrap().circuit.length_m() - 61_000.0).abs() < 61.0);
    scratch.assert_refused("csv", &circle(6000, 201_000.0), "over the limit of 200 km");
    scratch.assert_refused("json", &level(vec![stretch(100_500.0, 0.0); 2]), "at most 200000");
}

#[test]
fn a_road_that_coils_or_lies_on_itself_is_refused() {
    let scratch = Scratch::new();
    scratch.assert_refused("json", &level(vec![stretch(100_000.0, 100.0)]), "full turns");
    scratch.assert_refused("json", &level(vec![stretch(100_000.0, 0.05)]), "on top of itself");
    scratch.assert_refused("json", &level(vec![stretch(0.001, 0.0); 5000]), "cut too finely");
    let coil = "<section name='s'><attstr name='type' val='lft'/><attnum name='radius' val='20'/>\
                <attnum name='arc' val='60'/></section>";
    scratch.assert_refused("xml", &torcs("", &coil.repeat(100)), "on top of itself");
    let scribble = "0,-100\n300,-90\n".to_owned() + &circle(12, 300.0).repeat(500) + "-100,-90\n";
    scratch.assert_refused("csv", &scribble, "on top of itself");
}

#[test]
fn a_lap_that_retraces_one_of_its_loops_is_refused() {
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
    let line = json!({"type": "LineString", "coordinates": places_deg});
    Scratch::new().assert_refused("geojson", &line.to_string(), "no room for a bridge");
}

#[test]
fn entities_are_never_expanded() {
    let entity = |number: u32| format!("<!ENTITY e{number} '{}'>", format!("&e{};", number - 1).repeat(10));
    let doctype = format!(
        "<!DOCTYPE params [<!ENTITY e0 'ha'>{}]>",
        (1..=12).map(entity).collect::<String>()
    );
    let scratch = Scratch::new();
    scratch.assert_refused("xml", &torcs(&doctype, "&e12;"), "`&e12;`, which is never expanded");
    let in_value = "<section name='s'><attstr name='type' val='&e12;'/></section>";
    scratch.assert_refused("xml", &torcs(&doctype, in_value), "has the type `&e12;`");
}

#[test]
fn deep_nesting_and_great_numbers_of_things_are_refused() {
    let scratch = Scratch::new();
    for extension in ["json", "geojson"] {
        scratch.assert_refused(extension, &"{\"geometry\":".repeat(100_000), "nested more than 64 deep");
    }
    let lines = json!({"type": "MultiLineString", "coordinates": vec![[[0, 0], [1, 1]]; 5001]});
    scratch.assert_refused("geojson", &lines.to_string(), "over 5000 lines");
    scratch.assert_refused(
        "xml",
        &torcs("", &"<attnum/>".repeat(500_000)),
        "at most 500000 elements",
    );
}
