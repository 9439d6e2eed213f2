//! The command line. Each command has a file or a folder, which parses its flags, calls a crate and prints the result.

mod compare;
mod driver;
mod evolve;
mod examples;
mod experiment;
mod features;
#[cfg(feature = "game")]
mod ghost;
mod messages;
mod options;
mod output;
mod play;
mod progress;
mod race;
mod replay;
mod simulate;
mod source;
mod study;
mod track;
mod window;
mod workshop;

use anyhow::Result;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use clap_complete::Shell;
use hairpin_adapt::Tuning;

use options::Global;

/// A racing game whose road is built in front of you and adapts to how you drive.
///
/// With no command, it opens the game.
#[derive(Debug, Parser)]
#[command(name = "hairpin", version, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    global: Global,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Race an endless road that adapts to you, or a circuit
    Play(play::Arguments),
    /// Search for circuits, draw them, breed them and drive them, in a window
    Workshop(workshop::Arguments),
    /// Let a simulated driver race, in full physics and with no window
    Simulate(simulate::Arguments),
    /// Let simulated drivers race on a circuit, with no window
    Race(race::Arguments),
    /// Generate, convert and measure circuits
    #[command(subcommand)]
    Track(track::Command),
    /// Breed circuits: varied ones, a map of all kinds, or one for a driver
    #[command(subcommand)]
    Evolve(evolve::Command),
    /// Model a player from recordings, or evolve a neural driver
    #[command(subcommand)]
    Driver(driver::Command),
    /// Measure the noise and correlation of circuit features, and write an HTML report
    Features(features::Arguments),
    /// Run a user study, from its protocol to its report
    #[command(subcommand)]
    Study(study::Command),
    /// Run a plan's grid of settings and seeds, and merge the results into one page
    Experiment(experiment::Arguments),
    /// Race every rule against every simulated driver, and write an HTML report
    Compare(compare::Arguments),
    /// Watch a recording, make a challenge of it, or check that its controls still give its path
    Replay(replay::Arguments),
    /// Print the default tuning file, to copy and change
    Tuning,
    /// Print a script that completes hairpin's commands and flags in a shell
    Completions { shell: Shell },
}

pub fn run() -> Result<()> {
    let matches = examples::add(Cli::command()).get_matches();
    let Cli { command, global } = Cli::from_arg_matches(&matches)?;
    match command {
        None => play::open_menu(&global),
        Some(Command::Play(arguments)) => play::run(arguments, &global),
        Some(Command::Workshop(arguments)) => workshop::run(&arguments, &global),
        Some(Command::Simulate(arguments)) => simulate::run(&arguments, &global),
        Some(Command::Race(arguments)) => race::run(&arguments, &global),
        Some(Command::Track(command)) => track::run(&command, &global),
        Some(Command::Evolve(command)) => evolve::run(&command, &global),
        Some(Command::Driver(command)) => driver::run(&command, &global),
        Some(Command::Features(arguments)) => features::run(&arguments, &global),
        Some(Command::Study(command)) => study::run(&command, &global),
        Some(Command::Experiment(arguments)) => experiment::run(&arguments, &global),
        Some(Command::Compare(arguments)) => compare::run(&arguments, &global),
        Some(Command::Replay(arguments)) => replay::run(&arguments, &global),
        Some(Command::Tuning) => output::print(&global, &Tuning::default(), |_| Tuning::DEFAULT_TOML.into()),
        Some(Command::Completions { shell }) => completions(shell, &global),
    }
}

fn completions(shell: Shell, global: &Global) -> Result<()> {
    // The script is written to memory first, since the generator panics on a closed pipe.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "hairpin", &mut script);
    let script = String::from_utf8(script)?;
    output::print(global, &serde_json::json!({ "script": script }), |_| script.clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_example_parses() {
        for example in examples::OVERVIEW.iter().chain(examples::EXAMPLES) {
            let arguments = example.split(' ').take_while(|word| *word != ">");
            let words = std::iter::once("hairpin").chain(arguments);
            Cli::try_parse_from(words).unwrap_or_else(|error| panic!("{example}: {error}"));
        }
    }

    #[test]
    fn every_command_has_an_example() {
        let root = examples::add(Cli::command());
        let mut waiting = vec![&root];
        while let Some(command) = waiting.pop() {
            let examples = command.get_after_help().unwrap().to_string();
            assert!(examples.contains("hairpin "), "{}", command.get_name());
            waiting.extend(command.get_subcommands());
        }
    }
}
