//! Writes a circuit as points, in CSV or GeoJSON.

use hairpin_track::{Circuit, Frame, Placement, plan_of};
use serde_json::json;

use crate::import::degrees_of;

/// The widest spacing of points, which is that of the public racetrack databases.
const LONGEST_STEP_M: f64 = 5.0;
const SHORTEST_STEP_M: f64 = 1.0;
const STEP_TURN_RAD: f64 = 0.2;

/// The centre line and half-widths as racing researchers exchange them: evenly spaced, with the first point not
/// repeated. The form holds no height or bank.
pub fn write_csv(circuit: &Circuit) -> String {
    write_placed_csv(circuit, &Placement::default())
}

/// Does what [`write_csv`] does, with the origin and the north of the circuit's source. A ribbon has its last point too.
pub fn write_placed_csv(circuit: &Circuit, placement: &Placement) -> String {
    let mut text = String::from("# x_m,y_m,w_tr_right_m,w_tr_left_m\n");
    let mut frames = frames(circuit);
    frames.pop_if(|_| !circuit.wraps());
    for frame in frames {
        let point_m = placement.source_m(plan_of(frame.centre_m));
        let half_m = 0.5 * frame.width_m;
        text += &format!("{:.6},{:.6},{half_m:.3},{half_m:.3}\n", point_m.x, point_m.y);
    }
    text
}

/// The centre line with its heights, as a feature with this name. `None` unless the circuit's source was on the globe.
pub fn write_geojson(circuit: &Circuit, placement: &Placement, name: &str) -> Option<String> {
    let origin_deg = placement.origin_deg?;
    let position = |frame: &Frame| {
        let place_deg = degrees_of(origin_deg, placement.source_m(plan_of(frame.centre_m)));
        let height_m = placement.height_m + frame.centre_m.y;
        [
            (place_deg.x * 1e9).round() / 1e9,
            (place_deg.y * 1e9).round() / 1e9,
            (height_m * 100.0).round() / 100.0,
        ]
    };
    let coordinates: Vec<[f64; 3]> = frames(circuit).iter().map(position).collect();
    let geometry = json!({ "type": "LineString", "coordinates": coordinates });
    Some(json!({ "type": "Feature", "properties": { "name": name }, "geometry": geometry }).to_string() + "\n")
}

/// Evenly spaced cross-sections from the start to the end.
fn frames(circuit: &Circuit) -> Vec<Frame> {
    let road = circuit.road();
    let lap_m = circuit.length_m();
    let step_m = (STEP_TURN_RAD * circuit.min_radius_m()).clamp(SHORTEST_STEP_M, LONGEST_STEP_M);
    let count = (lap_m / step_m).ceil();
    (0..=count as usize)
        .map(|index| road.frame_from(lap_m * index as f64 / count, 0.0))
        .collect()
}
