//! Writes a circuit as a CSV table of points.

use hairpin_track::{Circuit, plan_of};

/// The widest spacing of points, which is that of the public racetrack databases.
const LONGEST_STEP_M: f64 = 5.0;
const SHORTEST_STEP_M: f64 = 1.0;
const STEP_TURN_RAD: f64 = 0.2;

/// The centre line and half-widths as racing researchers exchange them: evenly spaced, with the first point not
/// repeated. The form holds no height or bank.
pub fn write_csv(circuit: &Circuit) -> String {
    let road = circuit.road();
    let lap_m = circuit.length_m();
    let step_m = (STEP_TURN_RAD * circuit.min_radius_m()).clamp(SHORTEST_STEP_M, LONGEST_STEP_M);
    let count = (lap_m / step_m).ceil();
    let mut text = String::from("# x_m,y_m,w_tr_right_m,w_tr_left_m\n");
    for index in 0..count as usize {
        let frame = road.frame(lap_m * index as f64 / count);
        let point_m = plan_of(frame.centre_m);
        let half_m = 0.5 * frame.width_m;
        text += &format!("{:.6},{:.6},{half_m:.3},{half_m:.3}\n", point_m.x, point_m.y);
    }
    text
}
