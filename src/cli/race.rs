use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::error::ErrorKind;
use clap::{Args, value_parser};
use hairpin_drive::{CarKind, Driver, Model, Preset, STEP_S};
use hairpin_fast::{End, Standing};
use hairpin_model::Persona;
use hairpin_race::{Heat, Race, Recorder, Timing};
use serde::Serialize;

use super::options::{DRIVER_HELP, Global, one_of, parse_seconds};
use super::source::Source;
use super::{output, progress};

/// A car that gains no ground for this long never will.
const STALLED_S: f64 = 300.0;

#[derive(Debug, Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// How many cars; the first starts last
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u8).range(1..=Heat::MOST_CARS as i64))]
    cars: u8,
    /// Race until every car has done this many laps
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = value_parser!(u32).range(1..=10_000))]
    laps: u32,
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
    /// Write the first car's controls and telemetry to a file
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
}

#[derive(Serialize)]
struct Report {
    track: String,
    seed: u64,
    physics: &'static str,
    simulated_car_s: f64,
    speed_entropy: Option<f64>,
    overtakes: u32,
    cars: Vec<Entrant>,
}

#[derive(Serialize)]
struct Entrant {
    driver: String,
    position: usize,
    laps: u32,
    best_lap_s: Option<f64>,
    total_s: f64,
    distance_m: f64,
    wall_hits: usize,
    resets: u32,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let chosen: Option<Persona> = arguments.driver.as_deref().map(Persona::open).transpose()?;
    let level = arguments.source.import.open_to_race(&arguments.source.track)?;
    let (first, rivals) = (chosen.clone().unwrap_or(Preset::Expert.into()), usize::from(arguments.cars) - 1);
    let mut heat = Heat::new(&level.name, level.circuit, global.seed_or_draw());
    heat.rivals = chosen.map_or_else(|| Heat::mixed_field(rivals), |persona| vec![persona.model; rivals]);
    (heat.car, heat.laps) = (arguments.car, arguments.seconds.is_none().then_some(arguments.laps));

    let report =
        if arguments.physics == "fast" { fast(arguments, &heat, &first) } else { full(arguments, &heat, &first)? };
    output::print(global, &report, summary)?;
    ensure!(!progress::is_interrupted(), "stopped before the end of the race");
    let is_short = |car: &Entrant| heat.laps.is_some_and(|laps| car.laps < laps);
    ensure!(!report.cars.iter().any(is_short), "{}: a car could not finish", heat.name);
    Ok(())
}

/// Any rival that is no preset is a copy of the first driver.
fn names<'a>(first: &'a Persona, heat: &'a Heat) -> impl Iterator<Item = String> {
    let name = |model: &Model| if let Model::Preset(preset) = model { preset.to_string() } else { first.name.clone() };
    [&first.model].into_iter().chain(&heat.rivals).map(name)
}

fn fast(arguments: &Arguments, heat: &Heat, first: &Persona) -> Report {
    if arguments.record.is_some() || heat.car != CarKind::Road {
        clap::Error::raw(ErrorKind::ArgumentConflict, "--record and --car cuboid need --physics full\n").exit();
    }
    let drivers: Vec<Model> = [&first.model].into_iter().chain(&heat.rivals).cloned().collect();
    let end = arguments.seconds.map_or(End::Laps(arguments.laps), End::Seconds);
    let heats = [hairpin_fast::Heat::new(&heat.circuit, &drivers, heat.seed, end)];
    let outcome = hairpin_fast::race_all(&heats).remove(0);
    let entrant = |(driver, car): (String, &Standing)| Entrant {
        driver,
        position: car.position,
        laps: car.laps_s.len() as u32,
        best_lap_s: car.laps_s.iter().copied().reduce(f64::min),
        total_s: car.total_s,
        distance_m: car.distance_m,
        wall_hits: car.wall_hits as usize,
        resets: car.resets,
    };
    Report {
        track: heat.name.clone(),
        seed: heat.seed,
        physics: "fast",
        simulated_car_s: outcome.time_s * drivers.len() as f64,
        speed_entropy: outcome.cars.first().and_then(Standing::speed_entropy),
        overtakes: outcome.overtakes,
        cars: names(first, heat).zip(&outcome.cars).map(entrant).collect(),
    }
}

fn full(arguments: &Arguments, heat: &Heat, first: &Persona) -> Result<Report> {
    let mut recorder = arguments.record.as_deref().map(Recorder::create).transpose()?;
    recorder.as_mut().map(|recorder| recorder.begin_heat(heat, Some(&first.name))).transpose()?;
    let (mut race, mut driver) = (Race::on_circuit(heat), Driver::new(first.model.clone(), heat.car, heat.seed));
    let bar = progress::start(100, "%")?;
    let (mut last_m, mut gained_s) = (f64::NEG_INFINITY, 0.0);
    while !race.timings().all(Timing::is_finished)
        && arguments.seconds.is_none_or(|end_s| race.time_s() + 0.5 * STEP_S < end_s)
    {
        race.step_driven_by(&mut driver);
        recorder.as_mut().map(|recorder| recorder.record_step(&race)).transpose()?;
        let slowest_m = race.timings().map(|timing| timing.distance_m).fold(f64::INFINITY, f64::min);
        if slowest_m > last_m + 20.0 {
            (last_m, gained_s) = (slowest_m, race.time_s());
            let by_laps = || slowest_m / (heat.circuit.length_m() * f64::from(arguments.laps));
            bar.set_position((100.0 * arguments.seconds.map_or_else(by_laps, |end_s| gained_s / end_s)) as u64);
        }
        let place_m = slowest_m.rem_euclid(heat.circuit.length_m());
        ensure!(race.time_s() < gained_s + STALLED_S, "{}: a car cannot get past {place_m:.0} m", heat.name);
        if progress::is_interrupted() {
            break;
        }
    }
    drop(bar);
    recorder.map(Recorder::finish).transpose()?;
    Ok(report(&race, heat, first))
}

fn report(race: &Race, heat: &Heat, first: &Persona) -> Report {
    let entrant = |(driver, timing): (String, &Timing)| Entrant {
        driver,
        position: race.position(timing),
        laps: timing.laps(),
        best_lap_s: timing.best_lap_s(),
        total_s: timing.time_s,
        distance_m: timing.distance_m.max(0.0),
        wall_hits: timing.wall_hits,
        resets: timing.resets,
    };
    Report {
        track: heat.name.clone(),
        seed: heat.seed,
        physics: "full",
        simulated_car_s: race.time_s() * race.cars().count() as f64,
        speed_entropy: race.timings().next().and_then(Timing::speed_entropy),
        overtakes: race.overtakes(),
        cars: names(first, heat).zip(race.timings()).map(entrant).collect(),
    }
}

fn summary(report: &Report) -> String {
    let mut text = format!(
        "{}, simulated drivers\n\n    car  driver            laps      total   best lap  hits  resets\n",
        report.track
    );
    let mut cars: Vec<(usize, &Entrant)> = (1..).zip(&report.cars).collect();
    cars.sort_by_key(|(_, car)| car.position);
    for (number, Entrant { position, driver, laps, total_s, best_lap_s, wall_hits, resets, .. }) in cars {
        let best = best_lap_s.map_or("-".into(), |best_s| format!("{best_s:.2} s"));
        let _ = writeln!(
            text,
            "{position:>2}  {number:>3}  {driver:<17} {laps:>4} {total_s:>8.2} s {best:>10} {wall_hits:>5} {resets:>7}"
        );
    }
    let entropy = report.speed_entropy.map_or("needs a second lap".into(), |bits| format!("{bits:.2} bits"));
    text + &format!("\nOvertakes {}; speed entropy {entropy}", report.overtakes)
}
