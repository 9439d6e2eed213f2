//! A race of simulated drivers on a circuit, in either physics.

use hairpin_drive::{Driver, Model, STEP_S};
use hairpin_fast::{End, Standing};
use hairpin_model::Persona;
use hairpin_race::{Heat, Race, Recorder, Timing};
use serde::Serialize;

use crate::error::{HeadlessError, Result};

/// A car that does not gain [`MIN_GAIN_M`] in this time is stuck.
const STALLED_S: f64 = 300.0;
const MIN_GAIN_M: f64 = 20.0;

/// The result of a race on a circuit.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RaceResult {
    /// The circuit's name.
    pub track: String,
    seed: u64,
    physics: &'static str,
    simulated_car_s: f64,
    /// The entropy of the first car's speeds, in bits. It needs a second lap.
    pub speed_entropy: Option<f64>,
    /// How often one car passed another.
    pub overtakes: u32,
    /// The first driver's car, then those of the rivals.
    pub cars: Vec<CarResult>,
}

/// How one car did in a race.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CarResult {
    /// The name of the simulated driver.
    pub driver: String,
    /// The place at the end, from 1.
    pub position: usize,
    /// How many laps were finished.
    pub laps: u32,
    /// The time of the fastest lap, if any was finished.
    pub best_lap_s: Option<f64>,
    /// The car's race time.
    pub total_s: f64,
    distance_m: f64,
    /// How often the car hit a wall.
    pub wall_hits: usize,
    /// How often the car was put back on the road.
    pub resets: u32,
}

/// The name of each car's driver. A rival that is not a preset is a copy of the first driver.
fn driver_names(first: &Persona, heat: &Heat) -> Vec<String> {
    let name = |model: &Model| match model {
        Model::Preset(preset) => preset.to_string(),
        _ => first.name.clone(),
    };
    std::iter::once(&first.model).chain(&heat.rivals).map(name).collect()
}

/// Races `first` against the heat's rivals in the physics that searches use, which has only the road car.
pub fn race_in_fast_physics(heat: &Heat, first: &Persona, end: End) -> RaceResult {
    let drivers: Vec<Model> = std::iter::once(&first.model).chain(&heat.rivals).cloned().collect();
    let heats = [hairpin_fast::Heat::new(&heat.circuit, &drivers, heat.seed, end)];
    let outcome = hairpin_fast::race_all(&heats).remove(0);
    let car_result = |(driver, car): (String, &Standing)| CarResult {
        driver,
        position: car.position,
        laps: car.laps_s.len() as u32,
        best_lap_s: car.laps_s.iter().copied().reduce(f64::min),
        total_s: car.total_s,
        distance_m: car.distance_m,
        wall_hits: car.wall_hits as usize,
        resets: car.resets,
    };
    RaceResult {
        track: heat.name.clone(),
        seed: heat.seed,
        physics: "fast",
        simulated_car_s: outcome.time_s * drivers.len() as f64,
        speed_entropy: outcome.cars.first().and_then(Standing::speed_entropy),
        overtakes: outcome.overtakes,
        cars: driver_names(first, heat)
            .into_iter()
            .zip(&outcome.cars)
            .map(car_result)
            .collect(),
    }
}

/// Races `first` against the heat's rivals in the physics that people drive.
///
/// The race ends when every car has done the heat's laps, at the race time `end_s`, or when it is stopped.
/// `on_progress` is given the share that is done, from 0 to 1.
pub fn race_in_full_physics(
    heat: &Heat,
    first: &Persona,
    end_s: Option<f64>,
    mut recorder: Option<&mut Recorder>,
    on_progress: impl Fn(f64),
    should_stop: impl Fn() -> bool,
) -> Result<RaceResult> {
    if let Some(recorder) = &mut recorder {
        recorder.begin_heat(heat, Some(&first.name))?;
    }
    let mut race = Race::on_circuit(heat);
    let mut driver = Driver::new(first.model.clone(), heat.car, heat.seed);
    let lap_m = heat.circuit.length_m();
    let has_time_left = |race: &Race| end_s.is_none_or(|end_s| race.time_s() + 0.5 * STEP_S < end_s);
    let mut last_gain_m = f64::NEG_INFINITY;
    let mut last_gain_s = 0.0;
    while !race.timings().all(Timing::is_finished) && has_time_left(&race) {
        race.step_driven_by(&mut driver);
        if let Some(recorder) = &mut recorder {
            recorder.record_step(&race)?;
        }
        let slowest_m = race
            .timings()
            .map(|timing| timing.distance_m)
            .fold(f64::INFINITY, f64::min);
        if slowest_m > last_gain_m + MIN_GAIN_M {
            last_gain_m = slowest_m;
            last_gain_s = race.time_s();
            if let Some(end_s) = end_s {
                on_progress(last_gain_s / end_s);
            } else if let Some(laps) = heat.laps {
                on_progress(slowest_m / (lap_m * f64::from(laps)));
            }
        }
        if race.time_s() >= last_gain_s + STALLED_S {
            let place_m = slowest_m.rem_euclid(lap_m);
            return Err(HeadlessError::Failed(format!(
                "{}: a car cannot get past {place_m:.0} m",
                heat.name
            )));
        }
        if should_stop() {
            break;
        }
    }
    Ok(result_of(&race, heat, first))
}

fn result_of(race: &Race, heat: &Heat, first: &Persona) -> RaceResult {
    let car_result = |(driver, timing): (String, &Timing)| CarResult {
        driver,
        position: race.position(timing),
        laps: timing.laps(),
        best_lap_s: timing.best_lap_s(),
        total_s: timing.time_s,
        distance_m: timing.distance_m.max(0.0),
        wall_hits: timing.wall_hits,
        resets: timing.resets,
    };
    RaceResult {
        track: heat.name.clone(),
        seed: heat.seed,
        physics: "full",
        simulated_car_s: race.time_s() * race.cars().count() as f64,
        speed_entropy: race.timings().next().and_then(Timing::speed_entropy),
        overtakes: race.overtakes(),
        cars: driver_names(first, heat)
            .into_iter()
            .zip(race.timings())
            .map(car_result)
            .collect(),
    }
}
