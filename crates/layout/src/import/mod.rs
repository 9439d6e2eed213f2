//! Circuits from other people's files. A reader makes a survey of points; the survey is cut to one lap, rounded,
//! smoothed, fitted with arcs and repaired.

mod columns;
mod csv;
mod geojson;
mod globe;
mod lap;
mod marks;
mod rounding;
mod scale;
mod smoothing;
mod survey;

use std::path::Path;

use hairpin_track::{Circuit, Stretch};

pub use self::csv::read_csv;
pub use geojson::{parse_geojson, read_geojson};

use crate::validate::Limits;

const WIDEST_ROAD_M: f64 = 100.0;

/// What the user may say of a file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ImportOptions {
    /// Multiplies every length, widths and heights too.
    pub scale: Option<f64>,
    /// Replaces the file's widths; it is not scaled.
    pub width_m: Option<f64>,
}

impl ImportOptions {
    fn check(&self) -> Result<(), String> {
        let least_m = Limits::DRIVABLE.min_width_m;
        match (self.scale, self.width_m) {
            (Some(scale), _) if !(scale.is_finite() && scale > 0.0) => {
                Err(format!("the scale is {scale}, but must be a number above zero"))
            }
            (_, Some(width_m)) if !(least_m..=WIDEST_ROAD_M).contains(&width_m) => {
                Err(format!("the width is {width_m} m, but must be from {least_m} to {WIDEST_ROAD_M}"))
            }
            _ => Ok(()),
        }
    }
}

/// A circuit that was read from a file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Imported {
    /// From the file's content, or else its name.
    pub name: String,
    /// Ready to race.
    pub circuit: Circuit,
    /// Each repair and assumption, as a sentence.
    pub notes: Vec<String>,
}

impl Imported {
    /// For readers of other formats.
    pub fn new(name: String, circuit: Circuit, notes: Vec<String>) -> Self {
        Self { name, circuit, notes }
    }
}

/// Applies the scale and width to a circuit that came from another format. It may need [`repair`](crate::repair) after.
pub fn adjust(circuit: &Circuit, options: &ImportOptions) -> Result<Circuit, String> {
    options.check()?;
    let scale = options.scale.unwrap_or(1.0);
    let mut stretches: Vec<Stretch> = circuit.stretches().to_vec();
    for stretch in &mut stretches {
        stretch.length_m *= scale;
        stretch.curvature_per_m /= scale;
        stretch.width_m = options.width_m.unwrap_or(stretch.width_m * scale);
    }
    Ok(Circuit::new(stretches).map_err(|cause| format!("at a scale of {scale}, {cause}"))?.wrapping(circuit.wraps()))
}

fn name_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// Of at least one value.
fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    let middle = values.len() / 2;
    *values.select_nth_unstable_by(middle, f64::total_cmp).1
}
