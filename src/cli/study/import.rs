//! `hairpin study import`: adds answers from a table.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use hairpin_study::{Imported, Study};

use crate::cli::options::Global;
use crate::cli::output;

#[derive(Debug, Args)]
pub struct Arguments {
    dir: PathBuf,
    /// With the columns participant, condition, question and value
    #[arg(value_name = "FILE.csv")]
    file: PathBuf,
    /// Replace answers that were typed in wrongly; an empty value takes one back
    #[arg(long)]
    correct: bool,
    /// Go on although the protocol has changed since data was collected
    #[arg(long)]
    accept_change: bool,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let study = Study::open(&arguments.dir)?;
    if !arguments.accept_change {
        study.check_unchanged()?;
    }
    let imported = if arguments.correct {
        study.correct(&arguments.file)?
    } else {
        study.import(&arguments.file)?
    };
    output::print(global, &imported, describe_import)
}

fn describe_import(
    Imported {
        participants,
        answers,
        missing,
        repeated,
        corrected,
        ..
    }: &Imported,
) -> String {
    format!(
        "Answers added: {answers}, and corrected: {corrected}, of {participants} participants. \
         Missing: {missing}. Already held: {repeated}."
    )
}
