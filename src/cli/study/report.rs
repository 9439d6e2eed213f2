//! `hairpin study report`: writes a study's page and tables.

use anyhow::Result;
use hairpin_study::{Analysis, Dialect, Study};

use crate::cli::options::Global;
use crate::cli::output;

pub fn run(study: &Study, dialect: Dialect, global: &Global) -> Result<()> {
    let analysis = study.report(dialect)?;
    for warning in &analysis.warnings {
        output::warn(warning);
    }
    output::print(
        global,
        &analysis,
        |Analysis {
             participants,
             simulated,
             ..
         }| {
            let who = if *simulated {
                "Simulated participants"
            } else {
                "Participants"
            };
            format!(
                "{who}: {participants}. Wrote {}, with the CSV files beside it.",
                study.page_path().display()
            )
        },
    )
}
