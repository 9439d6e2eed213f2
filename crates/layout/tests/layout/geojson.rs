//! Reading GeoJSON.

use std::f64::consts::TAU;

use hairpin_layout::{ImportOptions, Imported};
use serde_json::{Value, json};

use crate::files::{assert_noted, assert_refused, import};
use crate::shapes::{assert_near, polar, relief_m};

fn read(value: &Value) -> Result<Imported, String> {
    import("lap.geojson", &value.to_string(), &ImportOptions::default())
}

/// A circle across the date line at 60° north, where a degree is 55,800 m to the east and 111,412 m to the north.
fn circle(radius_m: f64) -> Vec<Vec<f64>> {
    let mut points = polar(120, |_| radius_m);
    points.push(points[0]);
    points
        .iter()
        .map(|point| {
            vec![
                (point.x / 55_800.0).rem_euclid(360.0) - 180.0,
                60.0 + point.y / 111_412.0,
            ]
        })
        .collect()
}

fn line(points: &[Vec<f64>]) -> Value {
    json!({"type": "LineString", "coordinates": points})
}

fn feature(name: &str, geometry: Value) -> Value {
    json!({"type": "Feature", "properties": {"Name": name}, "geometry": geometry})
}

#[test]
fn every_form_gives_the_same_circle() {
    let ring = circle(300.0);
    let backwards: Vec<_> = ring[40..=80].iter().rev().collect();
    let features = [
        feature("Start", json!({"type": "Point", "coordinates": ring[0]})),
        feature("Karts", line(&circle(50.0))),
        feature("Ring", line(&ring)),
    ];
    for (form, name) in [
        (line(&ring), "lap"),
        (line(&ring[..120]), "lap"),
        (
            feature("Ring", json!({"type": "Polygon", "coordinates": [ring]})),
            "Ring",
        ),
        (
            json!({"type": "MultiLineString", "coordinates": [ring[..=40], ring[80..], backwards]}),
            "lap",
        ),
        (json!({"type": "FeatureCollection", "features": features}), "Ring"),
    ] {
        let imported = read(&form).unwrap();
        assert_eq!(imported.name, name);
        assert_near(imported.circuit.length_m(), TAU * 300.0, 1.0);
        assert_near(imported.circuit.stretches()[0].curvature_per_m, 1.0 / 300.0, 1e-4);
    }
}

#[test]
fn heights_are_used_if_every_point_has_one() {
    let mut ring = circle(300.0);
    for (index, point) in ring.iter_mut().enumerate() {
        point.push(8.0 * (TAU * index as f64 / 120.0).cos());
    }
    assert_near(relief_m(&read(&line(&ring)).unwrap().circuit), 16.0, 0.2);
    ring[5].pop();
    let imported = read(&line(&ring)).unwrap();
    assert_near(relief_m(&imported.circuit), 0.0, 1e-6);
    assert_noted(&imported.notes, "Left out the heights");
}

#[test]
fn what_is_no_circuit_is_refused() {
    assert_refused(
        import("lap.geojson", "{\n\"type\": ]", &ImportOptions::default()),
        "line 2, column 9: this is not valid JSON",
    );
    assert_refused(read(&json!([1, 2])), "not GeoJSON");
    assert_refused(read(&json!({"type": "Point", "coordinates": [9, 45]})), "found no line");
    assert_refused(read(&line(&[])), "at least two");
    assert_refused(
        read(&line(&[vec![9.0, 45.0], vec![5e5, 5e6]])),
        "point 2 of shape 1: (500000, 5000000) is not",
    );
    assert_refused(read(&line(&circle(300.0)[..100])), "open road");
}
