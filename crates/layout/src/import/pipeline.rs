//! The steps from the points of a file to a raceable circuit.

use glam::DVec2;
use hairpin_store::excerpt;

use super::curve::{extent, length_m};
use super::drawing::Drawing;
use super::imported::Imported;
use super::options::ImportOptions;
use super::placing::placement_over;
use super::refusal::Refusal;
use super::{alter, laps, rounding, scale, smoothing};
use crate::bulk::check_drawing;
use crate::repair::{Changes, KINK_RADIUS_M, ease_kinks, repair};
use crate::ring::{Node, Ring, STEP_M, perimeter_m};
use crate::way_back::with_way_back;

const DEFAULT_WIDTH_M: f64 = 10.0;
/// Smoothing may change the length by this share before the lap is scaled back.
const LENGTH_TOLERANCE: f64 = 0.001;
/// Scatter of this share of the spacing makes the line through the points 0.25% longer than the road.
const LENGTHENING_SCATTER: f64 = 0.05;

impl Drawing {
    /// Makes a raceable circuit of the drawing.
    pub fn into_imported(mut self, options: &ImportOptions) -> Result<Imported, Refusal> {
        let origin_m = self.scale_about_start(options)?;
        laps::reduce_to_one(&mut self, options)?;
        if self.nodes.len() < 3 {
            return Err("the road has too few points that are apart".into());
        }
        self.check_pick(options)?;
        let drawn_m = if options.open {
            length_m(&self.nodes)
        } else {
            perimeter_m(&self.nodes)
        };
        let enlargement = options.lap_length_m.map_or(1.0, |lap_m| lap_m / drawn_m);
        scale::enlarge(&mut self, enlargement);
        scale::note_suspect_length(&mut self, options);
        self.settle_widths(options);

        let mut ring = smooth_ring(&self.nodes, options.open, &mut self.notes)?;
        let eased_m = ease_kinks(&mut ring, KINK_RADIUS_M);
        self.notes.extend(
            Changes {
                eased_m,
                ..Changes::default()
            }
            .notes(),
        );
        let circuit = repair(ring.circuit()?, &mut self.notes)?;

        self.nodes.extend((!options.open).then_some(self.nodes[0]));
        let mut placement = placement_over(&circuit, &self.nodes);
        placement.start_m += origin_m * enlargement;
        placement.origin_deg = self.origin_deg;
        let mut imported = Imported::new(self.name.unwrap_or_default(), circuit, self.notes);
        imported.placement = Some(placement);
        imported.choices = self.choices;
        alter::turn(&mut imported.circuit, &mut imported.placement, options)?;
        Ok(imported)
    }

    /// Brings the drawing to about its real size, with its first point at the origin. Gives where that point was.
    fn scale_about_start(&mut self, options: &ImportOptions) -> Result<DVec2, Refusal> {
        let size = extent(self.nodes.iter().map(|node| node.position_m));
        let rough_m = scale::rough_lap(size);
        // A drawing that is already near its size is left so, since its laps are found by distances in metres.
        let to_length = options
            .lap_length_m
            .map(|lap_m| lap_m / rough_m)
            .filter(|factor| !(0.7..2.5).contains(factor));
        let factor = options.scale.or(to_length).unwrap_or(1.0);
        // Map grids put the origin far away, which would waste precision.
        let origin_m = self
            .nodes
            .first()
            .ok_or("found no points between the two sides of the road")?
            .position_m;
        if !(rough_m * factor).is_finite() {
            return Err("the points are too large or too small to measure".into());
        }
        for node in &mut self.nodes {
            node.position_m -= origin_m;
        }
        self.start_line_m = self.start_line_m.map(|start_m| start_m - origin_m);
        scale::enlarge(self, factor);
        Ok(origin_m * factor)
    }

    /// Refuses to pick anything but the only circuit of a file that has one.
    fn check_pick(&self, options: &ImportOptions) -> Result<(), String> {
        let Some(pick) = options
            .pick
            .filter(|pick| self.choices.is_empty() && pick.index_among(1).is_none())
        else {
            return Ok(());
        };
        let name = self.name.as_deref().unwrap_or_default();
        if name.to_lowercase().contains(&pick.to_string().to_lowercase()) {
            return Ok(());
        }
        Err(format!(
            "there is no `{}` to --pick, since the file holds only `{}`",
            excerpt(&pick.to_string()),
            excerpt(name)
        ))
    }

    fn settle_widths(&mut self, options: &ImportOptions) {
        if options.width_m.is_none() && !self.has_widths {
            self.notes.push(format!(
                "The file has no widths, so the road is {DEFAULT_WIDTH_M} m wide; --width sets another."
            ));
        }
        if let Some(width_m) = options.width_m.or((!self.has_widths).then_some(DEFAULT_WIDTH_M)) {
            for node in &mut self.nodes {
                node.width_m = width_m;
            }
        }
    }
}

/// Rounds and smooths the polyline of one lap, and keeps its length unless scatter had lengthened it.
fn smooth_ring(nodes: &[Node], is_open: bool, notes: &mut Vec<String>) -> Result<Ring, String> {
    let scatter_m = smoothing::scatter_m(nodes);
    let road_m = if is_open { length_m(nodes) } else { perimeter_m(nodes) };
    let step_m = road_m / nodes.len() as f64;
    let nodes = &if is_open { with_way_back(nodes) } else { nodes.to_vec() };
    let drawn_m = perimeter_m(nodes);
    let mut ring = Ring::along(&rounding::rounded(nodes));
    check_drawing(&ring.nodes, STEP_M)?;
    smoothing::polish(&mut ring);
    smoothing::smooth_plan(&mut ring, scatter_m);
    let enlargement = drawn_m / perimeter_m(&ring.nodes);
    if scatter_m > LENGTHENING_SCATTER * step_m {
        notes.push(format!(
            "Smoothed away a scatter of about {scatter_m:.1} m in the points."
        ));
    } else if (enlargement - 1.0).abs() > LENGTH_TOLERANCE {
        ring.resize(drawn_m);
        if enlargement - 1.0 > 5.0 * LENGTH_TOLERANCE {
            let percent = 100.0 * (enlargement - 1.0);
            notes.push(format!(
                "Rounded the corners, and enlarged the lap by {percent:.1}% to keep its length."
            ));
        }
    }
    smoothing::centre(&mut ring, notes);
    ring.respace();
    smoothing::smooth_sections(&mut ring);
    Ok(ring)
}
