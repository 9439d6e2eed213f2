//! The drivers who use keys or never brake, and how well the fast simulator predicts every preset.
//!
//! `cargo test --release --workspace --test drivers -- --nocapture` prints the figures of the manual.

mod keyboard;
mod prediction;
mod throttle;

use std::path::Path;

use hairpin_drive::{CarKind, Controls, Driver, Preset};
use hairpin_levels::{Level, bundled_names};
use hairpin_race::{Heat, Race, Timing};
use hairpin_track::Circuit;

/// What a driver did in one race.
struct Drive {
    controls: Vec<Controls>,
    laps_s: Vec<f64>,
}

fn bundled_circuits() -> Vec<Circuit> {
    bundled_names()
        .map(|name| Level::open(Path::new(name), &Default::default()).unwrap().circuit)
        .collect()
}

/// Every third bundled circuit, to keep the tests quick.
fn sample_circuits() -> Vec<Circuit> {
    bundled_circuits().into_iter().step_by(3).collect()
}

fn drive_until(mut race: Race, mut driver: Driver, is_over: impl Fn(&Race) -> bool) -> Drive {
    let mut controls: Vec<Controls> = Vec::new();
    while !is_over(&race) {
        let now = driver.drive(race.road(), &race.car().body, &race.car().place);
        race.step(now);
        controls.push(now);
        assert!(race.time_s() < 3600.0, "the car never finished");
    }
    Drive {
        controls,
        laps_s: race.timings().flat_map(Timing::laps_s).collect(),
    }
}

fn drive_laps(circuit: &Circuit, preset: Preset, car: CarKind, laps: u32, seed: u64) -> Drive {
    let mut heat = Heat::new("", circuit.clone(), seed);
    heat.car = car;
    heat.laps = Some(laps);
    drive_until(Race::on_circuit(&heat), Driver::new(preset, car, seed), |race| {
        race.timings().all(Timing::is_finished)
    })
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
