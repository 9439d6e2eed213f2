//! The fast simulator against full physics. `benches/prediction.rs` measures the same on many more circuits.

use hairpin_drive::{CarKind, Preset};
use hairpin_fast::{End, Heat, race_all};
use hairpin_track::Circuit;
use rayon::prelude::*;

use crate::{drive_laps, mean, sample_circuits};

/// The error of the fast simulator's time for a lap, as a share of that in full physics.
fn error(circuit: &Circuit, preset: Preset, seed: u64) -> f64 {
    let full_s: f64 = drive_laps(circuit, preset, CarKind::Road, 1, seed).laps_s.iter().sum();
    let fast_s = race_all(&[Heat::new(circuit, &[preset.into()], seed, End::Laps(1))])[0].time_s;
    fast_s / full_s - 1.0
}

#[test]
fn fast_physics_predicts_the_race_time_of_every_preset() {
    let circuits = sample_circuits();
    let mut mispredicted: Vec<Preset> = Vec::new();
    for &preset in Preset::EVERY {
        let errors: Vec<f64> = circuits
            .par_iter()
            .enumerate()
            .map(|(seed, circuit)| error(circuit, preset, seed as u64))
            .collect();
        let mean_miss = mean(&errors.iter().map(|error| error.abs()).collect::<Vec<f64>>());
        println!(
            "{preset}: off by {:.1}% on average, with a bias of {:+.1}%",
            100.0 * mean_miss,
            100.0 * mean(&errors)
        );
        // One crash more or less moves a single lap by several per cent, so the 3% is for the five laps together.
        if mean(&errors).abs() > 0.03 || mean_miss > 0.055 {
            mispredicted.push(preset);
        }
    }
    assert!(mispredicted.is_empty(), "{mispredicted:?}");
}
