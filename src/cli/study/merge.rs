//! `hairpin study merge`: copies the participants of other folders.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use hairpin_study::{Clash, Doubt, MergeOptions, Merged, Study};

use crate::cli::options::Global;
use crate::cli::output;

#[derive(Debug, Args)]
pub struct Arguments {
    dir: PathBuf,
    #[arg(required = true, value_name = "OTHER_DIR")]
    others: Vec<PathBuf>,
    /// Where two people have the same id, take the other in as ID~2
    #[arg(long)]
    keep_both: bool,
    /// Take participants who sat under another protocol
    #[arg(long)]
    accept_change: bool,
    /// Where the merge cannot tell who withdrew under this id: it was another person than the one who has data
    #[arg(long, value_name = "ID")]
    other_person: Vec<String>,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let mut options = MergeOptions::default();
    options.keep_both = arguments.keep_both;
    options.accept_change = arguments.accept_change;
    options.other_people = arguments.other_person.clone();
    let merged = Study::open(&arguments.dir)?.merge_with(&arguments.others, &options)?;
    for clash in &merged.clashes {
        output::note(describe_clash(clash));
    }
    for warning in merged.doubts.iter().map(describe_doubt).chain(merged.warnings.clone()) {
        output::warn(warning);
    }
    output::print(global, &merged, describe_counts)?;
    ensure!(
        merged.clashes.iter().all(|clash| clash.kept_as.is_some()),
        "all but the clashes were merged; if those are different people, merge again with --keep-both"
    );
    ensure!(
        merged.doubts.is_empty(),
        "all was merged but the records that cannot be told apart"
    );
    Ok(())
}

fn describe_counts(merged: &Merged) -> String {
    format!(
        "Added {}, extended {}, erased {}, unchanged {}, clashes {}.",
        merged.added.len(),
        merged.extended.len(),
        merged.withdrawn.len(),
        merged.unchanged,
        merged.clashes.len()
    )
}

fn describe_clash(clash: &Clash) -> String {
    let id = &clash.participant;
    let file = clash.file.display();
    let fate = match &clash.kept_as {
        Some(new_id) => format!("is now {new_id}"),
        None => "was not merged".into(),
    };
    let mut text = format!("clash: {id} has other data here; {file} {fate}");
    if clash.is_same_person {
        text += ". Both are copies of one person's record, so exclude one if you keep both";
    }
    text
}

fn describe_doubt(doubt: &Doubt) -> String {
    let id = &doubt.participant;
    let file = doubt.file.display();
    let (situation, place) = if doubt.is_withdrawn_here {
        (format!("{id} withdrew here, but has data in {file}"), "there")
    } else {
        (format!("{id} has data here, but withdrew in {file}"), "here")
    };
    format!(
        "{situation}. These records are from an earlier release, and cannot be told apart, so nothing was erased or \
         copied. If they are one person's, withdraw {id} {place} too. If not, merge again with --other-person {id}."
    )
}
