//! `hairpin replay`: checks that a recording's controls still give its path.

use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use hairpin_headless::{Replay, ReplayedRun};
use hairpin_race::Recording;

use super::options::Global;
use super::output;

#[derive(Debug, Args)]
pub struct Arguments {
    /// A file made with --record, or the .partial file that a crash left of one
    recording: PathBuf,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let recording = Recording::read(&arguments.recording)?;
    for warning in recording.warnings(&arguments.recording) {
        output::warn(warning);
    }
    let replay = hairpin_headless::replay(recording);
    output::print(global, &replay, describe)?;
    if replay.has_diverged() {
        let path = arguments.recording.display();
        if replay.physics_differ {
            bail!("{path}: the car left the recorded path, because the physics differ from those it was recorded with");
        }
        bail!("{path}: the car left the recorded path; the file was edited, or made by another release or platform");
    }
    Ok(())
}

fn describe(replay: &Replay) -> String {
    if replay.runs.is_empty() {
        return "The recording holds no race.".into();
    }
    replay.runs.iter().map(describe_run).collect()
}

fn describe_run(run: &ReplayedRun) -> String {
    let ReplayedRun {
        seed,
        recorded_s,
        segments,
        max_deviation_m,
        ..
    } = run;
    let driver = match &run.driver {
        Some(name) => format!("simulated {name}"),
        None => "a person".into(),
    };
    format!("seed {seed}, {driver}: {segments} segments in {recorded_s:.1} s, replayed within {max_deviation_m:.3} m\n")
}
