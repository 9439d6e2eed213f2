//! Reads the tracks and routes of a GPX file.

use std::path::Path;

use hairpin_store::{StoreError, parse_number};

use super::map::{Map, PointCount, Way, parse_node};
use super::xml::{Step, walk};
use crate::import::globe;

/// A recorded track that begins this near the end of the one before carries it on, as a track for each lap does.
const CARRIES_ON_WITHIN_M: f64 = 100.0;

pub(super) fn decode(path: &Path, text: &str) -> Result<Map, StoreError> {
    let mut map = Map::default();
    let mut way = Way::default();
    let mut count = PointCount::default();
    walk(path, text, "gpx", |parent, step| {
        match (parent, step) {
            (_, Step::Open("trkpt" | "rtept", attributes)) => {
                count.add(1)?;
                way.nodes
                    .push(parse_node(&attributes.required("lon")?, &attributes.required("lat")?)?);
            }
            ("trkpt" | "rtept", Step::Close("ele", height)) => {
                if let Some(node) = way.nodes.last_mut() {
                    node.height_m = parse_number(height).unwrap_or(f64::NAN);
                }
            }
            ("trkpt", Step::Close("time", _)) => way.is_log = true,
            ("trk" | "rte", Step::Close("name", name)) => way.tag("name", name),
            (_, Step::Close("trk" | "rte", _)) if !way.nodes.is_empty() => add(&mut map, std::mem::take(&mut way)),
            _ => {}
        }
        Ok(())
    })?;
    Ok(map)
}

fn add(map: &mut Map, mut way: Way) {
    let is_carried_on = |before: &&mut Way| {
        let gap_m = globe::plan_m(before.ends()[1].position_m, way.nodes[0].position_m).length();
        before.is_log && way.is_log && gap_m < CARRIES_ON_WITHIN_M
    };
    match map.ways.last_mut().filter(is_carried_on) {
        Some(before) => {
            before.name.take_if(|name| Some(&*name) != way.name.as_ref());
            before.nodes.append(&mut way.nodes);
        }
        None => map.ways.push(way),
    }
}
