//! A plan's setting as work to do. It goes through the command's own parser, so a plan has every flag and default.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use clap::Parser;
use clap::error::{ContextKind, ErrorKind};
use hairpin_evolve::{Evolution, Goal, elites, personal};
use hairpin_experiment::{Measured, Setting, Value};
use hairpin_generate::{Method, Options};
use hairpin_levels::Level;
use hairpin_model::Persona;
use hairpin_race::Setup;
use hairpin_store::make_folder;
use indicatif::ProgressBar;

use super::measure;
use crate::cli::progress::is_interrupted;
use crate::cli::{Cli, Command, evolve, runs, track};

const COMMANDS: [&str; 6] =
    ["simulate", "track generate", "evolve ga", "evolve pareto", "evolve elites", "evolve personal"];

pub enum Task {
    Drive(Box<(Setup, Persona)>, usize),
    Generate(Method, Options, u64),
    Genetic(hairpin_evolve::Settings),
    Elites(elites::Settings),
    Personal(personal::Settings),
}

fn parse(setting: &Setting) -> Result<Option<Command>> {
    if !COMMANDS.contains(&setting.command.as_str()) {
        bail!("the command must be one of {}", COMMANDS.join(", "));
    }
    let mut words: Vec<OsString> = ["hairpin"].into_iter().chain(setting.command.split(' ')).map(Into::into).collect();
    // The parser asks for a folder, but the experiment chooses it.
    words.extend((setting.command != "simulate").then(|| "--out=unused".into()));
    let shared = words.clone();
    for (name, value) in &setting.options {
        let flag =
            |value: &Path| [format!("--{name}=").as_ref(), value.as_os_str()].join("".as_ref() as &std::ffi::OsStr);
        match value {
            Value::Word(word) => words.push(flag(word.as_ref())),
            Value::File { path, .. } => words.push(flag(path)),
            Value::Switch(true) => words.push(format!("--{name}").into()),
            // It is left out, but must be a switch that exists.
            Value::Switch(false) => {
                match Cli::try_parse_from([shared.clone(), vec![format!("--{name}").into()]].concat()) {
                    Err(error) if error.kind() != ErrorKind::MissingRequiredArgument => bail!(in_one_line(&error)),
                    _ => {}
                }
            }
        }
    }
    Ok(Cli::try_parse_from(words).map_err(|error| anyhow!(in_one_line(&error)))?.command)
}

/// Without the usage, which is for a shell.
fn in_one_line(error: &clap::Error) -> String {
    if error.kind() == ErrorKind::DisplayHelp {
        return "`help` is not a setting".into();
    }
    let text = error.to_string();
    let cause = text.trim_start_matches("error:").split("\n\n").next().unwrap_or_default();
    let advice = error.get(ContextKind::SuggestedArg).map_or(String::new(), |flag| format!("; did you mean {flag}?"));
    cause.split_whitespace().collect::<Vec<&str>>().join(" ") + &advice
}

impl Task {
    pub fn new(setting: &Setting, seed: u64) -> Result<Self> {
        Ok(match parse(setting)? {
            Some(Command::Simulate(arguments)) => {
                Self::Drive(arguments.race(seed)?.into(), arguments.segments as usize)
            }
            Some(Command::Track(track::Command::Generate(arguments))) => {
                Self::Generate(arguments.method, arguments.options(), seed)
            }
            Some(Command::Evolve(search)) => match search {
                evolve::Command::Ga { objective, arguments } => {
                    Self::Genetic(arguments.settings(objective.into(), seed))
                }
                evolve::Command::Pareto(arguments) => Self::Genetic(arguments.settings(Goal::Pareto, seed)),
                evolve::Command::Elites(arguments) => Self::Elites(arguments.settings(seed)),
                evolve::Command::Personal(arguments) => Self::Personal(arguments.settings(seed)?),
            },
            _ => bail!("an experiment cannot run it"),
        })
    }

    /// Finds the values that parse but are out of range.
    pub fn check(&self) -> Result<()> {
        match self {
            Self::Drive(..) => {}
            Self::Generate(method, options, _) => options.check(*method)?,
            Self::Genetic(settings) => _ = Evolution::new(settings)?,
            Self::Elites(settings) => settings.check()?,
            Self::Personal(settings) => _ = personal::Tailor::new(settings)?,
        }
        Ok(())
    }

    /// On the current rayon pool. A search resumes from its checkpoint in `folder`.
    pub fn perform(&self, folder: &Path) -> Result<Measured> {
        match self {
            Self::Drive(race, segments) => {
                let run = runs::drive(&race.0, &race.1, *segments, None, &ProgressBar::hidden())?;
                Ok(measure::drive(&run.context("stopped")?))
            }
            Self::Generate(method, options, seed) => {
                let level = Level::generate(*method, options, *seed)?;
                make_folder(folder)?;
                level.save(&folder.join("track.json"))?;
                Ok(measure::level(&level))
            }
            Self::Genetic(settings) => {
                measure::genetic(&hairpin_evolve::run(settings, folder, |_| {}, is_interrupted)?, settings.goal, folder)
            }
            Self::Elites(settings) => {
                measure::elites(&elites::run(settings, folder, |_, _| {}, is_interrupted)?, folder)
            }
            Self::Personal(settings) => {
                measure::personal(&personal::run(settings, folder, |_| {}, is_interrupted)?, folder)
            }
        }
    }
}
