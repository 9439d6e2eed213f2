//! `hairpin study import`: adds answers from a table.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use hairpin_study::{ImportOptions, Imported, MatchedColumn, Study};

use crate::cli::options::Global;
use crate::cli::output;

#[derive(Debug, Args)]
pub struct Arguments {
    dir: PathBuf,
    /// A .csv, .tsv or .xlsx table, with a column for each question or the columns participant, condition, question
    /// and value
    file: PathBuf,
    /// Say what the columns and values mean, where the table does not
    #[arg(long, value_name = "FILE.toml")]
    map: Option<PathBuf>,
    /// Show how the table would be read, and store nothing
    #[arg(long)]
    dry_run: bool,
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
    let mut options = ImportOptions::default();
    options.map = arguments.map.clone();
    options.may_correct = arguments.correct;
    options.is_dry_run = arguments.dry_run;
    let imported = study.import_with(&arguments.file, &options)?;
    for note in &imported.notes {
        output::note(note);
    }
    for warning in &imported.warnings {
        output::warn(warning);
    }
    output::print(global, &imported, describe_import)
}

fn describe_import(imported: &Imported) -> String {
    let mut lines: Vec<String> = Vec::new();
    if imported.layout == "wide" {
        lines.extend(imported.columns.iter().map(describe_column));
    }
    if imported.is_dry_run {
        lines.push("Nothing was stored. Without --dry-run, the result would be:".into());
    }
    lines.push(format!(
        "Answers added: {}, and corrected: {}, of {} participants. Missing: {}. Already held: {}.",
        imported.answers, imported.corrected, imported.participants, imported.missing, imported.repeated
    ));
    if let Some(map) = &imported.map_to_complete {
        lines.push(format!(
            "To read the other columns too, complete this for --map:\n\n{map}"
        ));
    }
    lines.join("\n")
}

fn describe_column(column: &MatchedColumn) -> String {
    let mut meaning = column.question.as_deref().unwrap_or(column.role).to_string();
    if let Some(option) = &column.option {
        meaning += &format!(", option {option}");
    }
    if let Some(condition) = &column.condition {
        meaning += &format!(", about {condition}");
    }
    if let Some(clue) = column.matched_by {
        meaning += &format!(" (by {clue})");
    }
    format!("{} -> {meaning}", column.heading)
}
