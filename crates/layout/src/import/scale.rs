use super::survey::Survey;
use super::{ImportOptions, WIDEST_ROAD_M, median};
use crate::cyclic::triples;
use crate::ring::{Node, perimeter_m, turn_rad};
use crate::validate::Limits;

const SHORTEST_LAP_M: f64 = 80.0;
const LONGEST_LAP_M: f64 = 200_000.0;
/// A longer lap is full size, however tight its corners.
const LONGEST_MODEL_M: f64 = 900.0;
/// A suggested scale brings the lap near this.
const USUAL_LAP_M: f64 = 3000.0;
const USUAL_WIDTH_M: f64 = 10.0;
/// A lap that does this share of its turning in corners too tight for a car was not drawn for one.
const MODEL_SHARE_OF_TURNING: f64 = 0.25;

/// Scales the survey, or refuses one that is not at a car's scale. A scale that the user gave is trusted.
pub(super) fn apply(survey: &mut Survey, options: &ImportOptions) -> Result<(), String> {
    let scale = options.scale.unwrap_or(1.0);
    // Map grids put the origin far away, which would waste precision.
    let origin_m = survey.nodes[0].position_m;
    for node in &mut survey.nodes {
        node.position_m = (node.position_m - origin_m) * scale;
        node.width_m *= scale;
        node.middle_left_m *= scale;
        node.height_m *= scale;
    }
    let lap_m = perimeter_m(&survey.nodes);
    let keeps_widths = survey.has_widths && options.width_m.is_none();
    let width_m = keeps_widths.then(|| median(survey.nodes.iter().map(|node| node.width_m)));
    let for_lap = 10.0_f64.powf((USUAL_LAP_M * scale / lap_m).log10().round());
    let may_be_model = options.scale.is_none() && !survey.is_full_size;
    let size = match width_m {
        Some(width_m) => format!("the lap is {lap_m:.1} m long and {width_m:.1} m wide"),
        None => format!("the lap is {lap_m:.1} m long"),
    };
    let model =
        |why: &str, scale: f64| Err(format!("{size}{why}, so it looks like a scale model; try --scale {scale}"));
    match width_m {
        _ if !lap_m.is_finite() || lap_m == 0.0 => Err("the points are too large or too small to measure".into()),
        _ if lap_m > LONGEST_LAP_M => {
            Err(format!("{size}, over the limit of 200 km; if the file is not in metres, try --scale {for_lap}"))
        }
        _ if lap_m < 1.0 && may_be_model => Err(format!(
            "{size}; if the points are in degrees, head the columns `lon` and `lat`, or else try --scale {for_lap}"
        )),
        _ if lap_m < SHORTEST_LAP_M => model("", for_lap),
        Some(width_m) if may_be_model && width_m < Limits::DRIVABLE.min_width_m => {
            model("", if lap_m < LONGEST_MODEL_M { for_lap } else { (USUAL_WIDTH_M / width_m).ceil() })
        }
        Some(width_m) if width_m > WIDEST_ROAD_M => {
            Err(format!("{size}, wider than any road; check the columns, or give --width or --scale"))
        }
        None if may_be_model && lap_m < LONGEST_MODEL_M && is_too_tight(&survey.nodes) => {
            model(", with corners too tight for a car", for_lap).map_err(|cause| cause + ", or --scale 1 if it is not")
        }
        _ => Ok(()),
    }
}

fn is_too_tight(nodes: &[Node]) -> bool {
    let (mut tight_rad, mut all_rad) = (0.0, 0.0);
    for three @ [before, node, after] in triples(nodes) {
        let turn_rad = turn_rad(three).abs();
        let span_m = 0.5 * (before.distance_m(&node) + node.distance_m(&after));
        all_rad += turn_rad;
        if span_m < 1.0 && turn_rad * 2.0 * Limits::DRIVABLE.min_radius_m > span_m {
            tight_rad += turn_rad;
        }
    }
    tight_rad > MODEL_SHARE_OF_TURNING * all_rad
}
