//! `hairpin study report`: writes a study's page and tables.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use hairpin_study::{Analysis, Dialect, Study};

use crate::cli::options::Global;
use crate::cli::output;

#[derive(Debug, Args)]
pub struct Arguments {
    dir: PathBuf,
    /// Write the CSV files for Excel
    #[arg(long)]
    excel: bool,
    /// For an Excel that writes a half as 0,5
    #[arg(long, requires = "excel")]
    decimal_comma: bool,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let dialect = if arguments.decimal_comma {
        Dialect::ExcelDecimalComma
    } else if arguments.excel {
        Dialect::Excel
    } else {
        Dialect::Plain
    };
    write(&Study::open(&arguments.dir)?, dialect, global)
}

pub fn write(study: &Study, dialect: Dialect, global: &Global) -> Result<()> {
    let analysis = study.report(dialect)?;
    for warning in &analysis.warnings {
        output::warn(warning);
    }
    for note in &analysis.notes {
        output::note(format!("note: {note}"));
    }
    output::print(global, &analysis, |analysis| describe(analysis, study))
}

fn describe(analysis: &Analysis, study: &Study) -> String {
    let who = if analysis.simulated {
        "Simulated participants"
    } else {
        "Participants"
    };
    let excluded = match analysis.excluded_count() {
        0 => String::new(),
        count => format!(", and {count} excluded"),
    };
    format!(
        "{who}: {}{excluded}. Wrote {}, with the CSV files and an R script beside it.",
        analysis.participants,
        study.page_path().display()
    )
}
