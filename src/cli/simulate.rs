use std::fmt::Write;

use anyhow::{Result, bail, ensure};
use clap::{Args, value_parser};
use hairpin_adapt::Rule;
use hairpin_drive::{CarKind, Driver, Preset};
use hairpin_race::{Event, Finished, Race, Recorder, Setup};
use hairpin_track::{SegmentKind, Side};
use indicatif::ProgressBar;
use rayon::prelude::*;
use serde::Serialize;

use super::options::{DRIVER_HELP, Global, RaceOptions, rule_parser};
use super::{output, progress};

/// A tuning can make a road that a driver never gets through.
const LONGEST_SEGMENT_S: f64 = 1800.0;

#[derive(Debug, Args)]
pub struct Arguments {
    /// How the road adapts
    #[arg(long, value_parser = rule_parser())]
    rule: Rule,
    #[arg(long, help = DRIVER_HELP)]
    driver: String,
    /// Segments in each run
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = value_parser!(u32).range(1..))]
    segments: u32,
    /// How many runs; run k uses seed + k
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..=1_000_000))]
    runs: u32,
    #[command(flatten)]
    race: RaceOptions,
}

#[derive(Serialize)]
struct Report {
    rule: Rule,
    driver: Preset,
    car: CarKind,
    runs: Vec<Run>,
}

#[derive(Serialize)]
struct Run {
    seed: u64,
    simulated_s: f64,
    max_live_segments: usize,
    segments: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    kind: SegmentKind,
    turn: Option<Side>,
    length_m: f64,
    radius_m: Option<f64>,
    angle_deg: f64,
    width_m: f64,
    gradient_deg: f64,
    camber_deg: f64,
    entry_speed_mps: f64,
    time_s: f64,
    wall_hits: usize,
    inside_hits: usize,
    outside_hits: usize,
    min_clearance_m: f64,
    resets: u32,
    skill: f64,
}

impl From<&Finished> for Row {
    fn from(Finished { outcome, skill, .. }: &Finished) -> Self {
        let segment = &outcome.segment;
        Self {
            kind: segment.kind(),
            turn: segment.turn(),
            length_m: segment.length_m,
            radius_m: segment.radius_m(),
            angle_deg: segment.angle_deg(),
            width_m: segment.width_m,
            gradient_deg: segment.gradient_deg,
            camber_deg: segment.camber_deg,
            entry_speed_mps: outcome.entry_speed_mps,
            time_s: outcome.time_s,
            wall_hits: outcome.hits.len(),
            inside_hits: outcome.inside_hits(),
            outside_hits: outcome.outside_hits(),
            min_clearance_m: outcome.min_clearance_m,
            resets: outcome.resets,
            skill: *skill,
        }
    }
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let driver: Preset = arguments.driver.parse()?;
    let first = arguments.race.setup(arguments.rule, global.seed_or_draw())?;
    let mut recorder = arguments.race.recorder()?;
    let bar = progress::start(u64::from(arguments.segments) * u64::from(arguments.runs))?;
    let drive_run = |number: u32, recorder: Option<&mut Recorder>| {
        let mut setup = first.clone();
        setup.seed = first.seed.wrapping_add(number.into());
        drive(&setup, driver, arguments.segments as usize, recorder, &bar)
    };
    let numbers = 0..arguments.runs;
    let runs: Vec<Option<Run>> = match &mut recorder {
        Some(recorder) => numbers.map(|number| drive_run(number, Some(recorder))).collect::<Result<_>>()?,
        None => global
            .thread_pool()?
            .install(|| numbers.into_par_iter().map(|number| drive_run(number, None)).collect::<Result<_>>())?,
    };
    drop(bar);
    recorder.map(Recorder::finish).transpose()?;
    let runs: Vec<Run> = runs.into_iter().map_while(|run| run).collect();
    let done = runs.len() as u32;
    output::print(global, &Report { rule: first.rule, driver, car: first.car, runs }, summary)?;
    if done < arguments.runs {
        let (seed, left) = (first.seed.wrapping_add(done.into()), arguments.runs - done);
        bail!("stopped after {done} of {} runs; for the rest, use --seed {seed} --runs {left}", arguments.runs);
    }
    Ok(())
}

/// `None` if it was interrupted.
fn drive(
    setup: &Setup,
    preset: Preset,
    count: usize,
    mut recorder: Option<&mut Recorder>,
    bar: &ProgressBar,
) -> Result<Option<Run>> {
    if progress::is_interrupted() {
        return Ok(None);
    }
    let mut race = Race::endless(setup);
    let mut driver = Driver::new(preset.style(), setup.car, setup.seed);
    let mut run = Run { seed: setup.seed, simulated_s: 0.0, max_live_segments: 0, segments: Vec::new() };
    recorder.as_mut().map(|recorder| recorder.begin_run(setup, Some(preset.name()))).transpose()?;
    while run.segments.len() < count {
        if progress::is_interrupted() {
            return Ok(None);
        }
        race.step_driven_by(&mut driver);
        recorder.as_mut().map(|recorder| recorder.record_step(&race)).transpose()?;
        for event in race.events() {
            if let Event::Finished(finished) = event {
                run.segments.push(finished.into());
                bar.inc(1);
            }
        }
        run.max_live_segments = run.max_live_segments.max(race.road().spans().len());
        let number = run.segments.len() + 1;
        ensure!(
            race.outcome().time_s < LONGEST_SEGMENT_S,
            "seed {}: {preset} cannot get through segment {number}",
            setup.seed
        );
    }
    run.segments.truncate(count);
    run.simulated_s = race.time_s();
    Ok(Some(run))
}

fn summary(report: &Report) -> String {
    let mut text = format!("Simulated {} driver, {} rule, {} car\n\n", report.driver, report.rule, report.car);
    text += "      seed      time   clean   hits  resets  last width  last skill\n";
    for run in &report.runs {
        let Some(last) = run.segments.last() else { continue };
        let clean = run.segments.iter().filter(|row| row.wall_hits == 0 && row.resets == 0).count();
        let _ = writeln!(
            text,
            "{:>10} {:>7.1} s {:>6.0}% {:>6} {:>7} {:>9.1} m {:>11.2}",
            run.seed,
            run.simulated_s,
            100.0 * clean as f64 / run.segments.len() as f64,
            run.segments.iter().map(|row| row.wall_hits).sum::<usize>(),
            run.segments.iter().map(|row| row.resets).sum::<u32>(),
            last.width_m,
            last.skill,
        );
    }
    text
}
