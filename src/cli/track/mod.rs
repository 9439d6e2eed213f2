//! `hairpin track`: generates, converts, measures and lists circuits.

pub mod generate;
mod info;

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Subcommand;
use hairpin_career::Logbook;
use hairpin_headless::MedalLaps;
use hairpin_layout::ImportOptions;
use hairpin_levels::{Level, Metrics, bundled_names};
use hairpin_store::home_dir;
use serde::Serialize;

use super::options::Global;
use super::output;
use super::source::Source;
use info::Info;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Make circuits, each valid and ready to race; circuit k uses seed + k
    Generate(generate::Arguments),
    /// Read a circuit in one format and write it in another
    Convert {
        #[command(flatten)]
        source: Source,
        /// A .json, .xml (TORCS), .csv, .geojson, .svg or .glb file
        out: PathBuf,
    },
    /// Measure a circuit, and say what is wrong with it
    Info(Source),
    /// List the bundled levels
    List,
}

#[derive(Serialize)]
struct Listed {
    tracks: Vec<Info>,
}

pub fn run(command: &Command, global: &Global) -> Result<()> {
    match command {
        Command::Generate(arguments) => generate::run(arguments, global),
        Command::Convert { source, out } => {
            let level = source.import.open(&source.track)?;
            let mut info = Info::of(&level, Some(out));
            for note in level.save(out)? {
                output::note(format_args!("note: {note}"));
                info.notes.push(note);
            }
            output::print(global, &info, Info::describe)
        }
        Command::List => list(global),
        Command::Info(source) => {
            let level = source.import.open(&source.track)?;
            let mut info = Info::of(&level, None);
            if level.fault().is_none() {
                match MedalLaps::drive(&level) {
                    Ok(laps) => info.medals_s = Some(laps.medals()),
                    Err(error) => output::warn(error),
                }
            }
            if let Ok(home) = home_dir() {
                let (logbook, trouble) = Logbook::open(&home, &level.circuit);
                if let Some(message) = trouble {
                    output::warn(message);
                }
                info.rating = logbook.value.rating;
                info.note = logbook.value.note;
            }
            output::print(global, &info, Info::describe)
        }
    }
}

fn list(global: &Global) -> Result<()> {
    let mut tracks: Vec<Info> = Vec::new();
    for name in bundled_names() {
        let level = Level::open(Path::new(name), &ImportOptions::default())?;
        let mut info = Info::of(&level, None);
        info.name = name.into();
        tracks.push(info);
    }
    output::print(global, &Listed { tracks }, |listed| {
        let mut text = String::from("level             length  narrowest  tightest radius\n");
        for info in &listed.tracks {
            let Metrics {
                length_m,
                min_width_m,
                min_radius_m,
                ..
            } = info.metrics;
            text += &format!(
                "{:<15} {length_m:>6.0} m {min_width_m:>8.0} m {min_radius_m:>14.0} m\n",
                info.name
            );
        }
        text + "Race one with: hairpin play LEVEL"
    })
}
