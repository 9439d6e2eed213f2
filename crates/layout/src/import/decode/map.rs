//! The lines of a map or a drawing, with what its tags say of each.

use glam::DVec2;
use hairpin_store::{excerpt, parse_number};

use super::MAX_POINTS;
use super::headings::words;
use crate::import::globe;
use crate::ring::Node;

/// OpenStreetMap's keys for what is not a road.
const SCENERY_KEYS: [&str; 12] = [
    "leisure",
    "building",
    "landuse",
    "barrier",
    "natural",
    "amenity",
    "waterway",
    "railway",
    "boundary",
    "power",
    "man_made",
    "area:highway",
];
const FOOT_WAYS: [&str; 6] = ["footway", "path", "steps", "cycleway", "pedestrian", "bridleway"];
/// What pit lanes are called, without spaces. A "pit straight" is part of the circuit.
const PIT_NAMES: [&str; 14] = [
    "pitlane",
    "pitroad",
    "pitentr",
    "pitexit",
    "pitstop",
    "boxengasse",
    "boxenein",
    "boxenaus",
    "voiedesstands",
    "corsiabox",
    "corsiadeibox",
    "calledeboxes",
    "pitstraat",
    "ピットレーン",
];

#[derive(Default)]
pub(in crate::import) struct Map {
    pub ways: Vec<Way>,
    /// Whether positions are in a drawing's own unit, and not longitude and latitude.
    pub is_drawing: bool,
    pub notes: Vec<String>,
}

/// The direction of the traffic on a way.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::import) enum Flow {
    #[default]
    Both,
    Forward,
    Backward,
}

/// A line of points. A height that the file does not give is not a number.
#[derive(Clone, Default)]
pub(in crate::import) struct Way {
    pub name: Option<String>,
    pub nodes: Vec<Node>,
    /// The name of the circuit that the map lists this way in, which may be empty.
    pub circuit: Option<String>,
    pub flow: Flow,
    pub is_raceway: bool,
    pub is_pit_lane: bool,
    /// Whether it is a fence, a building or anything else that is not driven on.
    pub is_scenery: bool,
    /// Whether a logger recorded it.
    pub is_log: bool,
}

/// Counts the points of a file as they are read.
#[derive(Default)]
pub(super) struct PointCount(usize);

impl PointCount {
    pub fn add(&mut self, points: usize) -> Result<(), String> {
        self.0 += points;
        if self.0 > MAX_POINTS {
            Err(format!("a file may have at most {MAX_POINTS} points"))
        } else {
            Ok(())
        }
    }
}

impl Way {
    pub fn ends(&self) -> [Node; 2] {
        [self.nodes[0], self.nodes[self.nodes.len() - 1]]
    }

    /// Takes in a tag of OpenStreetMap's, or a property that was made of one.
    pub(super) fn tag(&mut self, key: &str, value: &str) {
        let value = value.trim();
        let plain = words(value).concat();
        match key {
            "name" if !value.is_empty() => {
                self.is_pit_lane |=
                    plain == "pit" || plain == "pits" || PIT_NAMES.iter().any(|name| plain.contains(name));
                self.name = Some(value.into());
            }
            "highway" if value == "raceway" => self.is_raceway = true,
            "highway" => self.is_scenery |= FOOT_WAYS.contains(&value),
            "raceway" | "service" | "role" => self.is_pit_lane |= plain.starts_with("pit"),
            "oneway" if matches!(value, "yes" | "true" | "1") => self.flow = Flow::Forward,
            "oneway" if value == "-1" => self.flow = Flow::Backward,
            "area" => self.is_scenery |= value == "yes",
            "leisure" if value == "track" => {}
            _ => self.is_scenery |= SCENERY_KEYS.contains(&key) && !value.is_empty() && value != "no",
        }
    }

    /// Whether [`Self::tag`] makes anything of a key.
    pub(super) fn reads(key: &str) -> bool {
        ["name", "highway", "raceway", "service", "role", "oneway", "area"].contains(&key)
            || SCENERY_KEYS.contains(&key)
    }
}

/// A point of a map. It refuses a place that is not on the globe.
pub(super) fn node_at(place_deg: DVec2, height_m: f64) -> Result<Node, String> {
    globe::check_degrees(place_deg)?;
    Ok(Node {
        position_m: place_deg,
        height_m,
        ..Node::default()
    })
}

/// A point from the texts of its longitude and latitude.
pub(super) fn parse_node(east: &str, north: &str) -> Result<Node, String> {
    let degrees = |text: &str| {
        parse_number(text.trim()).ok_or_else(|| format!("the coordinate `{}` is not a number", excerpt(text)))
    };
    node_at(DVec2::new(degrees(east)?, degrees(north)?), f64::NAN)
}
