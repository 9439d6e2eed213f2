//! Turning a plan's setting into a task. It goes through the command's own parser, so a plan has every flag and default.

use std::ffi::{OsStr, OsString};

use anyhow::{Result, anyhow, bail};
use clap::error::{ContextKind, ErrorKind};
use clap::{Parser, Subcommand};
use hairpin_evolve::Goal;
use hairpin_experiment::{Setting, Value};
use hairpin_headless::Task;

use crate::cli::options::Global;
use crate::cli::{evolve, simulate, track};

const COMMAND_NAMES: [&str; 6] = [
    "simulate",
    "track generate",
    "evolve ga",
    "evolve pareto",
    "evolve elites",
    "evolve personal",
];

/// The part of Hairpin's command line that a plan may use.
#[derive(Parser)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    _global: Global,
}

#[derive(Subcommand)]
enum Command {
    Simulate(simulate::Arguments),
    #[command(subcommand)]
    Track(track::Command),
    #[command(subcommand)]
    Evolve(evolve::Command),
}

pub fn task_of(setting: &Setting, seed: u64) -> Result<Task> {
    Ok(match parse(setting)? {
        Command::Simulate(arguments) => Task::Drive {
            setup: arguments.setup(seed)?.into(),
            driver: arguments.driver()?.into(),
            segments: arguments.segments as usize,
        },
        Command::Track(track::Command::Generate(arguments)) => Task::Generate {
            method: arguments.method,
            options: arguments.options(),
            seed,
        },
        Command::Track(_) => bail!("an experiment cannot run it"),
        Command::Evolve(search) => match search {
            evolve::Command::Ga { objective, arguments } => Task::Genetic(arguments.settings(objective.into(), seed)),
            evolve::Command::Pareto(arguments) => Task::Genetic(arguments.settings(Goal::Pareto, seed)),
            evolve::Command::Elites(arguments) => Task::Elites(arguments.settings(seed)),
            evolve::Command::Personal(arguments) => Task::Personal(arguments.settings(seed)?),
        },
    })
}

fn parse(setting: &Setting) -> Result<Command> {
    if !COMMAND_NAMES.contains(&setting.command.as_str()) {
        bail!("the command must be one of {}", COMMAND_NAMES.join(", "));
    }
    let mut command_words: Vec<OsString> = vec!["hairpin".into()];
    command_words.extend(setting.command.split(' ').map(OsString::from));
    if setting.command != "simulate" {
        // The parser asks for a folder, but the experiment chooses it.
        command_words.push("--out=unused".into());
    }
    let mut words = command_words.clone();
    for (name, value) in &setting.options {
        match value {
            Value::Word(word) => words.push(flag_with_value(name, word.as_ref())),
            Value::File { path, .. } => words.push(flag_with_value(name, path.as_os_str())),
            Value::Switch(true) => words.push(format!("--{name}").into()),
            Value::Switch(false) => check_switch_exists(&command_words, name)?,
        }
    }
    let line = CommandLine::try_parse_from(words).map_err(|error| anyhow!(in_one_line(&error)))?;
    Ok(line.command)
}

fn flag_with_value(name: &str, value: &OsStr) -> OsString {
    let mut flag = OsString::from(format!("--{name}="));
    flag.push(value);
    flag
}

/// A switch that is off is left out of the command line, so a misspelt one would otherwise go unnoticed.
fn check_switch_exists(command_words: &[OsString], name: &str) -> Result<()> {
    let mut words = command_words.to_vec();
    words.push(format!("--{name}").into());
    match CommandLine::try_parse_from(words) {
        Err(error) if error.kind() != ErrorKind::MissingRequiredArgument => bail!(in_one_line(&error)),
        _ => Ok(()),
    }
}

/// The parser's message without its usage text, which is meant for a shell.
fn in_one_line(error: &clap::Error) -> String {
    if error.kind() == ErrorKind::DisplayHelp {
        return "`help` is not a setting".into();
    }
    let text = error.to_string();
    let first_paragraph = text
        .trim_start_matches("error:")
        .split("\n\n")
        .next()
        .unwrap_or_default();
    let cause = first_paragraph.split_whitespace().collect::<Vec<&str>>().join(" ");
    match error.get(ContextKind::SuggestedArg) {
        Some(flag) => format!("{cause}; did you mean {flag}?"),
        None => cause,
    }
}
