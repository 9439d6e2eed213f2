//! The files for other programs, read back as those programs would read them.

use glam::Vec3;
use hairpin_scenery::{glb, svg};
use quick_xml::events::Event;
use serde_json::Value;

use crate::laps::{figure_of_eight, paperclip};

const AWKWARD_NAME: &str = "Nürburg </title><b a=\"1\"> & 'Söhne' ]]>";

fn word(bytes: &[u8], offset: usize) -> usize {
    u32::from_le_bytes(bytes[offset..offset + 4].try_into().unwrap()) as usize
}

fn chunks(file: &[u8]) -> (Value, &[u8]) {
    assert_eq!(&file[..4], b"glTF");
    assert_eq!(word(file, 4), 2);
    assert_eq!(word(file, 8), file.len());
    let (json, rest) = file[20..].split_at(word(file, 12));
    assert_eq!(&file[16..20], b"JSON");
    assert_eq!(json.len() % 4, 0);
    assert_eq!(&rest[4..8], b"BIN\0");
    assert_eq!(word(rest, 0), rest.len() - 8);
    assert_eq!(rest.len() % 4, 0);
    (serde_json::from_slice(json).unwrap(), &rest[8..])
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

/// The words of an accessor, which must fill its view exactly.
fn words<'a>(document: &Value, binary: &'a [u8], index: &Value, per_item: usize) -> &'a [[u8; 4]] {
    let accessor = &document["accessors"][number(index)];
    let view = &document["bufferViews"][number(&accessor["bufferView"])];
    let offset = number(&view["byteOffset"]);
    let length = number(&view["byteLength"]);
    assert_eq!(offset % 4, 0);
    assert_eq!(length, 4 * per_item * number(&accessor["count"]));
    binary[offset..offset + length].as_chunks().0
}

fn vectors(words: &[[u8; 4]]) -> Vec<Vec3> {
    words
        .as_chunks::<3>()
        .0
        .iter()
        .map(|item| Vec3::from(item.map(f32::from_le_bytes)))
        .collect()
}

#[test]
fn a_glb_holds_the_road_and_walls_within_its_stated_bounds() {
    // The last is tighter than its half-width.
    for circuit in [figure_of_eight(1.0, 1.0), paperclip(40.0, 6.0), paperclip(5.0, 0.0)] {
        let file = glb(&circuit, AWKWARD_NAME);
        let (document, binary) = chunks(&file);
        assert_eq!(document["asset"]["version"], "2.0");
        assert_eq!(document["scenes"][0]["name"], AWKWARD_NAME);
        assert_eq!(document["buffers"][0]["byteLength"], binary.len());
        for (index, name) in ["Road", "Left wall", "Right wall"].into_iter().enumerate() {
            assert_eq!(document["nodes"][index]["name"], name);
            let primitive = &document["meshes"][number(&document["nodes"][index]["mesh"])]["primitives"][0];
            let attributes = &primitive["attributes"];
            let [positions_m, normals] =
                ["POSITION", "NORMAL"].map(|name| vectors(words(&document, binary, &attributes[name], 3)));
            assert_eq!(normals.len(), positions_m.len());
            assert_eq!(
                words(&document, binary, &attributes["TEXCOORD_0"], 2).len(),
                2 * positions_m.len()
            );
            assert!(normals.iter().all(|normal| normal.is_normalized()));
            let accessor = &document["accessors"][number(&attributes["POSITION"])];
            let stated_m = ["min", "max"].map(|key| serde_json::from_value::<Vec3>(accessor[key].clone()).ok());
            assert_eq!(
                stated_m,
                [Vec3::min, Vec3::max].map(|pick| positions_m.iter().copied().reduce(pick))
            );

            let mut area_m2 = 0.0;
            for triangle in words(&document, binary, &primitive["indices"], 1).as_chunks::<3>().0 {
                let corners = triangle.map(|index| u32::from_le_bytes(index) as usize);
                let [a, b, c] = corners.map(|corner| positions_m[corner]);
                let facing_m2 = 0.5 * (b - a).cross(c - a).dot(normals[corners[0]]);
                assert!(facing_m2 > 0.0, "{name} is inside out at {a}");
                area_m2 += f64::from(facing_m2);
            }
            let girth_m = if index == 0 { 12.0 } else { 2.0 * (0.85 + 0.35) };
            assert!(
                (area_m2 / (girth_m * circuit.length_m()) - 1.0).abs() < 0.1,
                "{name}: {area_m2}"
            );
        }
    }
}

/// The names of the elements, and the text between them.
fn parsed(document: &str) -> (Vec<String>, String) {
    let mut reader = quick_xml::Reader::from_str(document);
    let mut elements = Vec::new();
    let mut text = String::new();
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => elements.push(String::from_utf8_lossy(tag.name().0).into()),
            Event::Text(run) => text += &run.decode().unwrap(),
            Event::GeneralRef(name) => text += quick_xml::escape::resolve_xml_entity(&name.decode().unwrap()).unwrap(),
            Event::Eof => return (elements, text.trim().into()),
            _ => {}
        }
    }
}

#[test]
fn a_name_stays_text_in_an_svg() {
    let circuit = paperclip(40.0, 0.0);
    let (elements, _) = parsed(&svg(&circuit, "Plain"));
    assert_eq!(parsed(&svg(&circuit, AWKWARD_NAME)), (elements, AWKWARD_NAME.into()));
    assert_eq!(parsed(&svg(&circuit, "a\0b\u{ffff}c")).1, "a b c");
}

#[test]
fn an_svg_frames_the_road_and_draws_bridges_over_it() {
    let oval = svg(&paperclip(40.0, 0.0), "Oval");
    let view_box = oval
        .split("viewBox=\"")
        .nth(1)
        .and_then(|rest| rest.split('"').next())
        .unwrap();
    let view_m = view_box.split(' ').map(|number| number.parse::<f64>().unwrap().round());
    assert_eq!(Vec::from_iter(view_m), [-66.0, -106.0, 332.0, 132.0]);
    assert!(!oval.contains("bridge"));
    assert_eq!(
        svg(&figure_of_eight(1.0, 1.0), "Eight")
            .matches("class=\"bridge\"")
            .count(),
        1
    );
}
