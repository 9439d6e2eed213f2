//! `hairpin study exclude`: leaves a participant out of the analysis, or takes that back.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use hairpin_study::Study;

use crate::cli::options::Global;
use crate::cli::output;

#[derive(Debug, Args)]
pub struct Arguments {
    dir: PathBuf,
    #[arg(value_name = "ID")]
    participant: String,
    /// Why; the report gives it
    #[arg(long, value_name = "TEXT", required_unless_present = "undo")]
    reason: Option<String>,
    /// Take an exclusion back, or keep someone who failed an attention check
    #[arg(long)]
    undo: bool,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let study = Study::open(&arguments.dir)?;
    let id = &arguments.participant;
    let reason = arguments.reason.as_deref().unwrap_or_default();
    let exclusion: Option<String> = if arguments.undo {
        study.undo_exclusion(id, reason)?
    } else {
        study.exclude(id, reason)?;
        Some(reason.trim().into())
    };
    let result = serde_json::json!({ "participant": id, "excluded": exclusion.is_some(), "reason": exclusion });
    output::print(global, &result, |_| match &exclusion {
        None => format!("{id} is analysed again, from the next report on."),
        Some(reason) if arguments.undo => {
            format!(
                "The exclusion is taken back, but {id} also {reason}. Give --undo once more to keep them all the same."
            )
        }
        Some(_) => format!("{id} is left out from the next report on. Their data stays, and --undo takes this back."),
    })
}
