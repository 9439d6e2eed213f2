//! How well each method models simulated players, in full physics. The fits see only the recordings.
//!
//! `cargo bench --workspace --bench modelling -- style`, or `methods`. `keys` is `style` for the keyboard drivers alone.

use std::error::Error;
use std::path::Path;
use std::time::Instant;

use hairpin_adapt::Rule;
use hairpin_drive::{CarKind, Driver, Model, Preset, STEP_S, Style, Trace};
use hairpin_evolve::TRIAL_S;
use hairpin_generate::{Method as Generator, Options, generate};
use hairpin_levels::Level;
use hairpin_model::{Method, Persona, fit};
use hairpin_race::{Heat, Race, Recorder, Setup, read_traces};
use hairpin_stats::spearman;
use hairpin_track::Circuit;
use rayon::prelude::*;

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

const SEGMENTS: u64 = 30;
const UNSEEN_CIRCUITS: u64 = 16;
/// A model that takes longer than this over two laps is lost.
const GIVEN_UP_S: f64 = 400.0;
const ON_KEYS: [Preset; 3] = [Preset::KeysNovice, Preset::KeysIntermediate, Preset::KeysExpert];

struct StandIn {
    name: String,
    model: Model,
}

impl StandIn {
    fn new(name: &str, model: impl Into<Model>) -> Self {
        Self {
            name: name.into(),
            model: model.into(),
        }
    }

    fn drive(&self, race: &mut Race, seed: u64, mut is_over: impl FnMut(&Race) -> Result<bool>) -> Result<()> {
        let mut driver = Driver::new(self.model.clone(), CarKind::Road, seed);
        loop {
            race.step_driven_by(&mut driver);
            if is_over(race)? {
                return Ok(());
            }
        }
    }

    /// Records a trial on a circuit, or else a run on the endless road. The drive goes through a real file.
    fn record(&self, circuit: Option<&Circuit>, seed: u64) -> Result<Trace> {
        let file = tempfile::NamedTempFile::new()?;
        let mut recorder = Recorder::create(file.path())?;
        let setup = Setup::new(Rule::Flow, seed);
        let mut race = match circuit.map(|circuit| Heat::new("", circuit.clone(), seed)) {
            Some(heat) => recorder.begin_heat(&heat, None).map(|()| Race::on_circuit(&heat))?,
            None => recorder.begin_run(&setup, None).map(|()| Race::endless(&setup))?,
        };
        self.drive(&mut race, seed, |race| {
            recorder.record_step(race)?;
            Ok(if circuit.is_some() {
                race.time_s() > TRIAL_S + STEP_S
            } else {
                race.outcome().index >= SEGMENTS
            })
        })?;
        recorder.finish()?;
        Ok(read_traces(file.path())?.0.remove(0))
    }

    /// Means over the circuits and seeds: time, distance and hits. With no laps, a trial.
    fn race(&self, circuits: &[Circuit], laps: Option<u32>, seeds: u64) -> Result<[f64; 3]> {
        let one = |number: u64| -> Result<[f64; 3]> {
            let mut heat = Heat::new("", circuits[number as usize % circuits.len()].clone(), 7000 + number);
            heat.laps = laps;
            let mut race = Race::on_circuit(&heat);
            let end_s = laps.map_or(TRIAL_S, |_| GIVEN_UP_S);
            self.drive(&mut race, heat.seed, |race| {
                Ok(race.time_s() >= end_s || race.timings().all(|own| own.is_finished()))
            })?;
            let timing = race.timings().next().ok_or("a race has a car")?;
            Ok([timing.time_s, timing.distance_m, timing.wall_hits as f64])
        };
        let all: Vec<[f64; 3]> = (0..seeds * circuits.len() as u64)
            .into_par_iter()
            .map(one)
            .collect::<Result<_>>()?;
        Ok([0, 1, 2].map(|which| all.iter().map(|own| own[which]).sum::<f64>() / all.len() as f64))
    }
}

/// A style between the novice's (0) and the expert's (1) in steering, in judging corners and in pace.
fn between([hands, eye, pace]: [f64; 3]) -> Style {
    let mut style = Preset::Novice.style();
    let best = Preset::Expert.style();
    for (own, best, share) in [
        (&mut style.reaction_s, best.reaction_s, hands),
        (&mut style.steering_noise, best.steering_noise, hands),
        (&mut style.speed_error, best.speed_error, eye),
        (&mut style.braking_error_s, best.braking_error_s, eye),
        (&mut style.grip_share, best.grip_share, pace),
        (&mut style.line_share, best.line_share, pace),
    ] {
        *own += (best - *own) * share;
    }
    style
}

fn unseen_circuits(count: u64) -> Result<Vec<Circuit>> {
    let circuit = |seed: u64| {
        let mut options = Options::default();
        options.length_m = 1200.0 + 100.0 * (seed % 5) as f64;
        options.width_m = 8.0 + (seed % 6) as f64;
        options.elevation_m = 10.0 * (seed % 2) as f64;
        options.banking_deg = 4.0 * (seed % 2) as f64;
        Ok(generate(Generator::ALL[seed as usize / 2 % 4], &options, 900 + seed)?.1)
    };
    (0..count).map(circuit).collect()
}

fn fitted(method: Method, traces: &[Trace], seed: u64) -> Result<(StandIn, hairpin_model::Fit, f64)> {
    let start = Instant::now();
    let made = fit(method, traces.into(), seed, &mut |_| true)?;
    Ok((
        StandIn::new("", made.model.clone()),
        made,
        start.elapsed().as_secs_f64(),
    ))
}

/// Three endless recordings of each stand-in, and then two laps of circuits that neither it nor the fit has seen.
fn style(seed: u64, is_keys_only: bool) -> Result<()> {
    let mut timid = Preset::Skilled.style();
    timid.top_speed_mps = 30.0;
    let mut stand_ins: Vec<StandIn> = Preset::ALL.map(|preset| StandIn::new(preset.name(), preset)).into();
    stand_ins.extend(
        [[0.125; 3], [0.625; 3], [0.9, 0.2, 0.8], [0.2, 0.8, 0.2]]
            .map(|at| StandIn::new(&format!("{at:?}"), between(at))),
    );
    stand_ins.extend([
        StandIn::new("timid", timid),
        StandIn::new("neural", Persona::open(Path::new("neural"))?.model),
    ]);
    stand_ins.extend(ON_KEYS.map(|preset| StandIn::new(preset.name(), preset)));
    if is_keys_only {
        stand_ins.drain(..stand_ins.len() - ON_KEYS.len());
    }
    let circuits: Vec<Circuit> = unseen_circuits(UNSEEN_CIRCUITS)?;
    let mut hits: Vec<(f64, f64)> = Vec::new();
    println!("stand-in                  time  model  error    hits  model     fit");
    for (own, first) in stand_ins.iter().zip((100 * seed..).step_by(3)) {
        let traces: Vec<Trace> = (first..first + 3)
            .into_par_iter()
            .map(|seed| own.record(None, seed))
            .collect::<Result<_>>()?;
        let (model, _, fit_s) = fitted(Method::Style, &traces, seed)?;
        let [real_s, _, real] = own.race(&circuits, Some(2), 2)?;
        let [model_s, _, modelled] = model.race(&circuits, Some(2), 2)?;
        let error = 100.0 * (model_s / real_s - 1.0);
        println!(
            "{:<23} {real_s:>6.1} {model_s:>6.1} {error:>+5.1}% {real:>7.1} {modelled:>6.1} {fit_s:>5.1} s",
            own.name
        );
        hits.push((real, modelled));
    }
    println!("rank correlation of hits {:.3}", spearman(&hits).r.unwrap_or(f64::NAN));
    Ok(())
}

/// Three trials on each test track, fitted by each method. Errors are of progress in a trial.
fn methods(seed: u64) -> Result<()> {
    let tests: Vec<Circuit> = Level::test_tracks().into_iter().map(|level| level.circuit).collect();
    let unseen = unseen_circuits(8)?;
    for preset in [Preset::Novice, Preset::KeysIntermediate, Preset::Expert] {
        let own = StandIn::new(preset.name(), preset);
        let record = |number: u64| own.record(Some(&tests[number as usize % 3]), 100 * seed + number);
        let traces: Vec<Trace> = (0..9).into_par_iter().map(record).collect::<Result<_>>()?;
        let [_, real_m, real_hits] = own.race(&unseen, None, 3)?;
        println!("{}: {real_m:.0} m and {real_hits:.1} hits on unseen circuits", own.name);
        for method in Method::ALL {
            let (model, made, fit_s) = fitted(method, &traces, seed)?;
            print!(
                "  {:<16} {fit_s:>4.1} s, generations {:>3}; test tracks",
                method.name(),
                made.generations.unwrap_or(0)
            );
            for (road, circuit) in made.roads.iter().zip(tests.chunks(1)) {
                let [fast, full] =
                    [road.modelled_m, model.race(circuit, None, 12)?[1]].map(|m| 100.0 * (m / road.recorded_m - 1.0));
                print!(
                    " {full:+.0}% (fast {fast:+.0}%, changes {:.0}/{:.0})",
                    road.modelled_changes, road.recorded_changes
                );
            }
            let [_, model_m, hits] = model.race(&unseen, None, 3)?;
            println!("; unseen {:+.0}%, {hits:.1} hits", 100.0 * (model_m / real_m - 1.0));
        }
    }
    Ok(())
}

fn main() -> Result<()> {
    let words: Vec<String> = std::env::args().collect();
    let seed: u64 = words.iter().find_map(|word| word.parse().ok()).unwrap_or(1);
    if words.iter().any(|word| word == "methods") {
        methods(seed)
    } else {
        style(seed, words.iter().any(|word| word == "keys"))
    }
}
