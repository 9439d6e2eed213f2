//! How any command is given a circuit.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::Args;
use hairpin_layout::{Axes, ImportOptions, Pick};
use hairpin_levels::Level;

use super::output;

#[derive(Debug, Args)]
pub struct Source {
    /// A level (.json), a TORCS track (.xml), a table or log (.csv, .vbo), a map (.geojson, .gpx, .kml, .osm), an .svg
    /// drawing, or the name of a bundled level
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
    /// Scale the circuit to this length, as an .svg drawing needs
    #[arg(long, value_name = "METRES", requires = "track", conflicts_with = "scale", value_parser = parse_positive)]
    lap_length: Option<f64>,
    /// Drive it the other way round
    #[arg(long, requires = "track")]
    reverse: bool,
    /// Move the start line this far along the lap, in the file's own direction
    #[arg(long, value_name = "METRES", requires = "track", allow_negative_numbers = true)]
    start: Option<f64>,
    /// Close a gap of any size between its end and its start
    #[arg(long, requires = "track")]
    close: bool,
    /// Race a road that does not close, from its start to its end
    #[arg(long, requires = "track", conflicts_with_all = ["close", "start"])]
    open: bool,
    /// Choose a circuit or a lap, of a file that holds several
    #[arg(long, value_name = "NAME|NUMBER", requires = "track")]
    pick: Option<Pick>,
    /// The axes of a table's x, y and z: z-up, y-up-left (Unity) or y-up-right (glTF) [default: by their spans]
    #[arg(long, value_name = "AXES", requires = "track")]
    axes: Option<Axes>,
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
        options.lap_length_m = self.lap_length;
        options.reverse = self.reverse;
        options.start_m = self.start;
        options.close = self.close;
        options.open = self.open;
        options.pick = self.pick;
        options.axes = self.axes;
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
            let metrics = level.metrics();
            let remedy = if metrics.closed || metrics.wraps {
                ""
            } else {
                "; give --close to join its ends, or --open to race it as it is"
            };
            bail!("{} cannot be raced: {fault}{remedy}", path.display());
        }
        Ok(level)
    }
}
