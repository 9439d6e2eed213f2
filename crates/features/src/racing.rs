//! The features that are measured in a race.

use hairpin_fast::{Outcome, Standing};
use hairpin_stats::mean_of;

use crate::summary::{Moments, entropy_30};

const SPEEDS_MPS: [f32; 2] = [8.0, 70.0];
const ACCELERATIONS_MPS2: [f32; 2] = [-12.0, 8.0];
/// Gaps are capped at this length, since a longer one says only that a car was in trouble.
const MAX_GAP_S: f64 = 120.0;

pub(crate) struct Racing {
    pub speed_entropy: f64,
    pub speed_entropy_30: f64,
    pub acceleration_entropy_30: f64,
    pub braking_entropy_30: f64,
    pub overtakes: f64,
    pub gap_s: Moments,
    pub places_moved: Moments,
    pub lap_s: f64,
    pub wall_hits: f64,
}

impl Racing {
    pub fn of(outcome: &Outcome) -> Self {
        let cars = &outcome.cars;
        let samples = || cars.iter().flat_map(|car| &car.log);
        let mut totals_s: Vec<f64> = cars.iter().map(|car| car.total_s).collect();
        totals_s.sort_by(f64::total_cmp);
        let gaps_s: Vec<f64> = totals_s
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).min(MAX_GAP_S))
            .collect();
        let laps_s: Vec<f64> = cars.iter().flat_map(|car| car.laps_s.iter().copied()).collect();
        let speeds_mps = samples().map(|sample| (sample.speed_mps, 1.0));
        let accelerations_mps2 = samples().map(|sample| (sample.acceleration_mps2, 1.0));
        let braking = samples()
            .filter(|sample| sample.pedal < 0.0)
            .map(|sample| (-sample.pedal, 1.0));
        let wall_hits: f64 = cars.iter().map(|car| f64::from(car.wall_hits)).sum();
        Self {
            speed_entropy: cars.first().and_then(Standing::speed_entropy).unwrap_or(0.0),
            speed_entropy_30: entropy_30(SPEEDS_MPS, speeds_mps),
            acceleration_entropy_30: entropy_30(ACCELERATIONS_MPS2, accelerations_mps2),
            braking_entropy_30: entropy_30([0.0, 1.0], braking),
            overtakes: outcome.overtakes.into(),
            gap_s: Moments::of(&gaps_s),
            places_moved: Moments::of(&places_moved(cars)),
            lap_s: mean_of(laps_s.iter().copied()),
            wall_hits: wall_hits / laps_s.len().max(1) as f64,
        }
    }
}

/// How many places each car gained or lost in each lap. Signed changes would always have a mean of zero.
fn places_moved(cars: &[Standing]) -> Vec<f64> {
    let laps = cars.iter().map(|car| car.laps_s.len()).min().unwrap_or(0);
    let time_after_s = |car: &Standing, laps: usize| car.laps_s[..laps].iter().sum::<f64>();
    let place_after = |index: usize, laps: usize| match laps {
        // On the grid, the first car is last.
        0 => (index + cars.len() - 1) % cars.len(),
        _ => cars
            .iter()
            .filter(|other| time_after_s(other, laps) < time_after_s(&cars[index], laps))
            .count(),
    };
    let mut moves = Vec::new();
    for index in 0..cars.len() {
        for lap in 0..laps {
            moves.push(place_after(index, lap).abs_diff(place_after(index, lap + 1)) as f64);
        }
    }
    moves
}
