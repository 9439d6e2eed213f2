//! Joins the end of a lap to its start.

use glam::{DMat4, DVec2, DVec4};
use hairpin_track::{Circuit, Pose, Stretch};

const WIDEST_CLOSED_GAP_M: f64 = 5.0;
const NOTABLE_GAP_M: f64 = 0.01;
const NOTABLE_KINK_DEG: f64 = 0.1;
/// Each squares the error, which starts small.
const NEWTON_STEPS: usize = 4;
const LARGEST_SHARE_OF_LENGTH: f64 = 0.02;

/// The circuit, closed if it nearly was, and a sentence for the user if its gap was worth one.
pub(crate) fn close_if_near(circuit: Circuit) -> (Circuit, Option<String>) {
    let closure = circuit.closure();
    let (plan_m, height_m) = (closure.position_m.length(), closure.height_m.abs());
    let kink_deg = closure.heading_rad.abs().to_degrees();
    let miss = format!(
        "The lap missed its start by {plan_m:.2} m in the plan, {height_m:.2} m in height and {kink_deg:.1}° in heading"
    );
    // The margin is for a gap of just the limit, which rounding may put on either side.
    let closed = if plan_m.max(height_m) > WIDEST_CLOSED_GAP_M + 1e-6 {
        Err(format!("only a gap of up to {WIDEST_CLOSED_GAP_M} m is closed"))
    } else {
        hairpin_layout::close(closed_by_lengths(&circuit).as_ref().unwrap_or(&circuit))
    };
    let is_notable = plan_m.max(height_m) > NOTABLE_GAP_M || kink_deg > NOTABLE_KINK_DEG;
    match closed {
        Ok(closed) => (closed, is_notable.then(|| format!("{miss}, and was closed."))),
        Err(cause) => (circuit, Some(format!("{miss}, and is left open: {cause}."))),
    }
}

/// Closes the plan and keeps the lap's length and every radius, if small changes of length can.
///
/// Authors choose round radii, such as 40 or 80 m, that lie on the edges of the bins of curvature entropy.
/// Nudging those by a hair would move the entropy by a tenth of a bit.
fn closed_by_lengths(circuit: &Circuit) -> Option<Circuit> {
    let lap_m = circuit.length_m();
    (0..NEWTON_STEPS).try_fold(circuit.clone(), |circuit, _| {
        let gap = circuit.closure();
        let mut pose = Pose::default();
        // What one more metre of a stretch does to the end's x, y and heading, and to the lap's length.
        let effect_of = |stretch: &Stretch| {
            pose = pose.advanced(stretch.length_m, stretch.curvature_per_m);
            let swing = (gap.position_m - pose.position_m).perp() * stretch.curvature_per_m;
            (DVec2::from_angle(pose.heading_rad) + swing).extend(stretch.curvature_per_m).extend(1.0)
        };
        let effects: Vec<DVec4> = circuit.stretches().iter().map(effect_of).collect();
        let normal = effects.iter().zip(circuit.stretches()).fold(DMat4::ZERO, |sum, (&effect, stretch)| {
            let [x, y, z, w] = effect.to_array().map(|part| effect * part * stretch.length_m);
            sum + DMat4::from_cols(x, y, z, w)
        });
        let error = gap.position_m.extend(gap.heading_rad).extend(circuit.length_m() - lap_m);
        let pull = normal.try_inverse()? * -error;
        let mut stretches: Vec<Stretch> = circuit.into();
        for (stretch, effect) in stretches.iter_mut().zip(effects) {
            stretch.length_m *= 1.0 + Some(effect.dot(pull)).filter(|share| share.abs() < LARGEST_SHARE_OF_LENGTH)?;
        }
        Circuit::new(stretches).ok()
    })
}
