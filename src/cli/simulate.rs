use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::{Args, value_parser};
use hairpin_adapt::Rule;
use hairpin_drive::CarKind;
use hairpin_model::Persona;
use hairpin_race::{Recorder, Setup};
use rayon::prelude::*;
use serde::Serialize;

use super::options::{DRIVER_HELP, Global, RaceOptions, rule_parser};
use super::runs::{Run, drive};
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
    runs: Vec<Run>,
}

impl Arguments {
    pub fn race(&self, seed: u64) -> Result<(Setup, Persona)> {
        Ok((self.race.conditions.setup(self.rule, seed)?, Persona::open(&self.driver)?))
    }
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let (first, driver) = arguments.race(global.seed_or_draw())?;
    let mut recorder = arguments.race.recorder()?;
    let bar = progress::start(u64::from(arguments.segments) * u64::from(arguments.runs), "segments")?;
    let drive_run = |number: u32, recorder: Option<&mut Recorder>| {
        let mut setup = first.clone();
        setup.seed = first.seed.wrapping_add(number.into());
        drive(&setup, &driver, arguments.segments as usize, recorder, &bar)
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
    output::print(global, &Report { rule: first.rule, driver: driver.name, car: first.car, runs }, summary)?;
    if done < arguments.runs {
        let (seed, left) = (first.seed.wrapping_add(done.into()), arguments.runs - done);
        bail!("stopped after {done} of {} runs; for the rest, use --seed {seed} --runs {left}", arguments.runs);
    }
    Ok(())
}

fn summary(report: &Report) -> String {
    let mut text = format!("Simulated {} driver, {} rule, {} car\n\n", report.driver, report.rule, report.car);
    text += "      seed      time   clean   hits  resets  last width  last skill\n";
    for run in &report.runs {
        let Some(last) = run.segments.last() else { continue };
        let clean = run.segments.iter().filter(|row| row.is_clean()).count();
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
