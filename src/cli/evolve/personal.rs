//! `hairpin evolve personal`: a search for a track that suits one driver.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, ValueEnum};
use hairpin_evolve::personal::{self, Outcome, Settings, Target, Track};
use hairpin_model::Persona;

use super::physics::warn_of_other_physics;
use crate::cli::options::{DRIVER_HELP, Global};
use crate::cli::{output, progress};

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Shape {
    /// Equal segments with obstacles; the car is carried from the end to the start
    Ribbon,
    /// A closed lap
    Circuit,
}

#[derive(Debug, Args)]
pub struct Arguments {
    #[arg(long, help = DRIVER_HELP)]
    driver: PathBuf,
    /// How far the driver should get in 35 s, as a share of what they cover on a straight; less is harder
    #[arg(long, value_name = "SHARE", default_value_t = 0.6)]
    target: f64,
    /// The same in metres, whoever drives
    #[arg(long, value_name = "M", conflicts_with = "target")]
    target_m: Option<f64>,
    /// What is bred
    #[arg(long, value_enum, default_value = "ribbon")]
    shape: Shape,
    /// Of 100 tracks each
    #[arg(long, value_name = "N", default_value_t = 60)]
    generations: u32,
    /// Select on progress alone, and not on top speed and the variance of progress too
    #[arg(long)]
    progress_only: bool,
    /// The folder for the levels, the report and the checkpoint; the same command resumes there
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl Arguments {
    pub fn settings(&self, seed: u64) -> Result<Settings> {
        let driver = Persona::open(&self.driver)?;
        let mut settings = Settings::new(&driver.name, driver.model, seed);
        settings.target = self.target_m.map_or(Target::Share(self.target), Target::Metres);
        settings.generations = self.generations;
        settings.is_progress_only = self.progress_only;
        settings.shape = match self.shape {
            Shape::Ribbon => personal::Shape::Ribbon,
            Shape::Circuit => personal::Shape::Circuit,
        };
        Ok(settings)
    }
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let folder = &arguments.out;
    let seed = global.seed_or_stored(personal::stored_seed(folder)?);
    let settings = arguments.settings(seed)?;
    let bar = progress::start(settings.generations.into(), "generations")?;
    let show = progress::resuming(&bar);
    let outcome = global
        .thread_pool()?
        .install(|| personal::run(&settings, folder, show, progress::is_interrupted))?;
    drop(bar);
    warn_of_other_physics(folder)?;
    if !outcome.is_on_target {
        output::warn("no track came within 0.03 of the target; this is the nearest");
    }
    output::print(global, &outcome, |outcome| describe(outcome, folder))
}

fn describe(outcome: &Outcome, folder: &Path) -> String {
    let mut text = String::from("file            progress  spread  top speed  wall hits\n");
    for Track {
        file,
        progress,
        progress_spread,
        top_speed_mps,
        wall_hits,
        ..
    } in &outcome.tracks
    {
        text +=
            &format!("{file:<14} {progress:>9.3} {progress_spread:>7.3} {top_speed_mps:>6.1} m/s {wall_hits:>10.1}\n");
    }
    let Outcome { target, target_m, .. } = outcome;
    let report = folder.join("report.html");
    text + &format!(
        "The target is {target:.2}, or {target_m:.0} m in 35 s. See {}",
        report.display()
    )
}
