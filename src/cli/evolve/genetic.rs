//! `hairpin evolve ga` and `hairpin evolve pareto`: searches for varied circuits.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, ValueEnum};
use hairpin_evolve::{Bounds, Goal, Outcome, Settings, Track};

use super::physics::warn_of_other_physics;
use crate::cli::options::Global;
use crate::cli::{output, progress};

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Objective {
    Curvature,
    Speed,
}

#[derive(Debug, Args)]
pub struct Arguments {
    /// Control points in a genome
    #[arg(long, value_name = "N", default_value_t = 10)]
    points: usize,
    /// Candidates in a generation [default: ten for each point]
    #[arg(long, value_name = "N")]
    population: Option<usize>,
    /// How many to breed after the first, which is random
    #[arg(long, value_name = "N", default_value_t = 300)]
    generations: u32,
    /// The baseline: as many candidates, all random
    #[arg(long)]
    random: bool,
    /// The folder for the levels, the report and the checkpoint; the same command resumes there
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The shortest lap, in metres
    #[arg(long, value_name = "M", default_value_t = Bounds::default().min_length_m)]
    min_length: f64,
    /// The longest lap, in metres [default: 4000, or twice the shortest if that is more]
    #[arg(long, value_name = "M")]
    max_length: Option<f64>,
    /// From wall to wall, in metres
    #[arg(long, value_name = "M", default_value_t = Bounds::default().width_m)]
    width: f64,
    /// The tightest corner, in metres
    #[arg(long, value_name = "M", default_value_t = Bounds::default().min_radius_m)]
    min_radius: f64,
    /// The shortest straight that the lap may start on, in metres
    #[arg(long, value_name = "M", default_value_t = Bounds::default().min_straight_m)]
    min_straight: f64,
    /// From the lowest point to the highest, in metres; less where that would be too steep
    #[arg(long, value_name = "M", default_value_t = Bounds::default().elevation_m)]
    elevation: f64,
    /// The steepest banking, in degrees
    #[arg(long, value_name = "DEG", default_value_t = Bounds::default().banking_deg)]
    banking: f64,
}

impl Arguments {
    pub fn settings(&self, goal: Goal, seed: u64) -> Settings {
        let mut settings = Settings::new(goal, self.points, seed);
        settings.population = self.population.unwrap_or(settings.population);
        settings.generations = self.generations;
        settings.is_random = self.random;
        let bounds = &mut settings.bounds;
        bounds.set_lengths(self.min_length, self.max_length);
        bounds.width_m = self.width;
        bounds.min_radius_m = self.min_radius;
        bounds.min_straight_m = self.min_straight;
        bounds.elevation_m = self.elevation;
        bounds.banking_deg = self.banking;
        settings
    }
}

impl From<Objective> for Goal {
    fn from(objective: Objective) -> Self {
        match objective {
            Objective::Curvature => Self::Curvature,
            Objective::Speed => Self::Speed,
        }
    }
}

pub fn run(goal: Goal, arguments: &Arguments, global: &Global) -> Result<()> {
    let folder = &arguments.out;
    let seed = global.seed_or_stored(hairpin_evolve::stored_seed(folder)?);
    let settings = arguments.settings(goal, seed);
    let bar = progress::start(settings.generations.into(), "generations")?;
    let show = progress::resuming(&bar);
    let outcome = global
        .thread_pool()?
        .install(|| hairpin_evolve::run(&settings, folder, show, progress::is_interrupted))?;
    drop(bar);
    warn_of_other_physics(folder)?;
    output::print(global, &outcome, |outcome| describe(outcome, folder))
}

fn describe(outcome: &Outcome, folder: &Path) -> String {
    let mut text = String::from("file            fitness  curvature  speed   length\n");
    for Track {
        file,
        fitness,
        curvature_entropy,
        speed_entropy,
        length_m,
        ..
    } in &outcome.tracks
    {
        text +=
            &format!("{file:<14} {fitness:>8.2} {curvature_entropy:>10.2} {speed_entropy:>6.2} {length_m:>6.0} m\n");
    }
    let report = folder.join("report.html");
    text + &format!(
        "The best of {} candidates, with entropies in bits. See {}",
        outcome.evaluations,
        report.display()
    )
}
