//! The features that come of a race.

use hairpin_fast::{Outcome, Standing};

use crate::histogram::{Moments, entropy_30};

const SPEEDS_MPS: [f32; 2] = [8.0, 70.0];
const ACCELERATIONS_MPS2: [f32; 2] = [-12.0, 8.0];
/// A longer gap says only that a car was in trouble.
const LONGEST_GAP_S: f64 = 120.0;

pub(crate) struct Racing {
    pub speed_entropy: f64,
    /// Of speed, acceleration and braking.
    pub entropies_30: [f64; 3],
    pub overtakes: f64,
    pub gap_s: Moments,
    pub moves: Moments,
    pub lap_s: f64,
    pub wall_hits: f64,
}

impl Racing {
    pub fn of(outcome: &Outcome) -> Self {
        let cars = &outcome.cars;
        let samples = || cars.iter().flat_map(|car| &car.log);
        let mut totals_s: Vec<f64> = cars.iter().map(|car| car.total_s).collect();
        totals_s.sort_by(f64::total_cmp);
        let gaps_s: Vec<f64> = totals_s.windows(2).map(|pair| (pair[1] - pair[0]).min(LONGEST_GAP_S)).collect();
        let laps_s: Vec<f64> = cars.iter().flat_map(|car| car.laps_s.iter().copied()).collect();
        Self {
            speed_entropy: cars.first().and_then(Standing::speed_entropy).unwrap_or(0.0),
            entropies_30: [
                entropy_30(SPEEDS_MPS, samples().map(|sample| (sample.speed_mps, 1.0))),
                entropy_30(ACCELERATIONS_MPS2, samples().map(|sample| (sample.acceleration_mps2, 1.0))),
                entropy_30(
                    [0.0, 1.0],
                    samples().filter(|sample| sample.pedal < 0.0).map(|sample| (-sample.pedal, 1.0)),
                ),
            ],
            overtakes: outcome.overtakes.into(),
            gap_s: Moments::of(&gaps_s),
            moves: Moments::of(&places_moved(cars)),
            lap_s: Moments::of(&laps_s).mean,
            wall_hits: cars.iter().map(|car| f64::from(car.wall_hits)).sum::<f64>() / laps_s.len().max(1) as f64,
        }
    }
}

/// By each car in each lap. Signed changes would always have a mean of zero.
fn places_moved(cars: &[Standing]) -> Vec<f64> {
    let laps = cars.iter().map(|car| car.laps_s.len()).min().unwrap_or(0);
    let after_s = |car: &Standing, lap: usize| car.laps_s[..lap].iter().sum::<f64>();
    let place = |index: usize, lap: usize| match lap {
        0 => (index + cars.len() - 1) % cars.len(),
        _ => cars.iter().filter(|other| after_s(other, lap) < after_s(&cars[index], lap)).count(),
    };
    (0..cars.len())
        .flat_map(|index| (0..laps).map(move |lap| place(index, lap).abs_diff(place(index, lap + 1)) as f64))
        .collect()
}
