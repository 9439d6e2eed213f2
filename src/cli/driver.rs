use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use clap::{Args, Subcommand, value_parser};
use hairpin_drive::{Model, Style, Trace};
use hairpin_model::{Academy, Fit, FitError, Method, Persona, Road};
use hairpin_race::read_traces;
use serde::Serialize;

use super::options::{Global, one_of};
use super::{output, progress};

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Make a driver that drives as the one in the recordings did
    Fit(Fitting),
    /// Evolve a neural driver for any road
    Evolve(Evolving),
}

#[derive(Debug, Args)]
pub struct Fitting {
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
pub struct Evolving {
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

fn save(model: Model, path: &Path, made_by: &str) -> Result<String> {
    Persona::new(&path.file_stem().unwrap_or_default().to_string_lossy(), model).save(path, made_by)?;
    Ok(path.display().to_string())
}

fn fit(Fitting { recordings, method, out }: &Fitting, global: &Global) -> Result<()> {
    Persona::check_destination(out)?;
    let (mut traces, mut warnings): (Vec<Trace>, Vec<String>) = Default::default();
    for path in recordings {
        let (own, cut_off) = read_traces(path)?;
        let empty =
            own.is_empty().then(|| format!("{} is too short: it ends before its first segment", path.display()));
        warnings
            .extend(cut_off.into_iter().chain(empty).inspect(|words| output::note(format_args!("warning: {words}"))));
        traces.extend(own);
    }
    let (seed, bar) = (global.seed_or_draw(), progress::start(100, "%")?);
    let mut go_on = |done: f64| {
        bar.set_position((100.0 * done) as u64);
        !progress::is_interrupted()
    };
    let fitted = global.thread_pool()?.install(|| hairpin_model::fit(*method, traces, seed, &mut go_on));
    drop(bar);
    let names = || recordings.iter().map(|path| path.display().to_string()).collect::<Vec<String>>().join(", ");
    let mut fit = fitted.map_err(|error| match error {
        FitError::TooShort { .. } => anyhow!("{}: {error}", names()),
        other => other.into(),
    })?;
    fit.notes.iter().for_each(|note| output::note(format_args!("note: {note}")));
    fit.notes.extend(warnings);
    let file = save(fit.model.clone(), out, &format!("driver fit --method {} --seed {seed}", method.name()))?;
    let style = (*method == Method::Style).then(|| fit.model.style());
    output::print(global, &Fitted { file, method: *method, seed, style, fit }, describe)
}

fn describe(Fitted { file, style, fit, .. }: &Fitted) -> String {
    let mut text = String::from("road  in the first   recorded   modelled\n");
    for (number, Road { time_s, recorded_m, modelled_m, .. }) in (1..).zip(&fit.roads) {
        text += &format!("{number:>4} {time_s:>11.1} s {recorded_m:>8.0} m {modelled_m:>8.0} m\n");
    }
    if let Some(style) = style {
        let [grip, line, error] = [style.grip_share, style.line_share, style.speed_error].map(|share| 100.0 * share);
        text += &format!(
            "It uses {grip:.0}% of the grip and {line:.0}% of the width, and misjudges corners by {error:.0}%.\n"
        );
    }
    text + &format!("Wrote {file}")
}

fn evolve(Evolving { generations, from, out }: &Evolving, global: &Global) -> Result<()> {
    Persona::check_destination(out)?;
    let founder = match from.as_deref().map(Persona::open).transpose()? {
        Some(Persona { model: Model::Network(network), .. }) => Some(*network),
        Some(other) => bail!("{} is not a neural driver", other.name),
        None => None,
    };
    let (seed, bar) = (global.seed_or_draw(), progress::start((*generations).into(), "generations")?);
    let (mut academy, mut done) = (Academy::new(founder, seed), 0);
    let (network, fitness) = global.thread_pool()?.install(|| {
        while done < *generations && !progress::is_interrupted() {
            academy.step();
            done += 1;
            bar.inc(1);
        }
        academy.graduate()
    });
    drop(bar);
    let from = from.as_ref().map_or(String::new(), |path| format!(" --from {}", path.display()));
    let file = save(network.into(), out, &format!("driver evolve --generations {done} --seed {seed}{from}"))?;
    if done < *generations {
        bail!("stopped, and wrote the best so far; to go on, use --from {file} --generations {}", generations - done);
    }
    output::print(global, &Evolved { file, seed, generations: done, fitness }, |Evolved { file, .. }| {
        format!("Wrote {file}, with a fitness of {fitness:.2}; a faultless expert has 1.")
    })
}
