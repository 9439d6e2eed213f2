//! Maps, by which participants recall and compare tracks.

use hairpin_track::Circuit;

/// A centre line seen from above, in metres. A circuit's outline ends where it began.
pub type Outline = Vec<[f32; 2]>;

pub(crate) fn of_circuit(circuit: &Circuit) -> Outline {
    const STEPS: u32 = 300;
    circuit
        .outline_m(STEPS)
        .into_iter()
        .map(|point_m| point_m.as_vec2().into())
        .collect()
}
