//! `hairpin features`: a survey of how noisy and how correlated the features of circuits are.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use hairpin_generate::Method;
use hairpin_survey::{Settings, Summary};

use super::options::{Global, one_of};
use super::{output, progress};

#[derive(Debug, Args)]
pub struct Arguments {
    /// The kind of genome
    #[arg(long, default_value = "voronoi", value_parser = one_of::<Method>(Method::ALL.map(Method::name)))]
    genome: Method,
    /// How many random circuits to race, each with nine slight mutants
    #[arg(long, value_name = "N", default_value_t = 100)]
    tracks: usize,
    /// The folder for report.html, features.csv and umap.json
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let settings = Settings::new(arguments.genome, arguments.tracks, global.seed_or_draw());
    let folder = &arguments.out;
    let bar = progress::start(settings.tracks as u64, "tracks")?;
    let advance = |tracks: usize| bar.inc(tracks as u64);
    let summary = global
        .thread_pool()?
        .install(|| hairpin_survey::run(&settings, folder, advance, progress::is_interrupted))?;
    drop(bar);
    output::print(global, &summary, |summary| describe(summary, folder))
}

fn figure(value: Option<f64>, decimals: usize) -> String {
    value.map_or("-".into(), |value| format!("{value:.decimals$}"))
}

fn describe(summary: &Summary, folder: &Path) -> String {
    let mut text = format!("{:<26} {:>7} {:>7} {:>12}\n", "feature", "CV", "SNR", "reliability");
    for noise in summary.features.iter().filter(|noise| noise.reliability.is_some()) {
        let cv = figure(noise.cv, 3);
        let snr = figure(noise.snr, 1);
        let reliability = figure(noise.reliability, 2);
        text += &format!("{:<26} {cv:>7} {snr:>7} {reliability:>12}\n", noise.name);
    }
    let report = folder.join("report.html");
    text + &format!(
        "From {} races of simulated drivers. See {}",
        summary.races,
        report.display()
    )
}
