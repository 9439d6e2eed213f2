//! Removes a small gap between the end of a lap and its start.

use glam::{DMat4, DVec2, DVec4};
use hairpin_track::{Circuit, Pose, Stretch};

const CLOSED_WITHIN_M: f64 = 1e-7;
const CLOSED_WITHIN_RAD: f64 = 1e-9;
/// The widest gap that is closed, as a share of the lap. Closing a wider one would make another circuit.
const MAX_GAP_SHARE: f64 = 0.1;
const WIDEST_GAP_DEG: f64 = 45.0;
/// Changing a radian of turn by some share costs as much as changing this length by that share.
const COST_OF_RADIAN_M: f64 = 100.0;
const MAX_STEPS: usize = 40;

/// Removes a small gap in position, heading and height by the least change to lengths, curvatures and gradients.
///
/// Straights stay straight and the lap keeps its length. The method is Gauss-Newton with minimum-norm steps.
pub fn close(circuit: &Circuit) -> Result<Circuit, String> {
    let lap_m = circuit.length_m();
    let mut gap = circuit.closure();
    let gap_m = gap.position_m.length();
    let gap_deg = gap.heading_rad.to_degrees().abs();
    let refusal = || format!("the lap ends {gap_m:.1} m and {gap_deg:.1}° from its start, which is too far to close");
    if gap_m > MAX_GAP_SHARE * lap_m || gap_deg > WIDEST_GAP_DEG {
        return Err(refusal());
    }
    let mut circuit = circuit.clone();
    for _ in 0..MAX_STEPS {
        if gap.position_m.length() < CLOSED_WITHIN_M && gap.heading_rad.abs() < CLOSED_WITHIN_RAD {
            return if gap.height_m.abs() < CLOSED_WITHIN_M {
                Ok(circuit)
            } else {
                tilted(circuit, gap.height_m)
            };
        }
        let error = DVec4::new(
            gap.position_m.x,
            gap.position_m.y,
            gap.heading_rad,
            circuit.length_m() - lap_m,
        );
        circuit = Circuit::new(corrected(circuit.into(), error)).map_err(|_| refusal())?;
        gap = circuit.closure();
    }
    Err(refusal())
}

/// One way to change a stretch: by its length or by its turn.
#[derive(Clone, Copy)]
struct Lever {
    /// What one metre or one radian does to the end's x, y and heading, and to the lap's length.
    effect: DVec4,
    /// How freely the lever may move, which is one over its cost.
    freedom: f64,
}

/// Takes one Gauss-Newton step against an error in the end's x, y and heading, and in the lap's length.
fn corrected(mut stretches: Vec<Stretch>, error: DVec4) -> Vec<Stretch> {
    let end_m = DVec2::new(error.x, error.y);
    let mut pose = Pose::default();
    let mut levers: Vec<[Lever; 2]> = Vec::with_capacity(stretches.len());
    for stretch in &stretches {
        let start = pose;
        let turn_rad = stretch.length_m * stretch.curvature_per_m;
        pose = start.advanced(stretch.length_m, stretch.curvature_per_m);
        let chord = (pose.position_m - start.position_m) / stretch.length_m;
        let swing_m = (end_m - centroid_m(start, pose, stretch)).perp();
        levers.push([
            Lever {
                effect: DVec4::new(chord.x, chord.y, 0.0, 1.0),
                freedom: stretch.length_m,
            },
            Lever {
                effect: DVec4::new(swing_m.x, swing_m.y, 1.0, 0.0),
                freedom: turn_rad.abs() / COST_OF_RADIAN_M,
            },
        ]);
    }
    let mut normal = DMat4::ZERO;
    for &Lever { effect, freedom } in levers.iter().flatten() {
        normal += DMat4::from_cols(
            effect * effect.x,
            effect * effect.y,
            effect * effect.z,
            effect * effect.w,
        ) * freedom;
    }
    // On a plain circle the four conditions are not independent, so the system needs a little damping.
    let damping = 1e-7 * DVec4::new(normal.w_axis.w, normal.w_axis.w, normal.z_axis.z, normal.w_axis.w);
    let multipliers = (normal + DMat4::from_diagonal(damping)).inverse() * -error;
    for (stretch, levers) in stretches.iter_mut().zip(levers) {
        let [more_m, more_rad] = levers.map(|lever| lever.freedom * lever.effect.dot(multipliers));
        let turn_rad = stretch.length_m * stretch.curvature_per_m + more_rad;
        stretch.length_m += more_m;
        stretch.curvature_per_m = turn_rad / stretch.length_m;
    }
    stretches
}

/// The centroid of an arc. Bending the arc evenly swings the rest of the lap about this point.
fn centroid_m(start: Pose, end: Pose, stretch: &Stretch) -> DVec2 {
    let turn_rad = end.heading_rad - start.heading_rad;
    if turn_rad.abs() < 1e-4 {
        return start.position_m.midpoint(end.position_m);
    }
    let mean_direction = (end.position_m - start.position_m) / stretch.length_m;
    start.position_m + (DVec2::from_angle(start.heading_rad) - mean_direction).perp() / stretch.curvature_per_m
}

/// Removes a gap in height by taking the same slope off everywhere, which adds no crest or dip.
fn tilted(circuit: Circuit, rise_m: f64) -> Result<Circuit, String> {
    let excess_slope = rise_m / circuit.length_m();
    let mut stretches: Vec<Stretch> = circuit.into();
    for stretch in &mut stretches {
        stretch.gradient_deg = (stretch.gradient_deg.to_radians().tan() - excess_slope)
            .atan()
            .to_degrees();
    }
    Circuit::new(stretches)
}
