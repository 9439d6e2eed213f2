//! `hairpin study run`: the kiosk.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use hairpin_study::Study;

use crate::cli::options::Global;
use crate::cli::output;
use crate::cli::window::WindowOptions;

#[derive(Debug, Args)]
pub struct Arguments {
    dir: PathBuf,
    /// Run or resume only this participant, then exit
    #[arg(long, value_name = "ID")]
    participant: Option<String>,
    /// A try-out, which the report and the balance of orders leave out
    #[arg(long)]
    pilot: bool,
    /// Go on although the protocol has changed since data was collected
    #[arg(long)]
    accept_change: bool,
    #[command(flatten)]
    window: WindowOptions,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let study = Study::open(&arguments.dir)?;
    if !arguments.pilot && !arguments.accept_change {
        study.check_unchanged()?;
    }
    for warning in super::check::glyph_warnings(&study.protocol) {
        output::warn(warning);
    }
    study.prepare_to_write()?;
    open(study, arguments, global)
}

#[cfg(feature = "game")]
fn open(study: Study, arguments: &Arguments, global: &Global) -> Result<()> {
    use hairpin_study::Origin;

    use crate::game::{Kiosk, Launch, RaceDefaults, Start};

    let origin = if arguments.pilot { Origin::Pilot } else { Origin::Kiosk };
    let seed = global.seed_or_draw();
    let kiosk = Kiosk::new(study.clone(), origin, seed, arguments.participant.clone())?;
    arguments
        .window
        .open(Launch::new(Start::Study(kiosk.into()), RaceDefaults::new(seed)))?;
    let completed = study.completed(origin)?;
    let unfinished = study.unfinished(origin)?;
    let result = serde_json::json!({ "completed": completed, "unfinished": unfinished });
    output::print(global, &result, |_| {
        format!("Completed: {completed}. Unfinished: {}.", unfinished.len())
    })
}

#[cfg(not(feature = "game"))]
fn open(_: Study, _: &Arguments, _: &Global) -> Result<()> {
    anyhow::bail!(crate::cli::window::NO_WINDOW)
}
