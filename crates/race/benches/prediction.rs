//! How well the fast simulator predicts full physics, on generated circuits of all four kinds.
//!
//! `cargo bench --workspace --bench prediction`, with the names of presets after `--` to measure only those.

use hairpin_drive::{Driver, Preset};
use hairpin_fast::{End, race_all, time_trials};
use hairpin_generate::{Method, Options, generate};
use hairpin_race::{Heat, Race, Timing};
use hairpin_track::Circuit;
use rayon::prelude::*;

const CIRCUITS: u64 = 120;
/// How many circuits the other drivers race. The expert, whom searches use, drives them all.
const CIRCUITS_FOR_OTHERS: usize = 40;
/// The first seed of the circuits. Nothing in the simulator was chosen by looking at them.
const FIRST_SEED: u64 = 50_000;

/// The second lap's time and speed entropy.
type Lap = (f64, f64);

/// A circuit that is 1 to 3 km long and 9 to 15 m wide. Every second one of a kind has hills and banking.
fn circuit(index: u64) -> Option<Circuit> {
    let mut options = Options::default();
    options.length_m = 1000.0 + 500.0 * (index % 5) as f64;
    options.width_m = 9.0 + 3.0 * (index % 3) as f64;
    (options.elevation_m, options.banking_deg) = if index % 8 < 4 { (0.0, 0.0) } else { (15.0, 8.0) };
    Some(
        generate(Method::ALL[index as usize % 4], &options, FIRST_SEED + index)
            .ok()?
            .1,
    )
}

fn full(circuit: &Circuit, preset: Preset, seed: u64) -> Option<Lap> {
    let mut heat = Heat::new("", circuit.clone(), seed);
    heat.laps = Some(2);
    let mut race = Race::on_circuit(&heat);
    let mut driver = Driver::new(preset, heat.car, seed);
    while !race.timings().all(Timing::is_finished) {
        race.step_driven_by(&mut driver);
    }
    let timing = race.timings().next()?;
    timing.laps_s().last().zip(timing.speed_entropy())
}

fn fast(circuit: &Circuit, preset: Preset, seed: u64) -> Option<Lap> {
    let drivers = [preset.into()];
    let heat = hairpin_fast::Heat::new(circuit, &drivers, seed, End::Laps(2));
    let car = race_all(&[heat]).pop()?.cars.pop()?;
    car.laps_s.last().copied().zip(car.speed_entropy())
}

fn print(name: &str, predicted: &[Lap], actual: &[Lap]) {
    let mut errors: Vec<f64> = predicted
        .iter()
        .zip(actual)
        .map(|(a, b)| 100.0 * (a.0 / b.0 - 1.0))
        .collect();
    let bias = errors.iter().sum::<f64>() / errors.len() as f64;
    errors.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    let [median, worst] = [errors.len() / 2, errors.len() - 1].map(|place| errors[place].abs());
    let entropies: Vec<(f64, f64)> = predicted.iter().zip(actual).map(|(a, b)| (a.1, b.1)).collect();
    let count = errors.len();
    let rank = hairpin_stats::spearman(&entropies).r.unwrap_or(f64::NAN);
    println!(
        "{name:<17} {count} laps: error {median:.1}% median, {worst:.1}% worst, {bias:+.1}% mean; entropy ρ {rank:.3}"
    );
}

fn main() {
    let circuits: Vec<Circuit> = (0..CIRCUITS).filter_map(circuit).collect();
    let named: Vec<Preset> = std::env::args().filter_map(|word| word.parse().ok()).collect();
    for &preset in if named.is_empty() { Preset::EVERY } else { &named } {
        let circuits = if preset == Preset::Expert {
            &circuits[..]
        } else {
            &circuits[..CIRCUITS_FOR_OTHERS]
        };
        let both = |(seed, circuit): (usize, &Circuit)| {
            fast(circuit, preset, seed as u64).zip(full(circuit, preset, seed as u64))
        };
        let (predicted, actual): (Vec<Lap>, Vec<Lap>) = circuits.par_iter().enumerate().filter_map(both).unzip();
        print(preset.name(), &predicted, &actual);
        if preset == Preset::Expert {
            let trials = time_trials(&circuits.iter().collect::<Vec<&Circuit>>());
            print(
                "time trial",
                &trials
                    .iter()
                    .map(|trial| (trial.lap_s, trial.speed_entropy))
                    .collect::<Vec<Lap>>(),
                &actual,
            );
        }
    }
}
