//! `hairpin race`: simulated drivers race on a circuit.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::error::ErrorKind;
use clap::{Args, value_parser};
use hairpin_drive::{CarKind, Preset};
use hairpin_fast::End;
use hairpin_headless::{CarResult, RaceResult};
use hairpin_model::Persona;
use hairpin_race::{Heat, Recorder};
use hairpin_track::Weather;

use super::options::{DRIVER_HELP, Global, one_of, parse_seconds, weather_parser};
use super::source::Source;
use super::{output, progress};

const DEFAULT_LAPS: u32 = 3;

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// How many cars; the first starts last
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u8).range(1..=Heat::MAX_CARS as i64))]
    cars: u8,
    /// Race until every car has done this many laps [default: 3, or 1 on an open or a daily road]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=10_000))]
    laps: Option<u32>,
    /// Race for this long instead
    #[arg(long, value_name = "S", conflicts_with = "laps", value_parser = parse_seconds)]
    seconds: Option<f64>,
    /// The physics that people drive, or the simpler one that searches use
    #[arg(long, default_value = "full", value_parser = ["full", "fast"])]
    physics: String,
    #[arg(long, help = format!("{DRIVER_HELP} [default: expert, with a mixed field of rivals]"))]
    driver: Option<PathBuf>,
    /// The car, for all
    #[arg(long, default_value = "road", value_parser = one_of::<CarKind>(CarKind::ALL.map(CarKind::name)))]
    car: CarKind,
    /// Rain lowers the grip [default: clear, or a daily road's own]
    #[arg(long, value_parser = weather_parser())]
    weather: Option<Weather>,
    /// Write the first car's controls and telemetry to a file
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let chosen: Option<Persona> = arguments.driver.as_deref().map(Persona::open).transpose()?;
    let level = arguments.source.import.open_to_race(&arguments.source.track)?;
    let rival_count = usize::from(arguments.cars) - 1;
    let own = level.conditions();
    let laps = arguments
        .laps
        .unwrap_or(if level.is_one_run() { 1 } else { DEFAULT_LAPS });
    let mut heat = Heat::new(&level.name, level.circuit, global.seed_or_draw());
    heat.conditions = own;
    heat.conditions.weather = arguments.weather.unwrap_or(own.weather);
    heat.rivals = match &chosen {
        Some(persona) => vec![persona.model.clone(); rival_count],
        None => Heat::mixed_field(rival_count),
    };
    heat.car = arguments.car;
    heat.laps = if arguments.seconds.is_some() { None } else { Some(laps) };
    let first = chosen.unwrap_or_else(|| Preset::Expert.into());

    let result = if arguments.physics == "fast" {
        race_fast(arguments, &heat, &first)
    } else {
        race_full(arguments, &heat, &first)?
    };
    output::print(global, &result, describe)?;
    ensure!(!progress::is_interrupted(), "stopped before the end of the race");
    if let Some(laps) = heat.laps {
        ensure!(
            result.cars.iter().all(|car| car.laps >= laps),
            "{}: a car could not finish",
            heat.name
        );
    }
    Ok(())
}

fn race_fast(arguments: &Arguments, heat: &Heat, first: &Persona) -> RaceResult {
    let may_rain = matches!(heat.conditions.weather, Weather::Rain | Weather::Changing);
    if arguments.record.is_some() || heat.car != CarKind::Road || may_rain {
        clap::Error::raw(
            ErrorKind::ArgumentConflict,
            "--record, --car cuboid and rain need --physics full\n",
        )
        .exit();
    }
    let end = arguments
        .seconds
        .map_or(End::Laps(heat.laps.unwrap_or(DEFAULT_LAPS)), End::Seconds);
    hairpin_headless::race_in_fast_physics(heat, first, end)
}

fn race_full(arguments: &Arguments, heat: &Heat, first: &Persona) -> Result<RaceResult> {
    let mut recorder = arguments.record.as_deref().map(Recorder::create).transpose()?;
    let bar = progress::start(100, "%")?;
    let show = |share: f64| bar.set_position((100.0 * share) as u64);
    let result = hairpin_headless::race_in_full_physics(
        heat,
        first,
        arguments.seconds,
        recorder.as_mut(),
        show,
        progress::is_interrupted,
    )?;
    drop(bar);
    if let Some(recorder) = recorder {
        recorder.finish()?;
    }
    Ok(result)
}

fn describe(result: &RaceResult) -> String {
    let mut text = format!(
        "{}, simulated drivers\n\n    car  driver            laps      total   best lap  hits  resets\n",
        result.track
    );
    let mut cars: Vec<(usize, &CarResult)> = (1..).zip(&result.cars).collect();
    cars.sort_by_key(|(_, car)| car.position);
    for (
        number,
        CarResult {
            position,
            driver,
            laps,
            total_s,
            best_lap_s,
            wall_hits,
            resets,
            ..
        },
    ) in cars
    {
        let best = best_lap_s.map_or("-".into(), |best_s| format!("{best_s:.2} s"));
        let _ = writeln!(
            text,
            "{position:>2}  {number:>3}  {driver:<17} {laps:>4} {total_s:>8.2} s {best:>10} {wall_hits:>5} {resets:>7}"
        );
    }
    let entropy = result
        .speed_entropy
        .map_or("needs a second lap".into(), |bits| format!("{bits:.2} bits"));
    text + &format!("\nOvertakes {}; speed entropy {entropy}", result.overtakes)
}
