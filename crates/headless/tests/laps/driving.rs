//! Circuits to drive, and the best lap that a driver does on one.

use hairpin_career::Ghost;
use hairpin_drive::{Driver, Preset};
use hairpin_generate::{Method, Options};
use hairpin_headless::LapWatcher;
use hairpin_levels::Level;
use hairpin_race::{Heat, Race};

/// A circuit as the Circuits menu makes one.
pub fn fresh(method: Method, seed: u64) -> Level {
    let mut options = Options::default();
    options.elevation_m = 14.0;
    options.banking_deg = 6.0;
    Level::generate(method, &options, seed).unwrap()
}

/// The quickest valid lap of so many, in the level's own conditions. A daily road is driven afresh for each.
pub fn best_lap(level: &Level, preset: Preset, laps: u32, seed: u64) -> Option<Ghost> {
    let (races, laps_each) = if level.day().is_some() { (laps, 1) } else { (1, laps) };
    let mut ghosts: Vec<Ghost> = Vec::new();
    for number in 0..races {
        let mut heat = Heat::new(&level.name, level.circuit.clone(), 100 * seed + u64::from(number));
        heat.conditions = level.conditions();
        heat.laps = Some(laps_each);
        let mut race = Race::on_circuit(&heat);
        let mut driver = Driver::new(preset, heat.car, heat.seed);
        let mut watcher = LapWatcher::new(&level.circuit);
        while !race.timings().all(|timing| timing.is_finished()) && race.time_s() < 500.0 * f64::from(laps_each) {
            race.step_driven_by(&mut driver);
            ghosts.extend(watcher.note_step(&race).filter(|lap| lap.is_valid).map(|lap| lap.ghost));
        }
    }
    ghosts
        .into_iter()
        .min_by(|one, other| one.lap_s.total_cmp(&other.lap_s))
}
