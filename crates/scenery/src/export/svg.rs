//! A map of a circuit.

use hairpin_track::{Circuit, plan_of};

/// The centre line, seen from above.
pub fn svg(circuit: &Circuit, name: &str) -> String {
    let plans_m = super::lap_frames(&circuit.road()).into_iter().map(|frame| plan_of(frame.centre_m));
    let points: String = plans_m.map(|at_m| format!("{:.1},{:.1} ", at_m.x, -at_m.y)).collect();
    let title: String = name.chars().filter(|glyph| glyph.is_alphanumeric()).collect();
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg"><title>{title}</title><polygon points="{points}"/></svg>"#)
}
