//! How any command is given a circuit.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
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
