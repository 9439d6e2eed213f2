//! Scales a drawing, and recognises one that is a scale model or in the wrong unit.

use glam::DVec2;

use super::drawing::Drawing;
use super::median::median;
use super::options::{ImportOptions, WIDEST_ROAD_M};
use crate::cyclic::triples;
use crate::ring::{Node, mean_side_m, perimeter_m, turn_rad};
use crate::validate::Limits;

pub(super) const SHORTEST_LAP_M: f64 = 80.0;
pub(super) const LONGEST_LAP_M: f64 = 200_000.0;
/// A longer lap is full size, however tight its corners.
const LONGEST_MODEL_M: f64 = 900.0;
/// A suggested scale brings the lap near this.
const USUAL_LAP_M: f64 = 3000.0;
const USUAL_WIDTH_M: f64 = 10.0;
/// Formula Student's courses are 3 m wide, and the widest tracks for model cars a little over 2 m.
const WIDEST_MODEL_M: f64 = 2.8;
/// Few circuits are longer, while most are in decimetres.
const SUSPECT_LAP_M: f64 = 30_000.0;
/// A lap that does this share of its turning in corners too tight for a car was not drawn for one.
const MODEL_SHARE_OF_TURNING: f64 = 0.25;

/// Multiplies every length of a drawing.
pub(super) fn enlarge(drawing: &mut Drawing, scale: f64) {
    for node in &mut drawing.nodes {
        node.position_m *= scale;
        node.width_m *= scale;
        node.middle_left_m *= scale;
        node.height_m *= scale;
    }
    drawing.start_line_m = drawing.start_line_m.map(|start_m| start_m * scale);
}

/// About how long a lap is that fills a box of this size.
pub(super) fn rough_lap(size: DVec2) -> f64 {
    2.0 * size.element_sum()
}

/// Notes a lap that is probably in a smaller unit than the metre.
pub(super) fn note_suspect_length(drawing: &mut Drawing, options: &ImportOptions) {
    let lap_m = perimeter_m(&drawing.nodes);
    if lap_m > SUSPECT_LAP_M && may_be_other_size(drawing, options) && !drawing.has_widths && !options.open {
        let km = lap_m / 1000.0;
        drawing.notes.push(format!(
            "The lap is {km:.0} km long; if the file is not in metres, give --scale or --lap-length."
        ));
    }
}

fn may_be_other_size(drawing: &Drawing, options: &ImportOptions) -> bool {
    options.scale.is_none() && options.lap_length_m.is_none() && !drawing.is_full_size
}

/// Refuses a drawing that is not at a car's scale. A scale that the user gave is trusted.
pub(super) fn check(drawing: &Drawing, options: &ImportOptions) -> Result<(), String> {
    let scale = options.scale.unwrap_or(1.0);
    let lap_m = perimeter_m(&drawing.nodes);
    let keeps_widths = drawing.has_widths && options.width_m.is_none();
    let width_m = if keeps_widths {
        Some(median(drawing.nodes.iter().map(|node| node.width_m)))
    } else {
        None
    };
    let suggested = 10.0_f64.powf((USUAL_LAP_M * scale / lap_m).log10().round());
    let may_be_model = may_be_other_size(drawing, options);
    let size = match width_m {
        Some(width_m) => format!("the lap is {lap_m:.1} m long and {width_m:.1} m wide"),
        None => format!("the lap is {lap_m:.1} m long"),
    };
    let as_model = |why: &str, scale: f64| format!("{size}{why}, so it looks like a scale model; try --scale {scale}");
    if !lap_m.is_finite() || lap_m == 0.0 {
        return Err("the points are too large or too small to measure".into());
    }
    if lap_m > LONGEST_LAP_M {
        return Err(format!(
            "{size}, over the limit of 200 km; if the file is not in metres, try --scale {suggested}"
        ));
    }
    if lap_m < 1.0 && may_be_model {
        return Err(format!(
            "{size}; if the points are in degrees, head the columns `lon` and `lat`, or else try --scale {suggested}"
        ));
    }
    if lap_m < SHORTEST_LAP_M && drawing.is_full_size {
        return Err(format!("{size}, and must be at least {SHORTEST_LAP_M} m"));
    }
    if lap_m < SHORTEST_LAP_M {
        return Err(as_model("", suggested));
    }
    match width_m {
        Some(width_m) if may_be_model && width_m < WIDEST_MODEL_M => {
            let suggested = if lap_m < LONGEST_MODEL_M {
                suggested
            } else {
                (USUAL_WIDTH_M / width_m).ceil()
            };
            Err(as_model("", suggested))
        }
        Some(width_m) if width_m > WIDEST_ROAD_M => Err(format!(
            "{size}, wider than any road; check the columns, or give --width or --scale"
        )),
        None if may_be_model && lap_m < LONGEST_MODEL_M && is_too_tight(&drawing.nodes) => {
            Err(as_model(", with corners too tight for a car", suggested) + ", or --scale 1 if it is not")
        }
        _ => Ok(()),
    }
}

/// Whether a finely drawn lap does much of its turning in corners too tight for a car.
fn is_too_tight(nodes: &[Node]) -> bool {
    let mut tight_rad = 0.0;
    let mut all_rad = 0.0;
    for three in triples(nodes) {
        let turn_rad = turn_rad(three).abs();
        let side_m = mean_side_m(three);
        all_rad += turn_rad;
        if side_m < 1.0 && turn_rad * 2.0 * Limits::DRIVABLE.min_radius_m > side_m {
            tight_rad += turn_rad;
        }
    }
    tight_rad > MODEL_SHARE_OF_TURNING * all_rad
}
