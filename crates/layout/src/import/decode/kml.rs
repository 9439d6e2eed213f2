//! Reads the lines, polygons and tracks of a KML file.

use std::path::Path;

use hairpin_store::{StoreError, excerpt, parse_number};

use super::map::{Map, PointCount, Way, parse_node};
use super::xml::{Step, walk};
use crate::ring::Node;

pub(super) fn decode(path: &Path, text: &str) -> Result<Map, StoreError> {
    let mut map = Map::default();
    let mut count = PointCount::default();
    // The index of the first way of the open placemark, whose name may come after its lines.
    let mut first_way = 0;
    let mut name = String::new();
    let mut track: Vec<Node> = Vec::new();
    walk(path, text, "kml", |parent, step| {
        match (parent, step) {
            (_, Step::Open("Placemark", _)) => {
                first_way = map.ways.len();
                name.clear();
            }
            ("Placemark", Step::Close("name", words)) => name = words.into(),
            ("LineString" | "LinearRing", Step::Close("coordinates", tuples)) => {
                let mut nodes: Vec<Node> = Vec::new();
                // People type a space after each comma, which the format does not allow.
                for tuple in tuples.replace(", ", ",").split_whitespace() {
                    count.add(1)?;
                    nodes.push(node_of(tuple, tuple.split(','))?);
                }
                map.ways.push(Way {
                    nodes,
                    ..Way::default()
                });
            }
            ("Track", Step::Close("coord", tuple)) if !tuple.is_empty() => {
                count.add(1)?;
                track.push(node_of(tuple, tuple.split_whitespace())?);
            }
            (_, Step::Close("Placemark", _)) => {
                map.ways.push(Way {
                    nodes: std::mem::take(&mut track),
                    is_log: true,
                    ..Way::default()
                });
                for way in &mut map.ways[first_way..] {
                    way.tag("name", &excerpt(&name));
                }
                first_way = map.ways.len();
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(map)
}

fn node_of<'a>(tuple: &str, mut parts: impl Iterator<Item = &'a str>) -> Result<Node, String> {
    let (Some(east), Some(north)) = (parts.next(), parts.next()) else {
        return Err(format!("`{}` is not a longitude and a latitude", excerpt(tuple)));
    };
    Ok(Node {
        height_m: parts.next().and_then(parse_number).unwrap_or(f64::NAN),
        ..parse_node(east, north)?
    })
}
