//! Takes a file through the stages.

use std::path::{Path, PathBuf};

use hairpin_store::{StoreError, excerpt, is_file, read_imported, read_logged};

use super::decode::{Decoded, Format};
use super::drawing::Drawing;
use super::imported::{Imported, name_of};
use super::options::ImportOptions;
use super::{centre, laps, meaning};

/// The words by which the names of two files say that they hold the borders of one road.
const SIDE_WORDS: [[&str; 2]; 4] = [
    ["left", "right"],
    ["Left", "Right"],
    ["inner", "outer"],
    ["Inner", "Outer"],
];

/// Reads a file of this format, and makes it raceable.
pub fn read(path: &Path, format: Format, options: &ImportOptions) -> Result<Imported, StoreError> {
    import(path, format, decode(path, format)?, options)
}

/// The text may be large, so it is dropped before the circuit is fitted.
fn decode(path: &Path, format: Format) -> Result<Decoded, StoreError> {
    let may_be_log = matches!(format, Format::Csv | Format::Vbo | Format::Gpx);
    let text = if may_be_log {
        read_logged(path)
    } else {
        read_imported(path)
    };
    format.decode(path, &text?)
}

/// Does what [`read`] does, for a file whose text has been read already.
pub fn parse(path: &Path, text: &str, format: Format, options: &ImportOptions) -> Result<Imported, StoreError> {
    import(path, format, format.decode(path, text)?, options)
}

/// Reads a table of points, and makes it raceable.
pub fn read_csv(path: &Path, options: &ImportOptions) -> Result<Imported, StoreError> {
    read(path, Format::Csv, options)
}

/// Reads the longest loop in a GeoJSON file, and makes it raceable.
pub fn read_geojson(path: &Path, options: &ImportOptions) -> Result<Imported, StoreError> {
    read(path, Format::GeoJson, options)
}

/// Does what [`read_geojson`] does, for a file whose text has been read already.
pub fn parse_geojson(path: &Path, text: &str, options: &ImportOptions) -> Result<Imported, StoreError> {
    parse(path, text, Format::GeoJson, options)
}

fn import(path: &Path, format: Format, decoded: Decoded, options: &ImportOptions) -> Result<Imported, StoreError> {
    options
        .check()
        .map_err(|cause| StoreError::invalid(path, None, cause))?;
    let mut drawing = draw(path, decoded, options)?;
    if !drawing.has_widths {
        join_other_border(&mut drawing, path, format, options);
    }
    drawing.name.get_or_insert_with(|| name_of(path));
    drawing.into_imported(options).map_err(|refusal| refusal.in_file(path))
}

fn draw(path: &Path, decoded: Decoded, options: &ImportOptions) -> Result<Drawing, StoreError> {
    match decoded {
        Decoded::Sheet(sheet) => meaning::drawing_of(sheet, options),
        Decoded::Map(map) => laps::drawing_of(map, options),
    }
    .map_err(|refusal| refusal.in_file(path))
}

/// Makes the road of `spa-left.csv` and `spa-right.csv`, if the other is there and the two run side by side.
fn join_other_border(drawing: &mut Drawing, path: &Path, format: Format, options: &ImportOptions) {
    let Some(other_path) = other_side(path) else { return };
    let other_name = excerpt(&other_path.file_name().unwrap_or_default().to_string_lossy());
    let mut other = match decode(&other_path, format).and_then(|decoded| draw(&other_path, decoded, options)) {
        Ok(other) => other,
        Err(error) => return drawing.notes.push(format!("Did not use the other border: {error}.")),
    };
    other.move_origin_to(drawing.origin_deg);
    if centre::are_borders(&drawing.nodes, &other.nodes) {
        drawing.become_road_between(&drawing.nodes.clone(), &other.nodes);
        drawing.notes.push(format!(
            "Took this line and that of `{other_name}` for the road's two borders."
        ));
    }
}

fn other_side(path: &Path) -> Option<PathBuf> {
    let name = path.file_name()?.to_str()?;
    let swaps = SIDE_WORDS
        .into_iter()
        .flat_map(|[one, other]| [[one, other], [other, one]]);
    swaps
        .filter(|[own, _]| name.contains(own))
        .map(|[own, other]| path.with_file_name(name.replace(own, other)))
        .find(|other| is_file(other))
}
