//! `hairpin study`: the commands of a user study, from its protocol to its report.

mod report;
mod run;
mod simulate;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Subcommand;
use clap::builder::PossibleValuesParser;
use hairpin_study::{Dialect, Imported, Merged, Origin, Study, template_names};
use serde_json::json;

use super::options::Global;
use super::output;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Write a protocol, DIR/study.toml, to run as it is or to edit
    New {
        dir: PathBuf,
        /// Bird's four rules, two pools of circuits, or pairs of outlines
        #[arg(long, value_parser = PossibleValuesParser::new(template_names()))]
        template: String,
    },
    /// Look for mistakes in the protocol, and count the participants
    Check { dir: PathBuf },
    /// Open the kiosk, for one participant after another
    Run(run::Arguments),
    /// Try the protocol and its report with simulated participants
    Simulate(simulate::Arguments),
    /// Write the questions as a page to print, DIR/form.html
    Form { dir: PathBuf },
    /// Add answers that were given on paper
    Import {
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
    },
    /// Copy the participants of other folders into DIR
    Merge {
        dir: PathBuf,
        #[arg(required = true, value_name = "OTHER_DIR")]
        others: Vec<PathBuf>,
        /// Where two people have the same id, take the other in as ID~2
        #[arg(long)]
        keep_both: bool,
        /// Take participants who sat under another protocol
        #[arg(long)]
        accept_change: bool,
    },
    /// Erase a participant's data, for good
    Withdraw { dir: PathBuf, participant: String },
    /// Write DIR/report.html, and DIR/*.csv with a codebook
    Report {
        dir: PathBuf,
        /// Write the CSV files for Excel
        #[arg(long)]
        excel: bool,
        /// For an Excel that writes a half as 0,5
        #[arg(long, requires = "excel")]
        decimal_comma: bool,
    },
}

pub fn run(command: &Command, global: &Global) -> Result<()> {
    match command {
        Command::New { dir, template } => create(dir, template, global),
        Command::Check { dir } => check(&Study::open(dir)?, global),
        Command::Run(arguments) => run::run(arguments, global),
        Command::Simulate(arguments) => simulate::run(arguments, global),
        Command::Form { dir } => {
            let form = Study::open(dir)?.write_form()?;
            output::print(global, &json!({ "form": form.to_string_lossy() }), |_| {
                format!("Wrote {}", form.display())
            })
        }
        Command::Import {
            dir,
            file,
            correct,
            accept_change,
        } => {
            let study = Study::open(dir)?;
            if !accept_change {
                study.check_unchanged()?;
            }
            let imported = if *correct {
                study.correct(file)?
            } else {
                study.import(file)?
            };
            output::print(global, &imported, describe_import)
        }
        Command::Merge {
            dir,
            others,
            keep_both,
            accept_change,
        } => {
            let merged = Study::open(dir)?.merge(others, *keep_both, *accept_change)?;
            print_merge(&merged, global)
        }
        Command::Withdraw { dir, participant } => {
            Study::open(dir)?.withdraw(participant)?;
            output::print(global, &json!({ "withdrawn": participant }), |_| {
                format!(
                    "Erased {participant}, and the report that held their data. Copies elsewhere are yours to erase."
                )
            })
        }
        Command::Report {
            dir,
            excel,
            decimal_comma,
        } => {
            let dialect = if *decimal_comma {
                Dialect::ExcelDecimalComma
            } else if *excel {
                Dialect::Excel
            } else {
                Dialect::Plain
            };
            report::run(&Study::open(dir)?, dialect, global)
        }
    }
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

fn list_or_none(names: &[impl std::borrow::Borrow<str>]) -> String {
    if names.is_empty() {
        "none".into()
    } else {
        names.join(", ")
    }
}

fn check(study: &Study, global: &Global) -> Result<()> {
    study.check_unchanged()?;
    let protocol = &study.protocol;
    let conditions: Vec<&str> = protocol
        .conditions
        .iter()
        .map(|condition| condition.name.as_str())
        .collect();
    let questions: Vec<&str> = protocol.questions.iter().map(|question| question.id.as_str()).collect();
    let completed = study.completed(Origin::Kiosk)?;
    let unfinished = study.unfinished(Origin::Kiosk)?;
    let on_paper = study.completed(Origin::Paper)?;
    let result = json!({
        "protocol_hash": protocol.hash, "conditions": conditions, "questions": questions,
        "completed": completed, "on_paper": on_paper, "unfinished": unfinished,
    });
    output::print(global, &result, |_| {
        let conditions = list_or_none(&conditions);
        let questions = list_or_none(&questions);
        let unfinished = list_or_none(&unfinished);
        format!(
            "The protocol has no mistakes.\nconditions  {conditions}\nquestions   {questions}\n\
             completed   {completed} at the kiosk\non paper    {on_paper}\nunfinished  {unfinished}"
        )
    })
}

fn print_merge(merged: &Merged, global: &Global) -> Result<()> {
    for clash in &merged.clashes {
        let fate = clash
            .kept_as
            .as_ref()
            .map_or("was not merged".into(), |id| format!("is now {id}"));
        output::note(format_args!(
            "clash: {} has other data here; {} {fate}",
            clash.participant,
            clash.file.display()
        ));
    }
    output::print(
        global,
        merged,
        |Merged {
             added,
             extended,
             withdrawn,
             unchanged,
             clashes,
             ..
         }| {
            format!(
                "Added {}, extended {}, erased {}, unchanged {unchanged}, clashes {}.",
                added.len(),
                extended.len(),
                withdrawn.len(),
                clashes.len()
            )
        },
    )?;
    let is_whole = merged.clashes.iter().all(|clash| clash.kept_as.is_some());
    ensure!(
        is_whole,
        "all but the clashes were merged; if those are different people, merge again with --keep-both"
    );
    Ok(())
}
