use hairpin_track::Circuit;

use super::{ImportOptions, lap, median, rounding, scale, smoothing};
use crate::bulk::check_drawing;
use crate::repair::{Changes, KINK_RADIUS_M, ease_kinks, repair};
use crate::ring::{Node, Ring, STEP_M, perimeter_m};

/// As many as a table may have rows.
const MOST_POINTS: usize = 500_000;
/// More than any mountain road climbs.
const GREATEST_RISE_M: f64 = 5000.0;
/// The most that a circuit can hold.
const WIDEST_POINT_M: f64 = 200.0;
const DEFAULT_WIDTH_M: f64 = 10.0;
/// Smoothing may change the length by this share before the lap is scaled back.
const LENGTH_TOLERANCE: f64 = 0.001;
/// Scatter of this share of the spacing makes the line through the points 0.25% longer than the road.
const LENGTHENING_SCATTER: f64 = 0.05;

/// The points of a file, in order, and what is known of them.
pub(super) struct Survey {
    pub nodes: Vec<Node>,
    pub has_widths: bool,
    /// From longitude and latitude, so not a model.
    pub is_full_size: bool,
    pub notes: Vec<String>,
}

/// Why a survey is no circuit.
pub(super) struct Refusal {
    /// The index of the point at fault.
    pub point: Option<usize>,
    pub cause: String,
}

impl From<String> for Refusal {
    fn from(cause: String) -> Self {
        Self { point: None, cause }
    }
}

impl Survey {
    /// A raceable circuit, and all the notes.
    pub fn into_circuit(mut self, options: &ImportOptions) -> Result<(Circuit, Vec<String>), Refusal> {
        options.check()?;
        if self.nodes.len() > MOST_POINTS {
            return Err(format!("there are {} points, and may be at most {MOST_POINTS}", self.nodes.len()).into());
        }
        lap::check_points(&self.nodes)?;
        scale::apply(&mut self, options)?;
        check_sections(&self.nodes, options)?;
        let Self { nodes, has_widths, mut notes, .. } = self;
        let mut nodes = lap::one_lap(nodes, &mut notes)?;
        if options.width_m.is_none() && !has_widths {
            notes.push(format!(
                "The file has no widths, so the road is {DEFAULT_WIDTH_M} m wide; --width sets another."
            ));
        }
        if let Some(width_m) = options.width_m.or((!has_widths).then_some(DEFAULT_WIDTH_M)) {
            nodes.iter_mut().for_each(|node| node.width_m = width_m);
        }
        let mut ring = smooth_ring(&nodes, &mut notes)?;
        notes.extend(Changes { eased_m: ease_kinks(&mut ring, KINK_RADIUS_M), ..Changes::default() }.notes());
        let circuit = repair(ring.circuit()?, &mut notes)?;
        Ok((circuit, notes))
    }
}

/// Smoothing would spread one absurd value, such as a logger's -9999 for no height, over the road around it.
fn check_sections(nodes: &[Node], options: &ImportOptions) -> Result<(), Refusal> {
    let usual_height_m = median(nodes.iter().map(|node| node.height_m));
    let fault = |node: &Node| {
        let rise_m = (node.height_m - usual_height_m).abs();
        if rise_m > GREATEST_RISE_M || rise_m.is_nan() {
            Some(format!("this point is over {GREATEST_RISE_M} m above or below most others; correct or remove it"))
        } else if node.middle_left_m.abs() > WIDEST_POINT_M
            || (node.width_m > WIDEST_POINT_M && options.width_m.is_none())
        {
            Some(format!("the road is over {WIDEST_POINT_M} m wide here; correct or remove this point"))
        } else {
            None
        }
    };
    let found = nodes.iter().enumerate().find_map(|(index, node)| Some((index, fault(node)?)));
    found.map_or(Ok(()), |(index, cause)| Err(Refusal { point: Some(index), cause }))
}

fn smooth_ring(nodes: &[Node], notes: &mut Vec<String>) -> Result<Ring, String> {
    let (drawn_m, scatter_m) = (perimeter_m(nodes), smoothing::scatter_m(nodes));
    let mut ring = Ring::along(&rounding::rounded(nodes));
    check_drawing(&ring.nodes, STEP_M)?;
    smoothing::polish(&mut ring);
    smoothing::smooth_plan(&mut ring, scatter_m);
    let stretch = drawn_m / perimeter_m(&ring.nodes);
    if scatter_m > LENGTHENING_SCATTER * drawn_m / nodes.len() as f64 {
        notes.push(format!("Smoothed away a scatter of about {scatter_m:.1} m in the points."));
    } else if (stretch - 1.0).abs() > LENGTH_TOLERANCE {
        ring.resize(drawn_m);
        if stretch - 1.0 > 5.0 * LENGTH_TOLERANCE {
            let percent = 100.0 * (stretch - 1.0);
            notes.push(format!("Rounded the corners, and enlarged the lap by {percent:.1}% to keep its length."));
        }
    }
    smoothing::centre(&mut ring, notes);
    ring.respace();
    smoothing::smooth_sections(&mut ring);
    Ok(ring)
}
