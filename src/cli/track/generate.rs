//! `hairpin track generate`: makes circuits from seeds.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::{Args, value_parser};
use hairpin_generate::{Method, Options};
use hairpin_layout::ImportOptions;
use hairpin_levels::Level;
use hairpin_store::make_folder;
use rayon::prelude::*;
use serde::Serialize;

use super::info::Info;
use crate::cli::options::{Global, one_of};
use crate::cli::{output, progress};

#[derive(Debug, Args)]
pub struct Arguments {
    /// The generator
    #[arg(long, value_parser = one_of::<Method>(Method::ALL.map(Method::name)))]
    pub method: Method,
    /// How many
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..=1_000_000))]
    count: u32,
    /// The folder for METHOD-SEED.json, which replaces a circuit of that name unless you edited it
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// About how long a lap is, in metres
    #[arg(long, value_name = "M", default_value_t = Options::default().length_m)]
    length: f64,
    /// From wall to wall, in metres
    #[arg(long, value_name = "M", default_value_t = Options::default().width_m)]
    width: f64,
    /// From the lowest point to the highest, in metres
    #[arg(long, value_name = "M", default_value_t = Options::default().elevation_m)]
    elevation: f64,
    /// The steepest banking, in degrees
    #[arg(long, value_name = "DEG", default_value_t = Options::default().banking_deg)]
    banking: f64,
    /// For hull: nearer 0 displaces the midpoints further
    #[arg(long, value_name = "X", default_value_t = Options::default().difficulty)]
    difficulty: f64,
    /// For hull: no displaced midpoints
    #[arg(long)]
    plain_hull: bool,
    /// How many control points [default: the generator's own]
    #[arg(long, value_name = "N")]
    points: Option<usize>,
}

#[derive(Serialize)]
struct Generated {
    seed: u64,
    tracks: Vec<Info>,
}

impl Arguments {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.length_m = self.length;
        options.width_m = self.width;
        options.points = self.points;
        options.elevation_m = self.elevation;
        options.banking_deg = self.banking;
        options.difficulty = self.difficulty;
        options.is_plain_hull = self.plain_hull;
        options
    }
}

/// Refuses to replace a circuit that was edited, since the edits could not be generated again.
fn check_unedited(path: &Path, name: &str) -> Result<()> {
    if !path.exists() {
        return Ok(());
    }
    let existing = Level::open(path, &ImportOptions::default())?;
    let generated = existing.genome.and_then(|genome| genome.circuit().ok());
    if existing.name != name || generated != Some(existing.circuit) {
        bail!(
            "{}: it has been edited, and is kept; move it, or choose another --out or --seed",
            path.display()
        );
    }
    Ok(())
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let options = arguments.options();
    let seed = global.seed_or_draw();
    let folder = &arguments.out;
    let bar = progress::start(arguments.count.into(), "circuits")?;
    let generate_one = |number: u32| -> Result<Option<Info>> {
        if progress::is_interrupted() {
            return Ok(None);
        }
        let level = Level::generate(arguments.method, &options, seed.wrapping_add(number.into()))?;
        make_folder(folder)?;
        let file = PathBuf::from(format!("{}.json", level.name));
        check_unedited(&folder.join(&file), &level.name)?;
        level.save(&folder.join(&file))?;
        bar.inc(1);
        Ok(Some(Info::of(&level, Some(&file))))
    };
    let made: Vec<Option<Info>> = global.thread_pool()?.install(|| {
        (0..arguments.count)
            .into_par_iter()
            .map(generate_one)
            .collect::<Result<_>>()
    })?;
    drop(bar);
    let tracks: Vec<Info> = made.into_iter().map_while(|info| info).collect();
    let done = tracks.len() as u32;
    if done < arguments.count {
        let next_seed = seed.wrapping_add(done.into());
        let left = arguments.count - done;
        bail!("stopped; for the rest, use --seed {next_seed} --count {left}");
    }
    let first = tracks.first().context("no circuit was made")?.name.clone();
    output::print(global, &Generated { seed, tracks }, |_| match done {
        1 => format!("Wrote {}", folder.join(format!("{first}.json")).display()),
        _ => format!("Wrote {done} circuits to {}, from {first}.json on", folder.display()),
    })
}
