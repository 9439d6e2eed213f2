//! `hairpin evolve`: the searches that breed circuits.

mod elites;
mod genetic;
mod personal;
mod physics;

use anyhow::Result;
use clap::Subcommand;
use hairpin_evolve::Goal;

use crate::cli::options::Global;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Maximise one entropy with a genetic algorithm
    Ga {
        /// Whose variety is maximised
        #[arg(long, value_enum)]
        objective: genetic::Objective,
        #[command(flatten)]
        arguments: genetic::Arguments,
    },
    /// Trade curvature entropy against speed entropy with NSGA-II
    Pareto(genetic::Arguments),
    /// Map the space of circuits with MAP-Elites
    Elites(elites::Arguments),
    /// Make a track for one driver, with Cascading Elitism
    Personal(personal::Arguments),
}

pub fn run(command: &Command, global: &Global) -> Result<()> {
    match command {
        Command::Ga { objective, arguments } => genetic::run((*objective).into(), arguments, global),
        Command::Pareto(arguments) => genetic::run(Goal::Pareto, arguments, global),
        Command::Elites(arguments) => elites::run(arguments, global),
        Command::Personal(arguments) => personal::run(arguments, global),
    }
}
