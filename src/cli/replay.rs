//! `hairpin replay`: checks that a recording's controls still give its path, shows it, or makes a challenge of it.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use clap::Args;
use hairpin_headless::{Replay, ReplayedRun};
use hairpin_race::Recording;

use super::options::Global;
use super::output;
use super::window::WindowOptions;

#[derive(Debug, Args)]
pub struct Arguments {
    /// A file made with --record, or the .partial file that a crash left of one
    recording: PathBuf,
    /// Watch it in a window
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    window: WindowOptions,
    /// Print the code of its best lap, as a challenge for `play --ghost` or the browser
    #[arg(long, conflicts_with = "watch")]
    ghost_code: bool,
    /// The name on that challenge, if a person drove the lap
    #[arg(long, requires = "ghost_code", default_value = "Player", hide_default_value = true)]
    name: String,
}

#[derive(serde::Serialize)]
struct GhostCode {
    code: String,
    driver: String,
    track: String,
    lap_s: f64,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let recording = Recording::read(&arguments.recording)?;
    for warning in recording.warnings(&arguments.recording) {
        output::warn(warning);
    }
    if arguments.watch {
        return watch(arguments, recording, global);
    }
    if arguments.ghost_code {
        return print_ghost_code(arguments, &recording, global);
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

#[cfg(feature = "game")]
fn watch(arguments: &Arguments, recording: Recording, global: &Global) -> Result<()> {
    use crate::game::{Launch, RaceDefaults, Start};

    anyhow::ensure!(
        !recording.entries.is_empty(),
        "{} holds no race",
        arguments.recording.display()
    );
    let start = Start::Watch(arguments.recording.clone(), recording.into());
    let defaults = RaceDefaults::new(global.seed.unwrap_or_else(crate::seed::draw_seed));
    let summary = arguments.window.open(Launch::new(start, defaults))?;
    output::print(global, &summary, ToString::to_string)
}

#[cfg(not(feature = "game"))]
fn watch(_: &Arguments, _: Recording, _: &Global) -> Result<()> {
    bail!(super::window::NO_WINDOW)
}

fn print_ghost_code(arguments: &Arguments, recording: &Recording, global: &Global) -> Result<()> {
    let file = || arguments.recording.display().to_string();
    let lap = hairpin_headless::best_recorded_lap(recording, &arguments.name).with_context(file)?;
    let printed = GhostCode {
        code: lap.to_code().with_context(file)?,
        driver: lap.driver,
        track: lap.level.name,
        lap_s: lap.ghost.lap_s,
    };
    output::print(global, &printed, |printed| printed.code.clone())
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
