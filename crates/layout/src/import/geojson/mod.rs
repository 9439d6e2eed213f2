//! Finds the line of a circuit among the shapes of a GeoJSON file.

mod shape;

use std::path::Path;

use glam::DVec2;
use hairpin_store::{StoreError, check_json_size, excerpt, parse_json, read_imported};

use self::shape::{Coordinates, Object};
use super::drawing::Drawing;
use super::globe;
use super::imported::{Imported, name_of};
use super::lap::WIDEST_GAP_M;
use super::options::ImportOptions;
use crate::ring::Node;

/// The most lines in a file. Joining them takes time that grows with the square of their number.
const MAX_LINES: usize = 5000;

/// Reads the longest loop in a GeoJSON file, and makes it raceable.
pub fn read_geojson(path: &Path, options: &ImportOptions) -> Result<Imported, StoreError> {
    parse_geojson(path, &read_imported(path)?, options)
}

/// Does what [`read_geojson`] does, for a file whose text has been read already.
pub fn parse_geojson(path: &Path, text: &str, options: &ImportOptions) -> Result<Imported, StoreError> {
    check_json_size(path, text)?;
    let root: Object = parse_json(path, text)?;
    let invalid = |cause: String| StoreError::invalid(path, None, cause);
    let mut lines = LineSet::default();
    lines.collect(&root, None).map_err(invalid)?;
    let mut notes = Vec::new();
    let Line { name, nodes } = lines.into_circuit_line(&mut notes).map_err(invalid)?;
    let drawing = Drawing {
        nodes,
        has_widths: false,
        is_full_size: true,
        notes,
    };
    let (circuit, notes) = drawing.into_circuit(options).map_err(|error| match error.point {
        Some(index) => invalid(format!("point {} of the line: {}", index + 1, error.cause)),
        None => invalid(error.cause),
    })?;
    Ok(Imported::new(
        name.map_or_else(|| name_of(path), str::to_owned),
        circuit,
        notes,
    ))
}

/// A polyline of at least two nodes.
struct Line<'json> {
    name: Option<&'json str>,
    nodes: Vec<Node>,
}

impl Line<'_> {
    fn ends(&self) -> [Node; 2] {
        [self.nodes[0], self.nodes[self.nodes.len() - 1]]
    }

    fn is_loop(&self) -> bool {
        let [first, last] = self.ends();
        self.nodes.len() > 3 && first.distance_m(&last) <= WIDEST_GAP_M
    }

    fn length_m(&self) -> f64 {
        self.nodes.windows(2).map(|side| side[0].distance_m(&side[1])).sum()
    }
}

/// All the lines of a file, in one plan.
#[derive(Default)]
struct LineSet<'json> {
    origin_deg: Option<DVec2>,
    lines: Vec<Line<'json>>,
}

impl<'json> LineSet<'json> {
    /// Adds every line in an object and in its members. A line with no name takes that of what holds it.
    fn collect(&mut self, object: &'json Object, outer_name: Option<&'json str>) -> Result<(), String> {
        let name = object.name.as_deref().or(outer_name);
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
                .try_for_each(|member| self.collect(member, name)),
            ("linestring", _) => self.add(coordinates()?, name, false),
            ("multilinestring", _) => coordinates()?
                .items()
                .iter()
                .try_for_each(|line| self.add(line, name, false)),
            ("polygon", _) => coordinates()?
                .items()
                .iter()
                .try_for_each(|ring| self.add(ring, name, true)),
            ("multipolygon", _) => {
                let mut outlines = coordinates()?
                    .items()
                    .iter()
                    .map(|rings| rings.items().first().unwrap_or(rings));
                outlines.try_for_each(|ring| self.add(ring, name, true))
            }
            ("point" | "multipoint", _) => Ok(()),
            _ => Err(format!("`{}` is not a GeoJSON type", excerpt(kind))),
        }
    }

    fn add(&mut self, positions: &Coordinates, name: Option<&'json str>, is_ring: bool) -> Result<(), String> {
        let number = self.lines.len() + 1;
        if number > MAX_LINES {
            return Err(format!("there are over {MAX_LINES} lines; keep only the circuit's"));
        }
        let positions = positions.items();
        if positions.len() < 2 {
            return Err(format!("shape {number} needs a list of at least two `coordinates`"));
        }
        let mut nodes = Vec::with_capacity(positions.len() + 1);
        for (point, position) in (1..).zip(positions) {
            nodes.push(
                self.node(position)
                    .map_err(|cause| format!("point {point} of shape {number}: {cause}"))?,
            );
        }
        if is_ring {
            nodes.push(nodes[0]);
        }
        self.lines.push(Line { name, nodes });
        Ok(())
    }

    /// Puts a position in the plan. The node's height is NaN if the position has none.
    fn node(&mut self, position: &Coordinates) -> Result<Node, String> {
        let &Coordinates::Position([east_deg, north_deg, height_m]) = position else {
            return Err("expected [longitude, latitude] as numbers".into());
        };
        let place_deg = DVec2::new(east_deg, north_deg);
        globe::check_degrees(place_deg)?;
        let position_m = globe::plan_m(*self.origin_deg.get_or_insert(place_deg), place_deg);
        Ok(Node {
            position_m,
            height_m,
            ..Node::default()
        })
    }

    /// Joins pieces end to end and takes the longest result. An open one must be twice as long as a loop to win:
    /// a roundabout must not hide that the circuit is broken.
    fn into_circuit_line(mut self, notes: &mut Vec<String>) -> Result<Line<'json>, String> {
        let mut chains = Vec::new();
        while !self.lines.is_empty() {
            let mut chain = self.lines.remove(0);
            self.extend(&mut chain);
            chains.push(chain);
        }
        let others = chains.len().saturating_sub(1);
        let score_m = |line: &Line| line.length_m() * if line.is_loop() { 2.0 } else { 1.0 };
        let best = chains.into_iter().max_by(|a, b| score_m(a).total_cmp(&score_m(b)));
        let mut best = best.ok_or("found no LineString, MultiLineString or Polygon to make a circuit of")?;
        if others > 0 {
            notes.push(format!(
                "Took the longest loop in the file, and left out {others} other line(s)."
            ));
        }
        let missing = best.nodes.iter().filter(|node| node.height_m.is_nan()).count();
        if missing > 0 {
            if missing < best.nodes.len() {
                notes.push(format!("Left out the heights, as {missing} of the points have none."));
            }
            for node in &mut best.nodes {
                node.height_m = 0.0;
            }
        }
        Ok(best)
    }

    /// Adds pieces to the end of a chain until it is a loop or none is left to meet it. At a fork, such as a pit
    /// lane's, it takes the piece that comes first in the file.
    fn extend(&mut self, chain: &mut Line) {
        while !chain.is_loop() {
            let [_, tip] = chain.ends();
            let Some((index, is_reversed)) = self.piece_after(&tip) else {
                return;
            };
            let mut piece = self.lines.remove(index).nodes;
            if is_reversed {
                piece.reverse();
            }
            chain.nodes.append(&mut piece);
        }
    }

    /// The index of an open line that has an end at `tip`, and whether that is its last node. An exact joint wins.
    fn piece_after(&self, tip: &Node) -> Option<(usize, bool)> {
        for within_m in [0.1, WIDEST_GAP_M] {
            for end in [0, 1] {
                let meets = |line: &Line| !line.is_loop() && line.ends()[end].distance_m(tip) <= within_m;
                if let Some(index) = self.lines.iter().position(meets) {
                    return Some((index, end == 1));
                }
            }
        }
        None
    }
}
