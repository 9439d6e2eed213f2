use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use hairpin_study::Study;

use crate::cli::Global;
use crate::cli::options::WindowOptions;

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
    (!arguments.pilot && !arguments.accept_change).then(|| study.check_unchanged()).transpose()?;
    study.prepare_to_write()?;
    open(study, arguments, global)
}

#[cfg(feature = "game")]
fn open(study: Study, arguments: &Arguments, global: &Global) -> Result<()> {
    use hairpin_study::Origin;

    use crate::game::{self, Kiosk, Launch};

    let (origin, seed) = (if arguments.pilot { Origin::Pilot } else { Origin::Kiosk }, global.seed_or_draw());
    let kiosk = Kiosk::new(study.clone(), origin, seed, arguments.participant.clone())?;
    game::run(Launch { kiosk: Some(kiosk), ..arguments.window.launch(seed)? })?;
    let (completed, unfinished) = (study.completed(origin)?, study.unfinished(origin)?);
    let result = serde_json::json!({ "completed": completed, "unfinished": unfinished });
    crate::cli::output::print(global, &result, |_| format!("Completed: {completed}. Unfinished: {}.", unfinished.len()))
}

#[cfg(not(feature = "game"))]
fn open(_: Study, _: &Arguments, _: &Global) -> Result<()> {
    anyhow::bail!(crate::cli::options::NO_WINDOW)
}
