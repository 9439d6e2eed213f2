//! `hairpin simulate`: a simulated driver races an endless road.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::{Args, value_parser};
use hairpin_adapt::Rule;
use hairpin_drive::CarKind;
use hairpin_headless::{EndlessRun, drive_endless};
use hairpin_model::Persona;
use hairpin_race::{Recorder, Setup};
use rayon::prelude::*;
use serde::Serialize;

use super::options::{DRIVER_HELP, Global, RaceOptions, rule_parser};

use super::{output, progress};

#[derive(Debug, Args)]
pub struct Arguments {
    /// How the road adapts
    #[arg(long, value_parser = rule_parser())]
    rule: Rule,
    #[arg(long, help = DRIVER_HELP)]
    driver: PathBuf,
    /// Segments in each run
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = value_parser!(u32).range(1..))]
    pub segments: u32,
    /// How many runs; run k uses seed + k
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..=1_000_000))]
    runs: u32,
    #[command(flatten)]
    race: RaceOptions,
}

#[derive(Serialize)]
struct Report {
    rule: Rule,
    driver: String,
    car: CarKind,
    runs: Vec<EndlessRun>,
}

impl Arguments {
    pub fn setup(&self, seed: u64) -> Result<Setup> {
        self.race.setup(self.rule, seed)
    }

    pub fn driver(&self) -> Result<Persona> {
        Ok(Persona::open(&self.driver)?)
    }
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let first = arguments.setup(global.seed_or_draw())?;
    let driver = arguments.driver()?;
    let mut recorder = arguments.race.recorder()?;
    let bar = progress::start(u64::from(arguments.segments) * u64::from(arguments.runs), "segments")?;
    let drive_run = |number: u32, recorder: Option<&mut Recorder>| {
        let mut setup = first.clone();
        setup.seed = first.seed.wrapping_add(number.into());
        drive_endless(
            &setup,
            &driver,
            arguments.segments as usize,
            recorder,
            || bar.inc(1),
            progress::is_interrupted,
        )
    };
    let numbers = 0..arguments.runs;
    let runs: Vec<Option<EndlessRun>> = match &mut recorder {
        // A recording holds one run after another, so they cannot be driven side by side.
        Some(recorder) => numbers
            .map(|number| drive_run(number, Some(recorder)))
            .collect::<Result<_, _>>()?,
        None => {
            let runs = numbers.into_par_iter().map(|number| drive_run(number, None));
            global.thread_pool()?.install(|| runs.collect::<Result<_, _>>())?
        }
    };
    drop(bar);
    if let Some(recorder) = recorder {
        recorder.finish()?;
    }
    // After an interruption, only the runs before the first gap count.
    let runs: Vec<EndlessRun> = runs.into_iter().map_while(|run| run).collect();
    let done = runs.len() as u32;
    output::print(
        global,
        &Report {
            rule: first.rule,
            driver: driver.name,
            car: first.car,
            runs,
        },
        describe,
    )?;
    if done < arguments.runs {
        let seed = first.seed.wrapping_add(done.into());
        let left = arguments.runs - done;
        bail!(
            "stopped after {done} of {} runs; for the rest, use --seed {seed} --runs {left}",
            arguments.runs
        );
    }
    Ok(())
}

fn describe(report: &Report) -> String {
    let mut text = format!(
        "Simulated {} driver, {} rule, {} car\n\n",
        report.driver, report.rule, report.car
    );
    text += "      seed      time   clean   hits  resets  last width  last skill\n";
    for run in &report.runs {
        let Some(last) = run.segments.last() else { continue };
        let clean = run.segments.iter().filter(|segment| segment.is_clean()).count();
        let _ = writeln!(
            text,
            "{:>10} {:>7.1} s {:>6.0}% {:>6} {:>7} {:>9.1} m {:>11.2}",
            run.seed,
            run.simulated_s,
            100.0 * clean as f64 / run.segments.len() as f64,
            run.segments.iter().map(|segment| segment.wall_hits).sum::<usize>(),
            run.segments.iter().map(|segment| segment.resets).sum::<u32>(),
            last.width_m,
            last.skill,
        );
    }
    text
}
