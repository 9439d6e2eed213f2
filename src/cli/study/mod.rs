//! `hairpin study`: the commands of a user study, from its protocol to its report.

mod check;
mod exclude;
mod import;
mod merge;
mod power;
mod report;
mod run;
mod serve;
mod simulate;

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Subcommand;
use clap::builder::PossibleValuesParser;
use hairpin_study::Study;
use serde_json::json;

use super::options::Global;
use super::output;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Write a protocol, DIR/study.toml, to run as it is or to edit
    New {
        dir: PathBuf,
        /// Bird's four rules, two pools of circuits, pairs of outlines, or two groups with multi-item scales
        #[arg(long, value_parser = PossibleValuesParser::new(Study::templates()))]
        template: String,
    },
    /// Look for mistakes in the protocol, and count the participants
    Check { dir: PathBuf },
    /// Open the kiosk, for one participant after another
    Run(run::Arguments),
    /// Run the study from a link, for many participants at once
    Serve(serve::Arguments),
    /// Try the protocol and its report with simulated participants
    Simulate(simulate::Arguments),
    /// Find how many participants an effect needs, by simulating this protocol's test
    Power(power::Arguments),
    /// Write the questions as a page to print, DIR/form.html, and a key for typing them in
    Form { dir: PathBuf },
    /// Add answers from paper, a spreadsheet or a survey tool
    Import(import::Arguments),
    /// Copy the participants of other folders into DIR
    Merge(merge::Arguments),
    /// Leave a participant out of the analysis, and keep their data
    Exclude(exclude::Arguments),
    /// Erase a participant's data, for good
    Withdraw { dir: PathBuf, participant: String },
    /// Write DIR/report.html, and DIR/*.csv with a codebook
    Report(report::Arguments),
}

pub fn run(command: &Command, global: &Global) -> Result<()> {
    match command {
        Command::New { dir, template } => create(dir, template, global),
        Command::Check { dir } => check::run(&Study::open(dir)?, global),
        Command::Run(arguments) => run::run(arguments, global),
        Command::Serve(arguments) => serve::run(arguments, global),
        Command::Simulate(arguments) => simulate::run(arguments, global),
        Command::Power(arguments) => power::run(arguments, global),
        Command::Form { dir } => write_form(&Study::open(dir)?, global),
        Command::Import(arguments) => import::run(arguments, global),
        Command::Merge(arguments) => merge::run(arguments, global),
        Command::Exclude(arguments) => exclude::run(arguments, global),
        Command::Withdraw { dir, participant } => {
            Study::open(dir)?.withdraw(participant)?;
            output::print(global, &json!({ "withdrawn": participant }), |_| {
                format!(
                    "Erased {participant}, and the report that held their data. Copies elsewhere are yours to erase."
                )
            })
        }
        Command::Report(arguments) => report::run(arguments, global),
    }
}

fn write_form(study: &Study, global: &Global) -> Result<()> {
    let form = study.write_form()?;
    let key = study.form_key_path();
    let result = json!({ "form": form.to_string_lossy(), "key": key.to_string_lossy() });
    output::print(global, &result, |_| {
        format!(
            "Wrote {} for the participants, and {} for you.",
            form.display(),
            key.display()
        )
    })
}

fn create(dir: &Path, template: &str, global: &Global) -> Result<()> {
    let study = Study::create(dir, template)?;
    let protocol = dir.join("study.toml").display().to_string();
    // A study with nothing to drive can be done on paper alone.
    let form = if study.protocol.conditions.is_empty() {
        Some(study.write_form()?.display().to_string())
    } else {
        None
    };
    let written = match &form {
        Some(form) => format!("{protocol} and {form}"),
        None => protocol.clone(),
    };
    output::print(global, &json!({ "protocol": protocol, "form": form }), |_| {
        format!(
            "Wrote {written}.\nTry it with: hairpin study run {} --pilot",
            dir.display()
        )
    })
}
