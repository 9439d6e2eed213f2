use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use glam::DVec3;
use hairpin_drive::PHYSICS_VERSION;
use hairpin_race::{Entry, Race, Recording, Step};
use serde::Serialize;

use super::{Global, output};

/// Positions are recorded to a millimetre.
const SAME_WITHIN_M: f64 = 0.01;

#[derive(Debug, Args)]
pub struct Arguments {
    /// A file made with --record, or the .partial file that a crash left of one
    recording: PathBuf,
}

#[derive(Serialize)]
struct Report {
    /// The recording's version of the physics.
    physics_version: u32,
    physics_differ: bool,
    cut_off_line: Option<usize>,
    runs: Vec<Run>,
}

#[derive(Serialize)]
struct Run {
    seed: u64,
    driver: Option<String>,
    recorded_s: f64,
    segments: u64,
    max_deviation_m: f64,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let recording = Recording::read(&arguments.recording)?;
    for warning in recording.warnings(&arguments.recording) {
        output::note(format_args!("warning: {warning}"));
    }
    let mut report = Report {
        physics_version: recording.physics_version,
        physics_differ: recording.physics_version != PHYSICS_VERSION,
        cut_off_line: recording.cut_off_line,
        runs: Vec::new(),
    };
    let mut race: Option<Race> = None;
    for entry in recording.entries {
        match (entry, race.as_mut().zip(report.runs.last_mut())) {
            (Entry::Run { setup, driver }, _) => {
                race = Some(Race::endless(&setup));
                report.runs.push(Run { seed: setup.seed, driver, recorded_s: 0.0, segments: 0, max_deviation_m: 0.0 });
            }
            (Entry::Heat { heat, driver }, _) => {
                race = Some(Race::on_circuit(&heat));
                report.runs.push(Run { seed: heat.seed, driver, recorded_s: 0.0, segments: 0, max_deviation_m: 0.0 });
            }
            (Entry::Assists(assists), Some((race, _))) => race.set_assists(assists),
            (Entry::Step(step), Some((race, run))) => {
                race.step(step.controls);
                let deviation_m = DVec3::from(Step::of(race).position_m).distance(step.position_m.into());
                (run.recorded_s, run.max_deviation_m) = (step.time_s, run.max_deviation_m.max(deviation_m));
            }
            (Entry::Segment(_), Some((_, run))) => run.segments += 1,
            _ => {}
        }
    }
    output::print(global, &report, summary)?;
    if report.runs.iter().any(|run| run.max_deviation_m > SAME_WITHIN_M) {
        let path = arguments.recording.display();
        if report.physics_differ {
            bail!("{path}: the car left the recorded path, because the physics differ from those it was recorded with");
        }
        bail!("{path}: the car left the recorded path; the file was edited, or made by another release or platform");
    }
    Ok(())
}

fn summary(report: &Report) -> String {
    let line = |run: &Run| {
        let driver = run.driver.as_ref().map_or("a person".into(), |name| format!("simulated {name}"));
        let Run { seed, recorded_s, segments, max_deviation_m, .. } = run;
        format!(
            "seed {seed}, {driver}: {segments} segments in {recorded_s:.1} s, replayed within {max_deviation_m:.3} m\n"
        )
    };
    if report.runs.is_empty() { "The recording holds no race.".into() } else { report.runs.iter().map(line).collect() }
}
