//! Maps and drawings.

use serde_json::{Value, json};

use super::*;

fn line(steps: impl IntoIterator<Item = usize>, left_m: f64) -> Vec<DVec2> {
    steps
        .into_iter()
        .map(|step| degrees(place(step % STEPS, left_m)))
        .collect()
}

fn feature(properties: Value, points: Vec<DVec2>) -> Value {
    json!({"type": "Feature", "properties": properties, "geometry": {"type": "LineString", "coordinates": points}})
}

fn collection(features: &[Value]) -> String {
    json!({"type": "FeatureCollection", "features": features}).to_string()
}

fn thirds() -> [Value; 3] {
    [(0, "Esses"), (40, "Pit Straight"), (80, "Bend")]
        .map(|(first, name)| feature(json!({"name": name}), line(first..=first + 40, 0.0)))
}

fn pit_lane() -> Vec<DVec2> {
    [line([30], 0.0), line(33..48, -25.0), line([50], 0.0)].concat()
}

#[test]
fn the_longest_loop_of_track_is_found_among_forks_pit_lanes_fences_and_broken_joints() {
    let [first, second, third] = thirds();
    let fence = json!({"type": "Feature", "properties": {"leisure": "sports_centre"},
        "geometry": {"type": "Polygon", "coordinates": [line(0..=STEPS, -60.0)]}});
    let mut missing = line(80..=120, 0.0);
    missing[0] = missing[0].lerp(missing[1], 0.5);
    let overshooting = [line(80..=120, 0.0), line([1], -30.0), line([2], -80.0)].concat();
    for features in [
        vec![
            first.clone(),
            feature(json!({}), line([40, 100], 0.0)),
            second.clone(),
            third.clone(),
        ],
        vec![
            feature(json!({"raceway": "pit_lane"}), pit_lane()),
            first.clone(),
            second.clone(),
            third.clone(),
        ],
        vec![
            first.clone(),
            second.clone(),
            third.clone(),
            feature(json!({"name": "Boxengasse"}), pit_lane()),
        ],
        vec![
            first.clone(),
            second.clone(),
            third.clone(),
            feature(json!({}), pit_lane()),
        ],
        vec![fence, first.clone(), third.clone(), second.clone(), second.clone()],
        vec![first.clone(), second.clone(), feature(json!({}), missing)],
        vec![first.clone(), second.clone(), feature(json!({}), overshooting)],
        vec![feature(json!({}), Vec::new()), first, second, third],
    ] {
        let level = open("map.geojson", &collection(&features));
        assert_is_the_loop(&level);
        assert_eq!(level.name, "map");
    }
}

#[test]
fn a_foreign_member_is_ignored_and_a_polygon_with_a_hole_is_a_road() {
    let whole = feature(json!({"name": "Ring"}), line(0..=STEPS, 0.0)).to_string();
    assert_is_the_loop(&open(
        "a.json",
        &format!(r#"{},"Type":"street circuit"}}"#, &whole[..whole.len() - 1]),
    ));
    let rings = [line(0..=STEPS, -8.0), line((0..=STEPS).rev(), 8.0)];
    let level = open(
        "a.geojson",
        &json!({"type": "Polygon", "coordinates": rings}).to_string(),
    );
    assert_is_the_loop(&level);
    assert!((level.circuit.min_width_m() - 16.0).abs() < 0.1);
}

#[test]
fn of_circuits_far_apart_the_longest_is_taken_and_another_can_be_picked() {
    let far = line(0..=STEPS, 0.0)
        .into_iter()
        .map(|at| (at - DVec2::new(8.0, 47.0)) / 3.0 + DVec2::new(150.0, -47.0));
    let text = collection(&[
        feature(json!({"name": "Karts"}), far.collect()),
        feature(json!({"name": "Ring"}), line(0..=STEPS, 0.0)),
    ]);
    let level = open("a.geojson", &text);
    assert_is_the_loop(&level);
    assert_eq!((level.name.as_str(), level.choices.len()), ("Ring", 2));
    let pick = |name: &str| open_with("a.geojson", &text, with(|options| options.pick = name.parse().ok()));
    for name in ["2", "kart"] {
        assert!((pick(name).unwrap().circuit.length_m() * 3.0 / LAP_M - 1.0).abs() < 0.005);
    }
    assert!(pick("Spa").unwrap_err().contains("2 (Karts, 58"));
}

#[test]
fn openstreetmap_keeps_to_one_way_roads_and_prefers_a_listed_circuit() {
    let mut points = line(0..STEPS, 0.0);
    points.extend(line(62..79, -40.0));
    let ways: [(Vec<usize>, &str); 3] = [
        // Drawn against the traffic, and first in the file.
        ((0..=60).rev().collect(), "-1"),
        ((60..STEPS).chain([0]).collect(), "yes"),
        ([55].into_iter().chain(STEPS..points.len()).chain([85]).collect(), "yes"),
    ];
    let nodes = rows(0..points.len(), |id| {
        format!("<node id='{id}' lon='{}' lat='{}'/>", points[id].x, points[id].y)
    });
    let way = |id: usize| {
        let refs = rows(ways[id].0.clone(), |node| format!("<nd ref='{node}'/>"));
        format!(
            "<way id='{id}'>{refs}<tag k='highway' v='raceway'/><tag k='oneway' v='{}'/></way>",
            ways[id].1
        )
    };
    let relation = "<relation id='9'><member type='way' ref='0' role=''/><member type='way' ref='1' role=''/>\
                    <tag k='type' v='circuit'/><tag k='name' v='Tom &amp; Jerry'/></relation>";
    let unlisted = open("a.xml", &format!("<osm>{nodes}{}</osm>", rows(0..3, way)));
    assert!(unlisted.circuit.length_m() > LAP_M + 20.0 && turns(&unlisted) == 1.0);
    let listed = open("a.osm", &format!("<osm>{nodes}{}{relation}</osm>", rows(0..3, way)));
    assert_is_the_loop(&listed);
    assert_eq!((listed.name.as_str(), listed.choices.len()), ("Tom & Jerry", 2));

    let element = |(ids, oneway): &(Vec<usize>, &str)| {
        let geometry: Vec<Value> = ids
            .iter()
            .map(|&id| json!({"lon": points[id].x, "lat": points[id].y}))
            .collect();
        json!({"type": "way", "id": ids[0], "nodes": ids, "geometry": geometry, "tags": {"highway": "raceway", "oneway": oneway}})
    };
    assert_is_the_loop(&open(
        "a.json",
        &json!({"version": 0.6, "elements": [element(&ways[0]), element(&ways[1])]}).to_string(),
    ));
    assert_refused("a.osm", &format!("<osm>{}</osm>", way(0)), "out geom");
}

#[test]
fn kml_and_gpx_are_read_and_their_entities_are_never_expanded() {
    let points = line(0..=STEPS, 0.0);
    let doctype = "<!DOCTYPE x [<!ENTITY secret SYSTEM 'secret.txt'><!ENTITY big 'expanded'>]>";
    let name = "<name>&secret;&big; &lt;1&#62;</name>";
    let tuples = rows(0..=STEPS, |step| format!("{}, {},0", points[step].x, points[step].y));
    let kml = format!(
        "{doctype}<kml><Placemark><LineString><coordinates>{tuples}</coordinates></LineString>{name}</Placemark></kml>"
    );
    let route = rows(0..STEPS, |step| {
        format!("<rtept lon='{}' lat='{}'/>", points[step].x, points[step].y)
    });
    for (file, text) in [
        ("a.kml", kml),
        ("a.gpx", format!("{doctype}<gpx><rte>{name}{route}</rte></gpx>")),
    ] {
        let level = open(file, &text);
        assert_is_the_loop(&level);
        assert_eq!(level.name, "&secret;&big; <1>");
        assert_refused(file, &text[..text.len() / 2], "line ");
    }
    assert_refused(
        "a.gpx",
        "<gpx>\n<trkpt lat='north' lon='8'/></gpx>",
        "line 2, column 1: the coordinate `north`",
    );
    assert_refused("a.kml", &format!("<kml>{}", "<a>".repeat(300)), "nested");
}

#[test]
fn a_drawing_needs_its_length_and_has_y_down() {
    let svg = "<svg><defs><path d='M0 0h9000v9000z'/></defs><g transform='scale(3.5 2)'>\
               <path d='M10 0A10 10 0 0 0-10 0a10 10 0 0 0 20 0z'/></g><path d='M0 0h2v2z'/></svg>";
    assert_refused("a.svg", svg, "--lap-length");
    let to_length = with(|options| options.lap_length_m = Some(LAP_M));
    assert_is_the_loop(&open_with("a.svg", svg, to_length).unwrap());
}
