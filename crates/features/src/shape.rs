//! The features that need no race.

use hairpin_track::{Circuit, Side, Stretch};

use crate::summary::{Moments, entropy_30};

/// An arc with a greater radius counts as a straight.
const MAX_BEND_RADIUS_M: f64 = 400.0;
const CURVATURES_PER_M: [f32; 2] = [-0.05, 0.05];

pub(crate) struct Shape {
    pub length_m: f64,
    pub radius_m: Moments,
    pub left_bends_per_km: f64,
    pub right_bends_per_km: f64,
    pub straights_per_km: f64,
    pub entropy: f64,
    pub entropy_30: f64,
    /// How far ahead of its start the lap ends, and how far to the left.
    pub closure_m: [f64; 2],
    pub closure_angle_deg: f64,
}

impl Shape {
    /// Measures a circuit. A bend is a run of arcs that turn the same way, so it counts once however it was cut up.
    pub fn of(circuit: &Circuit) -> Self {
        let mut stretches = circuit.stretches().to_vec();
        // Beginning where the turn changes keeps the run that holds the start line in one piece.
        let first_change = stretches
            .iter()
            .position(|stretch| turn(stretch) != turn(&stretches[0]));
        stretches.rotate_left(first_change.unwrap_or(0));

        let length_m = circuit.length_m();
        let one_per_km = 1000.0 / length_m;
        let mut left_bends_per_km = 0.0;
        let mut right_bends_per_km = 0.0;
        let mut straights_per_km = 0.0;
        let mut radii_m = Vec::new();
        for run in stretches.chunk_by(|a, b| turn(a) == turn(b)) {
            let Some(side) = turn(&run[0]) else {
                straights_per_km += one_per_km;
                continue;
            };
            match side {
                Side::Left => left_bends_per_km += one_per_km,
                Side::Right => right_bends_per_km += one_per_km,
            }
            radii_m.push(mean_radius_m(run));
        }

        let curvatures = stretches
            .iter()
            .map(|stretch| (stretch.curvature_per_m as f32, stretch.length_m as f32));
        let closure = circuit.closure();
        Self {
            length_m,
            radius_m: Moments::of(&radii_m),
            left_bends_per_km,
            right_bends_per_km,
            straights_per_km,
            entropy: circuit.curvature_entropy(),
            entropy_30: entropy_30(CURVATURES_PER_M, curvatures),
            closure_m: closure.position_m.to_array(),
            closure_angle_deg: closure.heading_rad.to_degrees(),
        }
    }
}

/// The side to which a stretch turns, or `None` if it counts as a straight.
fn turn(stretch: &Stretch) -> Option<Side> {
    let tightness = stretch.curvature_per_m * MAX_BEND_RADIUS_M;
    if tightness >= 1.0 {
        Some(Side::Left)
    } else if tightness <= -1.0 {
        Some(Side::Right)
    } else {
        None
    }
}

fn mean_radius_m(bend: &[Stretch]) -> f64 {
    let length_m: f64 = bend.iter().map(|stretch| stretch.length_m).sum();
    let turn_rad: f64 = bend
        .iter()
        .map(|stretch| stretch.length_m * stretch.curvature_per_m.abs())
        .sum();
    length_m / turn_rad
}
