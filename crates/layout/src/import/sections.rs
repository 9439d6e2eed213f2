//! Checks the heights and widths of a drawing.

use super::drawing::Drawing;
use super::median::median;
use super::options::ImportOptions;
use super::refusal::Refusal;

/// The furthest that a point may be above or below the median height. No mountain road climbs as much.
const MAX_RISE_M: f64 = 5000.0;
/// The widest road that a circuit can hold.
const WIDEST_POINT_M: f64 = 200.0;

/// Refuses an absurd height or width, such as a logger's -9999 for no height. Smoothing would spread it over the road
/// around it.
pub(super) fn check_sections(drawing: &Drawing, options: &ImportOptions) -> Result<(), Refusal> {
    let usual_height_m = median(drawing.nodes.iter().map(|node| node.height_m));
    for (index, node) in drawing.nodes.iter().enumerate() {
        let rise_m = (node.height_m - usual_height_m).abs();
        if rise_m > MAX_RISE_M || rise_m.is_nan() {
            let cause = format!("this point is over {MAX_RISE_M} m above or below most others; correct or remove it");
            return Err(drawing.refusal_at(index, cause));
        }
        let is_too_wide = node.width_m > WIDEST_POINT_M && options.width_m.is_none();
        if is_too_wide || node.middle_left_m.abs() > WIDEST_POINT_M {
            let cause = format!("the road is over {WIDEST_POINT_M} m wide here; correct or remove this point");
            return Err(drawing.refusal_at(index, cause));
        }
    }
    Ok(())
}
