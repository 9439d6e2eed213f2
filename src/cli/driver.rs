//! `hairpin driver`: makes driver files, from recordings or by evolution.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use clap::{Args, Subcommand, value_parser};
use hairpin_drive::{Model, Style, Trace};
use hairpin_model::{DriverTrainer, Fit, FitError, Method, Persona, Road};
use hairpin_race::read_traces;
use serde::Serialize;

use super::options::{Global, one_of};
use super::{output, progress};

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Make a driver that drives as the one in the recordings did
    Fit(FitArguments),
    /// Evolve a neural driver for any road
    Evolve(EvolveArguments),
}

#[derive(Debug, Args)]
pub struct FitArguments {
    /// Files made with --record, on circuits or the endless road
    #[arg(required = true, value_name = "RECORDING")]
    recordings: Vec<PathBuf>,
    /// Our own method, or one of Togelius, De Nardi and Lucas 2006
    #[arg(long, default_value = "style", value_parser = one_of::<Method>(Method::ALL.map(Method::name)))]
    method: Method,
    /// The driver file, for any --driver
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
}

#[derive(Debug, Args)]
pub struct EvolveArguments {
    /// Of 100 networks each
    #[arg(long, value_name = "N", default_value_t = 400, value_parser = value_parser!(u32).range(1..=1_000_000))]
    generations: u32,
    /// A neural driver to go on from [default: a slow learner]
    #[arg(long, value_name = "DRIVER")]
    from: Option<PathBuf>,
    /// The driver file, for any --driver
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
}

#[derive(Serialize)]
struct Fitted {
    file: String,
    method: Method,
    seed: u64,
    style: Option<Style>,
    #[serde(flatten)]
    fit: Fit,
}

#[derive(Serialize)]
struct Evolved {
    file: String,
    seed: u64,
    generations: u32,
    fitness: f64,
}

pub fn run(command: &Command, global: &Global) -> Result<()> {
    match command {
        Command::Fit(arguments) => fit(arguments, global),
        Command::Evolve(arguments) => evolve(arguments, global),
    }
}

/// Writes a driver file, whose driver is named after the file, and gives its path as text.
fn save(model: Model, path: &Path, made_by: &str) -> Result<String> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    Persona::new(&name, model).save(path, made_by)?;
    Ok(path.display().to_string())
}

/// The traces of all the recordings, and the warnings about them, which are also printed.
fn read_recordings(recordings: &[PathBuf]) -> Result<(Vec<Trace>, Vec<String>)> {
    let mut all_traces: Vec<Trace> = Vec::new();
    let mut all_warnings: Vec<String> = Vec::new();
    for path in recordings {
        let (traces, cut_off) = read_traces(path)?;
        let mut warnings: Vec<String> = cut_off.into_iter().collect();
        if traces.is_empty() {
            warnings.push(format!(
                "{} is too short: it ends before its first segment",
                path.display()
            ));
        }
        for warning in &warnings {
            output::warn(warning);
        }
        all_traces.extend(traces);
        all_warnings.extend(warnings);
    }
    Ok((all_traces, all_warnings))
}

fn fit(
    FitArguments {
        recordings,
        method,
        out,
    }: &FitArguments,
    global: &Global,
) -> Result<()> {
    Persona::check_destination(out)?;
    let (traces, warnings) = read_recordings(recordings)?;
    let seed = global.seed_or_draw();
    let bar = progress::start(100, "%")?;
    let mut go_on = |done: f64| {
        bar.set_position((100.0 * done) as u64);
        !progress::is_interrupted()
    };
    let fitted = global
        .thread_pool()?
        .install(|| hairpin_model::fit(*method, traces, seed, &mut go_on));
    drop(bar);
    let names = || {
        recordings
            .iter()
            .map(|path| path.display().to_string())
            .collect::<Vec<String>>()
            .join(", ")
    };
    let mut fit = fitted.map_err(|error| match error {
        FitError::TooShort { .. } => anyhow!("{}: {error}", names()),
        other => other.into(),
    })?;
    for note in &fit.notes {
        output::note(format_args!("note: {note}"));
    }
    fit.notes.extend(warnings);
    let file = save(
        fit.model.clone(),
        out,
        &format!("driver fit --method {} --seed {seed}", method.name()),
    )?;
    let style = if *method == Method::Style {
        Some(fit.model.style())
    } else {
        None
    };
    output::print(
        global,
        &Fitted {
            file,
            method: *method,
            seed,
            style,
            fit,
        },
        describe,
    )
}

fn describe(Fitted { file, style, fit, .. }: &Fitted) -> String {
    let mut text = String::from("road  in the first   recorded   modelled\n");
    for (
        number,
        Road {
            time_s,
            recorded_m,
            modelled_m,
            ..
        },
    ) in (1..).zip(&fit.roads)
    {
        text += &format!("{number:>4} {time_s:>11.1} s {recorded_m:>8.0} m {modelled_m:>8.0} m\n");
    }
    if let Some(style) = style {
        let grip = 100.0 * style.grip_share;
        let line = 100.0 * style.line_share;
        let error = 100.0 * style.speed_error;
        text += &format!(
            "It uses {grip:.0}% of the grip and {line:.0}% of the width, and misjudges corners by {error:.0}%.\n"
        );
    }
    text + &format!("Wrote {file}")
}

fn evolve(EvolveArguments { generations, from, out }: &EvolveArguments, global: &Global) -> Result<()> {
    Persona::check_destination(out)?;
    let founder = match from.as_deref().map(Persona::open).transpose()? {
        Some(Persona {
            model: Model::Network(network),
            ..
        }) => Some(*network),
        Some(other) => bail!("{} is not a neural driver", other.name),
        None => None,
    };
    let seed = global.seed_or_draw();
    let bar = progress::start((*generations).into(), "generations")?;
    let mut trainer = DriverTrainer::new(founder, seed);
    let mut done = 0;
    let (network, fitness) = global.thread_pool()?.install(|| {
        while done < *generations && !progress::is_interrupted() {
            trainer.step();
            done += 1;
            bar.inc(1);
        }
        trainer.best()
    });
    drop(bar);
    let mut made_by = format!("driver evolve --generations {done} --seed {seed}");
    if let Some(path) = from {
        made_by += &format!(" --from {}", path.display());
    }
    let file = save(network.into(), out, &made_by)?;
    if done < *generations {
        bail!(
            "stopped, and wrote the best so far; to go on, use --from {file} --generations {}",
            generations - done
        );
    }
    output::print(
        global,
        &Evolved {
            file,
            seed,
            generations: done,
            fitness,
        },
        |Evolved { file, .. }| format!("Wrote {file}, with a fitness of {fitness:.2}; a faultless expert has 1."),
    )
}
