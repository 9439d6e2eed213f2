//! Joins the end of a lap to its start.

use glam::{DMat4, DVec2, DVec4};
use hairpin_track::{Circuit, Pose, Stretch};

const WIDEST_CLOSED_GAP_M: f64 = 5.0;
const NOTABLE_GAP_M: f64 = 0.01;
const NOTABLE_KINK_DEG: f64 = 0.1;
/// The number of steps of Newton's method. Each squares the error, which starts small.
const NEWTON_STEPS: usize = 4;
/// The largest share by which one step may change the length of a stretch.
const LARGEST_SHARE_OF_LENGTH: f64 = 0.02;

/// Closes a circuit that nearly closes, and adds a note if its gap was worth one.
pub(crate) fn close_if_near(circuit: Circuit, notes: &mut Vec<String>) -> Circuit {
    let closure = circuit.closure();
    let plan_m = closure.position_m.length();
    let height_m = closure.height_m.abs();
    let kink_deg = closure.heading_rad.abs().to_degrees();
    let miss = format!(
        "The lap missed its start by {plan_m:.2} m in the plan, {height_m:.2} m in height and {kink_deg:.1}° in heading"
    );
    // The margin is for a gap of just the limit, which rounding may put on either side.
    let closed = if plan_m.max(height_m) > WIDEST_CLOSED_GAP_M + 1e-6 {
        Err(format!(
            "only a gap of up to {WIDEST_CLOSED_GAP_M} m is closed, unless you give --close"
        ))
    } else {
        hairpin_layout::close(closed_by_lengths(&circuit).as_ref().unwrap_or(&circuit))
    };
    let is_notable = plan_m.max(height_m) > NOTABLE_GAP_M || kink_deg > NOTABLE_KINK_DEG;
    match closed {
        Ok(closed) => {
            if is_notable {
                notes.push(format!("{miss}, and was closed."));
            }
            closed
        }
        Err(cause) => {
            notes.push(format!("{miss}, and is left open: {cause}."));
            circuit
        }
    }
}

/// Closes the plan and keeps the lap's length and every radius, if small changes of length can.
///
/// Authors choose round radii, such as 40 or 80 m, that lie on the edges of the bins of curvature entropy.
/// Nudging those by a hair would move the entropy by a tenth of a bit.
fn closed_by_lengths(circuit: &Circuit) -> Option<Circuit> {
    let lap_m = circuit.length_m();
    let mut circuit = circuit.clone();
    for _ in 0..NEWTON_STEPS {
        circuit = newton_step(circuit, lap_m)?;
    }
    Some(circuit)
}

/// The least change of lengths that would close the plan at a length of `lap_m`, if their effects were linear.
fn newton_step(circuit: Circuit, lap_m: f64) -> Option<Circuit> {
    let gap = circuit.closure();
    let mut pose = Pose::default();
    // What one more metre of each stretch does to the end's x, y and heading, and to the lap's length.
    let mut effects: Vec<DVec4> = Vec::new();
    let mut normal_matrix = DMat4::ZERO;
    for stretch in circuit.stretches() {
        pose = pose.advanced(stretch.length_m, stretch.curvature_per_m);
        let swing = (gap.position_m - pose.position_m).perp() * stretch.curvature_per_m;
        let effect = (DVec2::from_angle(pose.heading_rad) + swing)
            .extend(stretch.curvature_per_m)
            .extend(1.0);
        let [x, y, z, w] = effect.to_array().map(|part| effect * part * stretch.length_m);
        normal_matrix += DMat4::from_cols(x, y, z, w);
        effects.push(effect);
    }
    let error = gap
        .position_m
        .extend(gap.heading_rad)
        .extend(circuit.length_m() - lap_m);
    let multipliers = normal_matrix.try_inverse()? * -error;
    let mut stretches: Vec<Stretch> = circuit.into();
    for (stretch, effect) in stretches.iter_mut().zip(effects) {
        let share = effect.dot(multipliers);
        if share.is_nan() || share.abs() >= LARGEST_SHARE_OF_LENGTH {
            return None;
        }
        stretch.length_m *= 1.0 + share;
    }
    Circuit::new(stretches).ok()
}
