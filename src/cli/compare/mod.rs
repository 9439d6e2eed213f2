mod cell;
mod page;

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, value_parser};
use hairpin_adapt::Rule;
use hairpin_drive::Preset;
use hairpin_race::Setup;
use hairpin_store::{Format, Kept, write_atomically};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::options::{ConditionOptions, Global};
use super::runs::{Run, drive};
use super::{output, progress};
use cell::{Cell, WARM_UP_SEGMENTS};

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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Design {
    runs: u32,
    segments: u32,
    /// Of the first run under `flow`; the others differ only in rule and seed.
    setup: Setup,
}

/// The result, and the checkpoint while it is incomplete.
#[derive(Debug, Default, Serialize, Deserialize)]
struct Comparison {
    version: u32,
    design: Option<Design>,
    cells: Vec<Cell>,
}

impl Format for Comparison {
    const NAME: &'static str = "comparison";
    const VERSION: u32 = 1;

    fn check(&self) -> Result<(), String> {
        Ok(())
    }
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let (mut kept, trouble) = Kept::<Comparison>::open(&arguments.out);
    trouble.map_or(Ok(()), |message| Err(anyhow::anyhow!(message)))?;
    let stored_seed = kept.value.design.as_ref().map(|design| design.setup.seed);
    let seed = global.seed.or(stored_seed).unwrap_or_else(|| global.seed_or_draw());
    let design = Design {
        runs: arguments.runs,
        segments: arguments.segments,
        setup: arguments.conditions.setup(Rule::Flow, seed)?,
    };
    let (folder, path) = (arguments.out.display(), arguments.out.join("report.html"));
    ensure!(stored_seed.is_some() || !path.exists(), "{folder} holds another report.html; choose another folder");
    let stored = kept.value.design.get_or_insert(design.clone());
    ensure!(
        *stored == design,
        "{folder} holds a comparison with other settings: --runs {} --segments {} --seed {}, with the car and tuning \
         in its comparison.json; choose another folder",
        stored.runs,
        stored.segments,
        stored.setup.seed
    );
    kept.value.version = Comparison::VERSION;
    kept.save()?;

    let pairs = Rule::ALL.into_iter().flat_map(|rule| Preset::ALL.map(|driver| (rule, driver)));
    let missing: Vec<(Rule, Preset)> =
        pairs.filter(|(rule, driver)| kept.value.cell(*rule, *driver).is_none()).collect();
    let bar = progress::start(missing.len() as u64 * u64::from(design.runs) * u64::from(design.segments), "segments")?;
    let pool = global.thread_pool()?;
    for (rule, driver) in missing {
        let one = |number: u32| {
            let mut setup = design.setup.clone();
            (setup.rule, setup.seed) = (rule, seed.wrapping_add(number.into()));
            drive(&setup, &driver.into(), design.segments as usize, None, &bar)
        };
        let runs: Option<Vec<Run>> =
            pool.install(|| (0..design.runs).into_par_iter().map(one).collect::<Result<_>>())?;
        let Some(runs) = runs else { bail!("stopped; run the same command to go on from here") };
        kept.value.cells.push(Cell::of(rule, driver, &runs));
        kept.save()?;
    }
    drop(bar);
    write_atomically(&path, page::render(&kept.value, &design).context("cannot draw the report")?.as_bytes())?;
    output::print(global, &kept.value, |comparison| {
        summary(comparison) + &format!("\nThe report is {}", path.display())
    })
}

impl Comparison {
    fn cell(&self, rule: Rule, driver: Preset) -> Option<&Cell> {
        self.cells.iter().find(|cell| (cell.rule, cell.driver) == (rule, driver))
    }
}

fn summary(comparison: &Comparison) -> String {
    let mut text = format!("Clean segments from number {} on, simulated drivers\n\n{:15}", WARM_UP_SEGMENTS + 1, "");
    text.extend(Preset::ALL.map(|driver| format!("{driver:>13}")));
    for rule in Rule::ALL {
        let _ = write!(text, "\n{rule:15}");
        let cells = Preset::ALL.into_iter().filter_map(|driver| comparison.cell(rule, driver));
        text.extend(cells.map(|cell| format!("{:>12.1}%", 100.0 * cell.clean_share)));
    }
    text + "\n"
}
