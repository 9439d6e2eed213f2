//! `hairpin study power`: how many participants an effect needs.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use hairpin_study::{Power, PowerQuery, Study};

use crate::cli::options::Global;
use crate::cli::output;

#[derive(Debug, Args)]
pub struct Arguments {
    dir: PathBuf,
    /// Cohen's d: the difference between two conditions in standard deviations. 0.2 is small, 0.5 medium and 0.8 large
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    effect: f64,
    /// Give the power of this many in all groups together, and not the number that 80% power needs
    #[arg(long, value_name = "N")]
    participants: Option<usize>,
    /// The scale, question or measure of driving [default: the first scale or rating]
    #[arg(long, value_name = "ID")]
    measure: Option<String>,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let study = Study::open(&arguments.dir)?;
    let mut query = PowerQuery::default();
    query.effect = arguments.effect;
    query.participants = arguments.participants;
    query.measure = arguments.measure.clone();
    query.seed = global.seed_or_draw();
    output::print(global, &study.protocol.power(&query)?, describe)
}

fn describe(power: &Power) -> String {
    format!("{}\n\nAssumed:\n- {}", power.sentence, power.assumptions.join("\n- "))
}
