//! Reads the lines and polygons of a GeoJSON file.

mod shape;

use std::path::Path;

use glam::DVec2;
use hairpin_store::{StoreError, excerpt, parse_json};

use self::shape::{Coordinates, Object};
use super::map::{Map, PointCount, Way, node_at};
use crate::ring::Node;

#[derive(Default)]
struct Collector {
    map: Map,
    count: PointCount,
}

pub(super) fn decode(path: &Path, text: &str) -> Result<Map, StoreError> {
    let root: Object = parse_json(path, text)?;
    let mut collector = Collector::default();
    collector
        .collect(&root, &Way::default())
        .map_err(|cause| StoreError::invalid(path, None, cause))?;
    Ok(collector.map)
}

impl Collector {
    /// Adds every line in an object and in its members. `outer` has the name and the tags of what holds the object.
    fn collect(&mut self, object: &Object, outer: &Way) -> Result<(), String> {
        let mut tagged = outer.clone();
        for (key, value) in &object.tags {
            tagged.tag(key, value);
        }
        if object
            .tags
            .iter()
            .any(|(key, value)| key == "type" && value == "circuit")
        {
            tagged.circuit = Some(tagged.name.clone().unwrap_or_default());
            tagged.is_scenery = false;
        }
        let kind = object.kind.as_deref().unwrap_or_default().trim();
        let coordinates = || {
            object
                .coordinates
                .as_ref()
                .ok_or_else(|| format!("a {kind} needs a list of `coordinates`"))
        };
        match (kind.to_lowercase().as_str(), &object.members) {
            ("featurecollection", None) => Err(format!("a {kind} needs a list of `features`")),
            ("geometrycollection", None) => Err(format!("a {kind} needs a list of `geometries`")),
            ("featurecollection" | "geometrycollection" | "feature", members) => members
                .iter()
                .flatten()
                .try_for_each(|member| self.collect(member, &tagged)),
            ("linestring", _) => self.add(coordinates()?, &tagged, false),
            ("multilinestring", _) => coordinates()?
                .items()
                .iter()
                .try_for_each(|line| self.add(line, &tagged, false)),
            ("polygon", _) => coordinates()?
                .items()
                .iter()
                .try_for_each(|ring| self.add(ring, &tagged, true)),
            ("multipolygon", _) => {
                let mut rings = coordinates()?.items().iter().flat_map(Coordinates::items);
                rings.try_for_each(|ring| self.add(ring, &tagged, true))
            }
            ("point" | "multipoint", _) => Ok(()),
            _ => Err(format!("`{}` is not a GeoJSON type", excerpt(kind))),
        }
    }

    fn add(&mut self, positions: &Coordinates, tagged: &Way, is_ring: bool) -> Result<(), String> {
        let number = self.map.ways.len() + 1;
        let Coordinates::List(positions) = positions else {
            return Err(format!("shape {number} needs a list of at least two `coordinates`"));
        };
        self.count.add(positions.len().max(1))?;
        let node = |(point, position): (usize, &Coordinates)| {
            let node = match *position {
                Coordinates::Position([east_deg, north_deg, height_m]) => {
                    node_at(DVec2::new(east_deg, north_deg), height_m)
                }
                _ => Err("expected [longitude, latitude] as numbers".into()),
            };
            node.map_err(|cause| format!("point {point} of shape {number}: {cause}"))
        };
        let mut nodes: Vec<Node> = (1..).zip(positions).map(node).collect::<Result<_, _>>()?;
        nodes.extend(nodes.first().copied().filter(|_| is_ring));
        self.map.ways.push(Way {
            nodes,
            ..tagged.clone()
        });
        Ok(())
    }
}
