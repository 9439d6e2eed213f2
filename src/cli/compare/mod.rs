mod cell;
mod comparison;
mod page;

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::{Args, value_parser};
use hairpin_adapt::Rule;
use hairpin_drive::Preset;
use hairpin_store::{make_folder, write_atomically};
use rayon::prelude::*;

use super::options::{ConditionOptions, Global};
use super::runs::{Run, drive};
use super::{output, progress};
use cell::{Cell, WARM_UP_SEGMENTS};
use comparison::{Comparison, Design};

#[derive(Debug, Args)]
pub struct Arguments {
    /// Seeds for each rule and driver; run k uses seed + k
    #[arg(long, value_name = "N", default_value_t = 30, value_parser = value_parser!(u32).range(1..=100_000))]
    runs: u32,
    /// Segments in each run
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = value_parser!(u32).range(20..=10_000))]
    segments: u32,
    /// The folder for report.html and comparison.json; the same command on it resumes
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    conditions: ConditionOptions,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let folder = arguments.out.display();
    let checkpoint = arguments.out.join("comparison.json");
    let report = arguments.out.join("report.html");
    let stored = Comparison::read(&checkpoint).map_err(|error| anyhow!("{error}; choose another folder"))?;
    ensure!(stored.is_some() || !report.exists(), "{folder} holds another report.html; choose another folder");
    let stored_seed = stored.as_ref().map(|stored| stored.design.setup.seed);
    let seed = global.seed.or(stored_seed).unwrap_or_else(|| global.seed_or_draw());
    let mut design = Design {
        runs: arguments.runs,
        segments: arguments.segments,
        setup: arguments.conditions.setup(Rule::Flow, seed)?,
    };
    let mut comparison = stored.unwrap_or_else(|| Comparison::new(design.clone()));
    let warning = comparison.physics_warning();
    if warning.is_some() {
        // The default tuning changes with the physics, and must not keep an old comparison from opening.
        design.setup.tuning = comparison.design.setup.tuning.clone();
    }
    ensure!(
        comparison.design == design,
        "{folder} holds a comparison with other settings: --runs {} --segments {} --seed {}, with the car and tuning \
         in its comparison.json; choose another folder",
        comparison.design.runs,
        comparison.design.segments,
        comparison.design.setup.seed
    );
    match warning {
        Some(warning) => output::note(format_args!("warning: {warning}")),
        None => {
            make_folder(&arguments.out)?;
            comparison.save(&checkpoint)?;
            measure_missing_cells(&mut comparison, &checkpoint, global)?;
        }
    }
    write_atomically(&report, page::render(&comparison).context("cannot draw the report")?.as_bytes())?;
    output::print(global, &comparison, |comparison| {
        summary(comparison) + &format!("\nThe report is {}", report.display())
    })
}

fn measure_missing_cells(comparison: &mut Comparison, checkpoint: &Path, global: &Global) -> Result<()> {
    let design = comparison.design.clone();
    let pairs = Rule::ALL.into_iter().flat_map(|rule| Preset::EVERY.iter().map(move |driver| (rule, *driver)));
    let missing: Vec<(Rule, Preset)> =
        pairs.filter(|(rule, driver)| comparison.cell(*rule, *driver).is_none()).collect();
    let bar = progress::start(missing.len() as u64 * u64::from(design.runs) * u64::from(design.segments), "segments")?;
    let pool = global.thread_pool()?;
    for (rule, driver) in missing {
        let one = |number: u32| {
            let mut setup = design.setup.clone();
            setup.rule = rule;
            setup.seed = design.setup.seed.wrapping_add(number.into());
            drive(&setup, &driver.into(), design.segments as usize, None, &bar)
        };
        let runs: Option<Vec<Run>> =
            pool.install(|| (0..design.runs).into_par_iter().map(one).collect::<Result<_>>())?;
        let Some(runs) = runs else { bail!("stopped; run the same command to go on from here") };
        comparison.cells.push(Cell::of(rule, driver, &runs));
        comparison.save(checkpoint)?;
    }
    Ok(())
}

fn summary(comparison: &Comparison) -> String {
    let mut text = format!("Clean segments from number {} on, simulated drivers\n\n{:17}", WARM_UP_SEGMENTS + 1, "");
    text.extend(Rule::ALL.map(|rule| format!("{:>15}", rule.name())));
    for driver in comparison.drivers() {
        let _ = write!(text, "\n{driver:17}");
        for rule in Rule::ALL {
            let share = comparison.cell(rule, driver).map(|cell| format!("{:.1}%", 100.0 * cell.clean_share));
            let _ = write!(text, "{:>15}", share.as_deref().unwrap_or("-"));
        }
    }
    text + "\n"
}
