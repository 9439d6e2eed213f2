//! Reads OpenStreetMap's nodes, ways and relations, from its XML or from the JSON of the Overpass API.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use glam::DVec2;
use hairpin_store::{StoreError, excerpt, parse_json};
use serde::Deserialize;

use super::map::{Flow, Map, PointCount, Way, node_at, parse_node};
use super::xml::{Attributes, Step, walk};
use crate::ring::Node;

#[derive(Deserialize)]
struct Reply {
    elements: Vec<Element>,
}

/// A node, a way, a relation, or a relation's member.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Element {
    #[serde(rename = "type")]
    kind: String,
    #[serde(alias = "ref")]
    id: i64,
    lat: Option<f64>,
    lon: Option<f64>,
    nodes: Vec<i64>,
    /// A way's places, if the query asked for them. One that is outside the query's box is missing.
    geometry: Vec<Option<Place>>,
    members: Vec<Element>,
    role: String,
    tags: BTreeMap<String, String>,
}

#[derive(Clone, Copy, Deserialize)]
struct Place {
    lat: f64,
    lon: f64,
}

/// What has been read of a file.
#[derive(Default)]
struct Extract {
    places: HashMap<i64, Place>,
    /// The ways and the relations.
    elements: Vec<Element>,
}

pub(super) fn decode_json(path: &Path, text: &str) -> Result<Map, StoreError> {
    let mut extract = Extract::default();
    for element in parse_json::<Reply>(path, text)?.elements {
        extract.add(element);
    }
    extract
        .into_map()
        .map_err(|cause| StoreError::invalid(path, None, cause))
}

pub(super) fn decode_xml(path: &Path, text: &str) -> Result<Map, StoreError> {
    let mut extract = Extract::default();
    let mut element = Element::default();
    let mut count = PointCount::default();
    walk(path, text, "osm", |parent, step| {
        match (parent, step) {
            ("osm", Step::Open(kind @ ("node" | "way" | "relation"), attributes)) => {
                count.add(1)?;
                let place = place_in(attributes)?;
                element = Element {
                    kind: kind.into(),
                    id: id_in(attributes, "id")?,
                    lat: place.map(|place| place.lat),
                    lon: place.map(|place| place.lon),
                    ..Element::default()
                };
                // The editor JOSM keeps what was deleted, and marks it.
                if attributes.get("action").as_deref() == Some("delete") {
                    element.kind.clear();
                }
            }
            ("way", Step::Open("nd", attributes)) => match place_in(attributes)? {
                Some(place) => element.geometry.push(Some(place)),
                None => element.nodes.push(id_in(attributes, "ref")?),
            },
            ("relation", Step::Open("member", attributes)) => {
                count.add(1)?;
                let [kind, role] = ["type", "role"].map(|name| attributes.get(name).unwrap_or_default().into());
                element.members.push(Element {
                    kind,
                    role,
                    id: id_in(attributes, "ref")?,
                    ..Element::default()
                });
            }
            ("member", Step::Open("nd", attributes)) => {
                if let Some(member) = element.members.last_mut() {
                    member.geometry.push(place_in(attributes)?);
                }
            }
            ("way" | "relation", Step::Open("tag", attributes)) => {
                let key = attributes.required("k")?;
                if Way::reads(&key) || ["type", "route"].contains(&&*key) {
                    element.tags.insert(key.into(), attributes.required("v")?.into());
                }
            }
            ("osm", Step::Close(..)) => extract.add(std::mem::take(&mut element)),
            _ => {}
        }
        Ok(())
    })?;
    extract
        .into_map()
        .map_err(|cause| StoreError::invalid(path, None, cause))
}

fn id_in(attributes: Attributes, name: &str) -> Result<i64, String> {
    let id = attributes.required(name)?;
    id.trim()
        .parse()
        .map_err(|_| format!("the `{name}` is `{}`, but must be a whole number", excerpt(&id)))
}

fn place_in(attributes: Attributes) -> Result<Option<Place>, String> {
    let Some((east, north)) = attributes.get("lon").zip(attributes.get("lat")) else {
        return Ok(None);
    };
    let DVec2 { x: lon, y: lat } = parse_node(&east, &north)?.position_m;
    Ok(Some(Place { lat, lon }))
}

impl Element {
    /// Whether it is a relation that lists the ways of one circuit.
    fn is_circuit(&self) -> bool {
        let has = |key: &str, value: &str| self.tags.get(key).is_some_and(|own| own == value);
        self.kind == "relation" && (has("type", "circuit") || has("route", "raceway"))
    }
}

impl Extract {
    fn add(&mut self, element: Element) {
        match (element.kind.as_str(), element.lat.zip(element.lon)) {
            ("node", Some((lat, lon))) => _ = self.places.insert(element.id, Place { lat, lon }),
            (kind, _) if kind == "way" || element.is_circuit() => self.elements.push(element),
            _ => {}
        }
    }

    /// Each way comes once by itself, and once more for each circuit that lists it.
    fn into_map(self) -> Result<Map, String> {
        let ways = || self.elements.iter().filter(|element| element.kind == "way");
        let by_id: HashMap<i64, &Element> = ways().map(|way| (way.id, way)).collect();
        let mut map = Map::default();
        let mut count = PointCount::default();
        let mut pit_ids: Vec<i64> = Vec::new();
        for relation in self.elements.iter().filter(|element| element.is_circuit()) {
            for member in relation.members.iter().filter(|member| member.kind == "way") {
                let mut way = self.way_of(by_id.get(&member.id).copied().unwrap_or(member), &mut count)?;
                way.circuit = Some(relation.tags.get("name").map(|name| excerpt(name)).unwrap_or_default());
                way.is_scenery = false;
                way.tag("role", &member.role);
                way.flow = match member.role.as_str() {
                    "forward" => Flow::Forward,
                    "backward" => Flow::Backward,
                    // A race may run against a street's traffic.
                    _ if way.is_raceway => way.flow,
                    _ => Flow::Both,
                };
                pit_ids.extend(way.is_pit_lane.then_some(member.id));
                map.ways.push(way);
            }
        }
        pit_ids.sort_unstable();
        for element in ways() {
            let mut way = self.way_of(element, &mut count)?;
            way.is_pit_lane |= pit_ids.binary_search(&element.id).is_ok();
            map.ways.push(way);
        }
        if !map.ways.is_empty() && map.ways.iter().all(|way| way.nodes.is_empty()) {
            return Err("the ways' nodes are not in the file; ask Overpass for `out geom`".into());
        }
        Ok(map)
    }

    fn way_of(&self, element: &Element, count: &mut PointCount) -> Result<Way, String> {
        count.add(element.geometry.len().max(element.nodes.len()))?;
        let mut places: Vec<&Place> = element.geometry.iter().flatten().collect();
        if places.is_empty() {
            places.extend(element.nodes.iter().filter_map(|id| self.places.get(id)));
        }
        let nodes: Result<Vec<Node>, String> = places
            .iter()
            .map(|place| node_at(DVec2::new(place.lon, place.lat), f64::NAN))
            .collect();
        let mut way = Way {
            nodes: nodes.map_err(|cause| format!("way {}: {cause}", element.id))?,
            ..Way::default()
        };
        for (key, value) in element.tags.iter().filter(|(key, _)| Way::reads(key)) {
            way.tag(key, &excerpt(value));
        }
        Ok(way)
    }
}
