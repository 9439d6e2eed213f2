use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use clap::{Args, Subcommand, value_parser};
use hairpin_career::Logbook;
use hairpin_generate::{Method, Options};
use hairpin_layout::ImportOptions;
use hairpin_levels::{Level, Metrics};
use hairpin_store::home_dir;
use rayon::prelude::*;
use serde::Serialize;

use super::options::{Global, one_of};
use super::{output, progress};

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Make circuits, each valid and ready to race; circuit k uses seed + k
    Generate(Generate),
    /// Read a circuit in one format and write it in another
    Convert {
        #[command(flatten)]
        source: Source,
        /// A .json, .xml (TORCS), .csv, .svg or .glb file
        out: PathBuf,
    },
    /// Measure a circuit, and say what is wrong with it
    Info(Source),
}

#[derive(Debug, Args)]
pub struct Source {
    /// A .json, .xml (TORCS), .csv or .geojson file, or the name of a bundled level
    pub track: PathBuf,
    #[command(flatten)]
    pub import: Import,
}

#[derive(Debug, Default, Args)]
pub struct Import {
    /// Multiply the circuit's size by this
    #[arg(long, value_name = "X", requires = "track", value_parser = parse_positive)]
    scale: Option<f64>,
    /// Give the whole road this width, in metres
    #[arg(long, value_name = "M", requires = "track", value_parser = parse_positive)]
    width: Option<f64>,
}

#[derive(Debug, Args)]
pub struct Generate {
    /// The generator
    #[arg(long, value_parser = one_of::<Method>(Method::ALL.map(Method::name)))]
    method: Method,
    /// How many
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..=1_000_000))]
    count: u32,
    /// The folder for METHOD-SEED.json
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
struct Info {
    name: String,
    #[serde(flatten)]
    metrics: Metrics,
    /// Why it cannot be raced.
    fault: Option<String>,
    notes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rating: Option<u8>,
    #[serde(skip_serializing_if = "String::is_empty")]
    note: String,
}

#[derive(Serialize)]
struct Generated {
    seed: u64,
    tracks: Vec<Info>,
}

fn parse_positive(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite() && *number > 0.0).ok_or("give a number above zero")
}

impl Import {
    pub fn options(&self) -> ImportOptions {
        let mut options = ImportOptions::default();
        (options.scale, options.width_m) = (self.scale, self.width);
        options
    }

    /// Prints what was repaired.
    pub fn open(&self, path: &Path) -> Result<Level> {
        let level = Level::open(path, &self.options())?;
        level.notes.iter().for_each(|note| output::note(format_args!("note: {note}")));
        Ok(level)
    }

    pub fn open_to_race(&self, path: &Path) -> Result<Level> {
        let level = self.open(path)?;
        level.fault().map_or(Ok(level), |fault| Err(anyhow!("{} cannot be raced: {fault}", path.display())))
    }
}

impl Info {
    fn of(level: &Level, file: Option<&Path>) -> Self {
        let (name, notes, fault) =
            (level.name.clone(), level.notes.clone(), level.fault().map(|fault| fault.to_string()));
        let file = file.map(|file| file.display().to_string());
        Self { name, metrics: level.metrics(), fault, notes, file, rating: None, note: String::new() }
    }

    fn describe(&self) -> String {
        let Metrics { length_m, min_radius_m, min_width_m, crossings, closure_error_m, curvature_entropy, .. } =
            self.metrics;
        let mut lines: Vec<String> = vec![
            self.name.clone(),
            format!("length             {length_m:.1} m"),
            format!("tightest radius    {min_radius_m:.1} m"),
            format!("narrowest width    {min_width_m:.1} m"),
            format!("crossings          {crossings}"),
            match self.metrics.wraps {
                true => "closure            none needed: it is a ribbon".into(),
                false => format!("closure error      {closure_error_m:.3} m"),
            },
            format!("curvature entropy  {curvature_entropy:.2} bits"),
        ];
        lines.extend((self.metrics.obstacles > 0).then(|| format!("obstacles          {}", self.metrics.obstacles)));
        lines.extend(self.rating.map(|rating| format!("your rating        {rating} of 5")));
        lines.extend((!self.note.is_empty()).then(|| format!("your note          {}", self.note)));
        lines.extend(self.fault.as_ref().map(|fault| format!("It cannot be raced: {fault}")));
        lines.extend(self.file.as_ref().map(|file| format!("Wrote {file}")));
        lines.join("\n")
    }
}

pub fn run(command: &Command, global: &Global) -> Result<()> {
    match command {
        Command::Generate(arguments) => generate(arguments, global),
        Command::Convert { source, out } => {
            let level = source.import.open(&source.track)?;
            let mut info = Info::of(&level, Some(out));
            for note in level.save(out)? {
                output::note(format_args!("note: {note}"));
                info.notes.push(note);
            }
            output::print(global, &info, Info::describe)
        }
        Command::Info(source) => {
            let level = source.import.open(&source.track)?;
            let mut info = Info::of(&level, None);
            if let Ok(home) = home_dir() {
                let (logbook, trouble) = Logbook::open(&home, &level.circuit);
                trouble.into_iter().for_each(|message| output::note(format_args!("warning: {message}")));
                (info.rating, info.note) = (logbook.value.rating, logbook.value.note);
            }
            output::print(global, &info, Info::describe)
        }
    }
}

fn generate(arguments: &Generate, global: &Global) -> Result<()> {
    let mut options = Options::default();
    (options.length_m, options.width_m, options.points) = (arguments.length, arguments.width, arguments.points);
    (options.elevation_m, options.banking_deg) = (arguments.elevation, arguments.banking);
    (options.difficulty, options.is_plain_hull) = (arguments.difficulty, arguments.plain_hull);
    let (seed, folder) = (global.seed_or_draw(), &arguments.out);
    let bar = progress::start(arguments.count.into(), "circuits")?;
    let one = |number: u32| -> Result<Option<Info>> {
        if progress::is_interrupted() {
            return Ok(None);
        }
        let level = Level::generate(arguments.method, &options, seed.wrapping_add(number.into()))?;
        std::fs::create_dir_all(folder).map_err(|error| anyhow!("cannot make {}: {error}", folder.display()))?;
        let file = PathBuf::from(format!("{}.json", level.name));
        level.save(&folder.join(&file))?;
        bar.inc(1);
        Ok(Some(Info::of(&level, Some(&file))))
    };
    let made: Vec<Option<Info>> =
        global.thread_pool()?.install(|| (0..arguments.count).into_par_iter().map(one).collect::<Result<_>>())?;
    drop(bar);
    let tracks: Vec<Info> = made.into_iter().map_while(|info| info).collect();
    let done = tracks.len() as u32;
    if done < arguments.count {
        bail!(
            "stopped; for the rest, use --seed {} --count {}",
            seed.wrapping_add(done.into()),
            arguments.count - done
        );
    }
    let first = tracks.first().context("no circuit was made")?.name.clone();
    output::print(global, &Generated { seed, tracks }, |_| match done {
        1 => format!("Wrote {}", folder.join(format!("{first}.json")).display()),
        _ => format!("Wrote {done} circuits to {}, from {first}.json on", folder.display()),
    })
}
