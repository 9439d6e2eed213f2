//! The steps from the points of a file to a raceable circuit.

use hairpin_track::Circuit;

use super::drawing::{Drawing, DrawingError};
use super::median::median;
use super::options::ImportOptions;
use super::{lap, rounding, scale, smoothing};
use crate::bulk::check_drawing;
use crate::repair::{Changes, KINK_RADIUS_M, ease_kinks, repair};
use crate::ring::{Node, Ring, STEP_M, perimeter_m};

/// The most points in a file, which is as many as a table may have rows.
const MAX_POINTS: usize = 500_000;
/// The furthest that a point may be above or below the median height. No mountain road climbs as much.
const MAX_RISE_M: f64 = 5000.0;
/// The widest road that a circuit can hold.
const WIDEST_POINT_M: f64 = 200.0;
const DEFAULT_WIDTH_M: f64 = 10.0;
/// Smoothing may change the length by this share before the lap is scaled back.
const LENGTH_TOLERANCE: f64 = 0.001;
/// Scatter of this share of the spacing makes the line through the points 0.25% longer than the road.
const LENGTHENING_SCATTER: f64 = 0.05;

impl Drawing {
    /// Makes a raceable circuit of the drawing, and returns it with all the notes.
    pub fn into_circuit(mut self, options: &ImportOptions) -> Result<(Circuit, Vec<String>), DrawingError> {
        options.check()?;
        if self.nodes.len() > MAX_POINTS {
            return Err(format!("there are {} points, and may be at most {MAX_POINTS}", self.nodes.len()).into());
        }
        lap::check_points(&self.nodes)?;
        scale::apply(&mut self, options)?;
        check_sections(&self.nodes, options)?;
        let Self {
            nodes,
            has_widths,
            mut notes,
            ..
        } = self;
        let mut nodes = lap::one_lap(nodes, &mut notes)?;
        let mut uniform_width_m = options.width_m;
        if uniform_width_m.is_none() && !has_widths {
            notes.push(format!(
                "The file has no widths, so the road is {DEFAULT_WIDTH_M} m wide; --width sets another."
            ));
            uniform_width_m = Some(DEFAULT_WIDTH_M);
        }
        if let Some(width_m) = uniform_width_m {
            for node in nodes.iter_mut() {
                node.width_m = width_m;
            }
        }
        let mut ring = smooth_ring(&nodes, &mut notes)?;
        let eased_m = ease_kinks(&mut ring, KINK_RADIUS_M);
        notes.extend(
            Changes {
                eased_m,
                ..Changes::default()
            }
            .notes(),
        );
        let circuit = repair(ring.circuit()?, &mut notes)?;
        Ok((circuit, notes))
    }
}

/// Refuses an absurd height or width, such as a logger's -9999 for no height. Smoothing would spread it over the road
/// around it.
fn check_sections(nodes: &[Node], options: &ImportOptions) -> Result<(), DrawingError> {
    let usual_height_m = median(nodes.iter().map(|node| node.height_m));
    for (index, node) in nodes.iter().enumerate() {
        let refused = |cause: String| {
            Err(DrawingError {
                point: Some(index),
                cause,
            })
        };
        let rise_m = (node.height_m - usual_height_m).abs();
        if rise_m > MAX_RISE_M || rise_m.is_nan() {
            return refused(format!(
                "this point is over {MAX_RISE_M} m above or below most others; correct or remove it"
            ));
        }
        let is_too_wide = node.width_m > WIDEST_POINT_M && options.width_m.is_none();
        if is_too_wide || node.middle_left_m.abs() > WIDEST_POINT_M {
            return refused(format!(
                "the road is over {WIDEST_POINT_M} m wide here; correct or remove this point"
            ));
        }
    }
    Ok(())
}

/// Rounds and smooths the polyline of one lap, and keeps its length unless scatter had lengthened it.
fn smooth_ring(nodes: &[Node], notes: &mut Vec<String>) -> Result<Ring, String> {
    let drawn_m = perimeter_m(nodes);
    let scatter_m = smoothing::scatter_m(nodes);
    let mut ring = Ring::along(&rounding::rounded(nodes));
    check_drawing(&ring.nodes, STEP_M)?;
    smoothing::polish(&mut ring);
    smoothing::smooth_plan(&mut ring, scatter_m);
    let enlargement = drawn_m / perimeter_m(&ring.nodes);
    if scatter_m > LENGTHENING_SCATTER * drawn_m / nodes.len() as f64 {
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
