//! How any command is given a circuit.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::Args;
use hairpin_layout::ImportOptions;
use hairpin_levels::Level;

use super::output;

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

fn parse_positive(text: &str) -> Result<f64, &'static str> {
    match text.parse::<f64>() {
        Ok(number) if number.is_finite() && number > 0.0 => Ok(number),
        _ => Err("give a number above zero"),
    }
}

impl Import {
    pub fn options(&self) -> ImportOptions {
        let mut options = ImportOptions::default();
        options.scale = self.scale;
        options.width_m = self.width;
        options
    }

    /// Opens a circuit, and prints what was repaired in it.
    pub fn open(&self, path: &Path) -> Result<Level> {
        let level = Level::open(path, &self.options())?;
        for note in &level.notes {
            output::note(format_args!("note: {note}"));
        }
        Ok(level)
    }

    /// Opens a circuit, and refuses one that cannot be raced.
    pub fn open_to_race(&self, path: &Path) -> Result<Level> {
        let level = self.open(path)?;
        if let Some(fault) = level.fault() {
            bail!("{} cannot be raced: {fault}", path.display());
        }
        Ok(level)
    }
}
