//! Maps, by which participants recall and compare tracks.

use hairpin_track::{Circuit, plan_of};

/// A centre line seen from above. That of a circuit ends where it began.
pub type Outline = Vec<[f32; 2]>;

pub(crate) fn of_circuit(circuit: &Circuit) -> Outline {
    const STEPS: u32 = 300;
    let (road, lap_m) = (circuit.road(), circuit.length_m());
    let point_m = |step: u32| plan_of(road.frame_from(lap_m * f64::from(step) / f64::from(STEPS), 0.0).centre_m);
    (0..=STEPS).map(|step| point_m(step).as_vec2().into()).collect()
}
