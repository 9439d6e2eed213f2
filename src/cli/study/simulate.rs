//! `hairpin study simulate`: a dry run of a study, with simulated participants.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, value_parser};
use hairpin_drive::Preset;
use hairpin_headless::simulate_study_drive;
use hairpin_study::{Dialect, Origin, Slot, StandIn, Study};
use rayon::prelude::*;

use super::report;
use crate::cli::options::Global;
use crate::cli::{output, progress};

#[derive(Debug, Args)]
pub struct Arguments {
    dir: PathBuf,
    /// How many; they take turns at being novice, casual, intermediate, skilled, expert, keys-novice,
    /// keys-intermediate, keys-expert, flat-out and wall-rider
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=10_000))]
    participants: u32,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let study = Study::open(&arguments.dir)?;
    let seed = global.seed_or_draw();
    study.prepare_to_write()?;
    let stand_ins = study.stand_ins(arguments.participants, seed);
    let bar = progress::start(stand_ins.len() as u64, "simulated participants")?;
    let drive =
        |slot: &Slot, preset: Preset| simulate_study_drive(&study.protocol, slot, preset, progress::is_interrupted);
    let sit = |stand_in: &StandIn| -> Result<bool> {
        let is_done = study.simulate(stand_in, drive)?;
        bar.inc(1);
        Ok(is_done)
    };
    let are_done: Vec<bool> = global
        .thread_pool()?
        .install(|| stand_ins.par_iter().map(sit).collect::<Result<_, _>>())?;
    drop(bar);
    ensure!(
        !progress::is_interrupted(),
        "stopped; the same command with --seed {seed} does the rest"
    );
    ensure!(
        are_done.iter().all(|is_done| *is_done),
        "a simulated driver could not finish a track; try it with --pilot"
    );
    if study.completed(Origin::Kiosk)? + study.completed(Origin::Online)? + study.completed(Origin::Paper)? > 0 {
        output::note("note: the study has people, so its report leaves the simulated participants out");
    }
    report::write(&study, Dialect::Plain, global)
}
