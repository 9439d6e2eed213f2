//! `hairpin compare`: races every rule against every simulated driver.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, value_parser};
use hairpin_adapt::Rule;
use hairpin_headless::{Comparison, ComparisonDesign};

use super::options::{ConditionOptions, Global};
use super::{output, progress};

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
    let folder = &arguments.out;
    let seed = global.seed_or_stored(Comparison::stored_seed(folder)?);
    let setup = arguments.conditions.setup(Rule::Flow, seed)?;
    let design = ComparisonDesign::new(arguments.runs, arguments.segments, setup);
    let mut comparison = Comparison::open(folder, design)?;
    if let Some(warning) = comparison.physics_warning() {
        output::warn(warning);
    } else {
        let bar = progress::start(comparison.segments_left(), "segments")?;
        global
            .thread_pool()?
            .install(|| comparison.measure(folder, || bar.inc(1), progress::is_interrupted))?;
    }
    let report = comparison.write_report(folder)?;
    output::print(global, &comparison, |comparison| {
        format!("{}\nThe report is {}", describe(comparison), report.display())
    })
}

fn describe(comparison: &Comparison) -> String {
    let first_counted = Comparison::WARM_UP_SEGMENTS + 1;
    let mut text = format!(
        "Clean segments from number {first_counted} on, simulated drivers\n\n{:17}",
        ""
    );
    text.extend(Rule::ALL.map(|rule| format!("{:>15}", rule.name())));
    for driver in comparison.drivers() {
        let _ = write!(text, "\n{driver:17}");
        for rule in Rule::ALL {
            let share = comparison
                .clean_share(rule, driver)
                .map(|share| format!("{:.1}%", 100.0 * share));
            let _ = write!(text, "{:>15}", share.as_deref().unwrap_or("-"));
        }
    }
    text + "\n"
}
