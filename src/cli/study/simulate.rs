use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, value_parser};
use hairpin_drive::{Driver, Preset};
use hairpin_race::{Heat, Race};
use hairpin_study::{Dialect, Feat, Origin, Protocol, Rig, Slot, StandIn, Study};
use rayon::prelude::*;

use crate::cli::{Global, output, progress};
use crate::trial::Trial;

/// Far slower than any driver who is getting anywhere.
const SLOWEST_MPS: f64 = 1.0;
const GRACE_S: f64 = 300.0;

#[derive(Debug, Args)]
pub struct Arguments {
    dir: PathBuf,
    /// How many; they take turns at being novice, casual, intermediate, skilled, expert, keys-novice,
    /// keys-intermediate, keys-expert, flat-out and wall-rider
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=10_000))]
    participants: u32,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let (study, seed) = (Study::open(&arguments.dir)?, global.seed_or_draw());
    study.prepare_to_write()?;
    let stand_ins = study.stand_ins(arguments.participants, seed);
    let bar = progress::start(stand_ins.len() as u64, "simulated participants")?;
    let sit = |stand_in: &StandIn| {
        study.simulate(stand_in, |slot, preset| drive(&study.protocol, slot, preset)).inspect(|_| bar.inc(1))
    };
    let are_done: Vec<bool> =
        global.thread_pool()?.install(|| stand_ins.par_iter().map(sit).collect::<Result<_, _>>())?;
    drop(bar);
    ensure!(!progress::is_interrupted(), "stopped; the same command with --seed {seed} does the rest");
    ensure!(
        are_done.iter().all(|is_done| *is_done),
        "a simulated driver could not finish a track; try it with --pilot"
    );
    if study.completed(Origin::Kiosk)? + study.completed(Origin::Paper)? > 0 {
        output::note("note: the study has people, so its report leaves the simulated participants out");
    }
    super::report(&study, Dialect::Plain, global)
}

fn drive(protocol: &Protocol, slot: &Slot, preset: Preset) -> Option<Vec<Feat>> {
    let mut trial = Trial::new(protocol, slot).ok()?;
    let setup = &trial.setup;
    let mut race = trial.circuit.as_ref().map_or_else(
        || Race::endless(setup),
        |level| {
            let mut heat = Heat::new(&level.name, level.circuit.clone(), setup.seed);
            (heat.car, heat.assists, heat.laps) = (setup.car, setup.assists, Some(trial.length));
            Race::on_circuit(&heat)
        },
    );
    let (mut driver, mut feats) = (Driver::new(preset, setup.car, setup.seed), Vec::<Feat>::new());
    while !trial.is_over() {
        race.step_driven_by(&mut driver);
        feats.extend(trial.note_step(&race, || Rig { device: format!("simulated {preset}"), frames_per_s: None }));
        if progress::is_interrupted() || race.time_s() > GRACE_S + race.car().place.frame.distance_m / SLOWEST_MPS {
            return None;
        }
    }
    Some(feats)
}
