//! The features that need no race.

use hairpin_track::{Circuit, Stretch};

use crate::histogram::{Moments, entropy_30};

/// Anything gentler is a straight.
const WIDEST_BEND_M: f64 = 400.0;
const CURVATURES_PER_M: [f32; 2] = [-0.05, 0.05];

pub(crate) struct Shape {
    pub length_m: f64,
    pub radius_m: Moments,
    /// Right bends, straights and left bends.
    pub per_km: [f64; 3],
    pub entropy: f64,
    pub entropy_30: f64,
    /// Metres ahead, metres to the left, and degrees.
    pub closure: [f64; 3],
}

impl Shape {
    /// A bend is a run of arcs that turn the same way, so that it counts once however it was cut up.
    pub fn of(circuit: &Circuit) -> Self {
        let hand = |stretch: &Stretch| (stretch.curvature_per_m * WIDEST_BEND_M).clamp(-1.0, 1.0) as i8;
        let mut stretches = circuit.stretches().to_vec();
        // The run that the start line lies in is one.
        let first_change = stretches.iter().position(|stretch| hand(stretch) != hand(&stretches[0]));
        stretches.rotate_left(first_change.unwrap_or(0));
        let (length_m, closure) = (circuit.length_m(), circuit.closure());
        let (mut per_km, mut radii_m): ([f64; 3], Vec<f64>) = Default::default();
        for run in stretches.chunk_by(|a, b| hand(a) == hand(b)) {
            per_km[(hand(&run[0]) + 1) as usize] += 1000.0 / length_m;
            let turn_rad: f64 = run.iter().map(|stretch| stretch.length_m * stretch.curvature_per_m.abs()).sum();
            radii_m.extend(
                (hand(&run[0]) != 0).then(|| run.iter().map(|stretch| stretch.length_m).sum::<f64>() / turn_rad),
            );
        }
        let curvatures = stretches.iter().map(|stretch| (stretch.curvature_per_m as f32, stretch.length_m as f32));
        Self {
            length_m,
            radius_m: Moments::of(&radii_m),
            per_km,
            entropy: circuit.curvature_entropy(),
            entropy_30: entropy_30(CURVATURES_PER_M, curvatures),
            closure: [closure.position_m.x, closure.position_m.y, closure.heading_rad.to_degrees()],
        }
    }
}
