//! `hairpin evolve elites`: a map of the space of circuits.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, ValueEnum};
use hairpin_evolve::elites::{self, Boundaries, Objective, Outcome, Ranges, Settings, Snapshot, Track};
use hairpin_generate::{Crossover, Method};

use super::physics::warn_of_other_physics;
use crate::cli::options::{Global, one_of};
use crate::cli::{output, progress};

const MAX_LISTED_TRACKS: usize = 10;

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Archive {
    /// The cells' edges follow the candidates
    Sliding,
    /// Equal cells that never move
    Grid,
}

#[derive(Debug, Args)]
pub struct Arguments {
    /// What is bred
    #[arg(long, value_parser = one_of::<Method>(Method::ALL.map(Method::name)), default_value = "voronoi")]
    genome: Method,
    /// How two Voronoi parents are joined
    #[arg(long, value_parser = one_of::<Crossover>(Crossover::ALL.map(Crossover::name)), default_value = "relative")]
    crossover: Crossover,
    /// Candidates in all, invalid ones included
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    evaluations: u32,
    /// variety, piaggi-4.3, piaggi-4.5, or a sum of features such as 'overtakes-0.5*wall_hits'
    #[arg(long, default_value = "variety", allow_hyphen_values = true)]
    objective: Objective,
    /// The archive's axes: features, umap1 or umap2
    #[arg(long, value_name = "A,B", value_parser = parse_descriptors, default_value = "umap1,speed_entropy")]
    descriptors: [String; 2],
    /// How the archive is divided
    #[arg(long, value_enum, default_value = "sliding")]
    archive: Archive,
    /// Cells along each axis
    #[arg(long, value_name = "N", default_value_t = 30)]
    side: usize,
    /// Of a grid's axes [default: the span of the random start]
    #[arg(long, value_name = "LOW:HIGH,LOW:HIGH", value_parser = parse_ranges, allow_hyphen_values = true)]
    ranges: Option<Ranges>,
    /// Taken from each elite's fitness in the QD score
    #[arg(long, value_name = "X", default_value_t = 0.0, allow_negative_numbers = true)]
    qd_offset: f64,
    /// The baseline: as many candidates, all random
    #[arg(long)]
    random: bool,
    /// The folder for the levels, the report and the checkpoint; the same command resumes there
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

fn parse_descriptors(text: &str) -> Result<[String; 2], &'static str> {
    let names: Vec<String> = text.split(',').map(|name| name.trim().to_owned()).collect();
    names
        .try_into()
        .map_err(|_| "give two names, as in umap1,speed_entropy")
}

fn parse_ranges(text: &str) -> Result<Ranges, &'static str> {
    let range = |text: &str| -> Option<[f64; 2]> {
        let (low, high) = text.split_once(':')?;
        Some([low.trim().parse().ok()?, high.trim().parse().ok()?])
    };
    let ranges = text
        .split_once(',')
        .and_then(|(first, second)| Some([range(first)?, range(second)?]));
    ranges.ok_or("give two ranges, as in 500:2500,1:4")
}

impl Arguments {
    pub fn settings(&self, seed: u64) -> Settings {
        let mut settings = Settings::new(seed);
        settings.genome = self.genome;
        settings.crossover = self.crossover;
        settings.is_random = self.random;
        settings.objective = self.objective.clone();
        settings.descriptors = self.descriptors.clone();
        settings.evaluations = self.evaluations;
        settings.qd_offset = self.qd_offset;
        settings.side = self.side;
        settings.ranges = self.ranges;
        settings.archive = match self.archive {
            Archive::Sliding => Boundaries::Sliding,
            Archive::Grid => Boundaries::Grid,
        };
        settings
    }
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let folder = &arguments.out;
    let stored_seed = elites::stored(folder)?.map(|(settings, _)| settings.seed);
    let settings = arguments.settings(global.seed_or_stored(stored_seed));
    let bar = progress::start(settings.evaluations.into(), "evaluations")?;
    let mut advance = progress::resuming(&bar);
    let show = move |_: &dyn Fn() -> Snapshot, done: u32| advance(done);
    let outcome = global
        .thread_pool()?
        .install(|| elites::run(&settings, folder, show, progress::is_interrupted))?;
    drop(bar);
    warn_of_other_physics(folder)?;
    if let Some(warning) = outcome.qd_warning(settings.qd_offset) {
        output::warn(warning);
    }
    output::print(global, &outcome, |outcome| describe(outcome, folder))
}

fn describe(outcome: &Outcome, folder: &Path) -> String {
    let mut text = String::from("file              fitness  curvature  speed   length\n");
    for track in outcome.tracks.iter().take(MAX_LISTED_TRACKS) {
        let Track {
            file,
            fitness,
            curvature_entropy,
            speed_entropy,
            length_m,
            ..
        } = track;
        text +=
            &format!("{file:<16} {fitness:>8.2} {curvature_entropy:>10.2} {speed_entropy:>6.2} {length_m:>6.0} m\n");
    }
    text + &format!(
        "{} elites from {} candidates cover {:.1}% of the archive, with a QD score of {:.0} ({:.0} when raced again).\n\
         See {}",
        outcome.tracks.len(),
        outcome.evaluations,
        100.0 * outcome.coverage,
        outcome.qd_score,
        outcome.retested_qd_score,
        folder.join("report.html").display(),
    )
}
