//! Chooses the reader for a file, and scales and repairs what it read.

use std::path::Path;

use hairpin_layout::{Format, ImportOptions, Imported, adjust, check_bulk, close_any_gap, repair, turn};
use hairpin_store::{StoreError, check_json_size, decode_text, is_file, read_imported, read_imported_bytes};

use crate::{Level, TEST_TRACKS, bundled, json};

/// The extension of a file's name in lower case, or nothing if it has none.
pub(crate) fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .trim()
        .to_lowercase()
}

/// The kinds of file that circuits are read from, as words for a message.
pub const READABLE_FILES: &str = ".json, .xml, .csv, .vbo, .geojson, .gpx, .kml, .osm and .svg files";

/// Whether the file's name says that it is in a format that can be read.
pub fn is_readable(path: &Path) -> bool {
    let extension = extension(path);
    // A folder's notes are not offered as circuits, though a table may be called so.
    ["json", "xml"].contains(&extension.as_str()) || (Format::of_extension(&extension).is_some() && extension != "txt")
}

impl Level {
    /// The bundled [`TEST_TRACKS`]. A file with the same name as one of them is ignored.
    pub fn test_tracks() -> Vec<Self> {
        TEST_TRACKS
            .iter()
            .filter_map(|name| Self::built_in(name).ok())
            .collect()
    }

    /// Reads a file in any format, or, if there is no such file, a [built-in](Level::built_in) level by its name.
    pub fn open(path: &Path, options: &ImportOptions) -> Result<Self, StoreError> {
        let invalid = |cause: String| StoreError::invalid(path, None, cause);
        let extension = extension(path);
        // The readers of points apply the options and the repairs themselves.
        let of_points = |imported: Imported| Self {
            is_open_road: options.open,
            ..Self::imported(imported)
        };
        if let Some(format) = Format::of_extension(&extension) {
            return hairpin_layout::read(path, format, options).map(of_points);
        }
        let mut level = match extension.as_str() {
            "" if path.is_dir() && bundled::text(&path.to_string_lossy()).is_none() => {
                return Err(invalid(
                    "this is a folder; name a circuit in it, such as tracks/01.json of a run".into(),
                ));
            }
            "" if !is_file(path) => Self::built_in(&path.to_string_lossy())?,
            "json" => {
                let text = read_imported(path)?;
                check_json_size(path, &text)?;
                if let Some(format) = Format::of_text(&text) {
                    return hairpin_layout::parse(path, &text, format, options).map(of_points);
                }
                json::parse(path, &text)?
            }
            "xml" => {
                // TORCS's own reader knows more encodings, and says what is wrong with one.
                if let Ok(text) = decode_text(path, read_imported_bytes(path)?)
                    && let Some(format) = Format::of_text(&text)
                {
                    return hairpin_layout::parse(path, &text, format, options).map(of_points);
                }
                let track = hairpin_torcs::read(path)?;
                Self::imported(Imported::new(track.name, track.circuit, track.notes))
            }
            "kmz" => {
                return Err(invalid(
                    "this is a zip archive; unpack it, and open the .kml file in it".into(),
                ));
            }
            _ => return Err(invalid(format!("circuits are read from {READABLE_FILES}"))),
        };
        level.apply(options, extension == "xml").map_err(invalid)?;
        Ok(level)
    }

    /// Applies the options to a circuit of stretches. Our own files are repaired only if the options change their
    /// shape, so that a fault is their authors' to see.
    fn apply(&mut self, options: &ImportOptions, is_foreign: bool) -> Result<(), String> {
        let as_read = self.circuit.clone();
        if options.axes.is_some() || options.pick.is_some() {
            self.notes
                .push("This file holds one circuit and has no axes, so --pick and --axes do nothing.".into());
        }
        let mut circuit = adjust(&self.circuit, options)?;
        if let Some(placement) = &mut self.placement {
            placement.start_m *= circuit.length_m() / as_read.length_m();
        }
        if options.open {
            circuit = circuit.wrapping(true);
            self.is_open_road = true;
        } else if options.close && (!self.metrics().closed || circuit.wraps()) {
            circuit = close_any_gap(&circuit, &mut self.notes)?;
            self.is_open_road = false;
        }
        if options.open || options.close {
            self.notes.retain(|note| !note.contains("is left open"));
        }
        self.circuit = circuit;
        let is_reshaped = self.circuit != as_read || options.scale.is_some() || options.width_m.is_some();
        if is_reshaped {
            check_bulk(&self.circuit)?;
        }
        if is_reshaped || is_foreign {
            self.repair_if_plain();
        }
        turn(&mut self.circuit, &mut self.placement, options)?;
        if is_reshaped || self.circuit != as_read {
            // The genome and the seed no longer give this road.
            self.genome = None;
            self.seed = None;
        }
        Ok(())
    }

    /// Reads the text of a level file. `path` is only for messages.
    pub fn from_json(path: &Path, text: &str) -> Result<Self, StoreError> {
        check_json_size(path, text)?;
        json::parse(path, text)
    }

    fn imported(imported: Imported) -> Self {
        Self {
            notes: imported.notes,
            placement: imported.placement,
            choices: imported.choices,
            ..Self::new(&imported.name, imported.circuit)
        }
    }

    /// Repairs a closed lap or a ribbon that has no obstacles. If that fails, the cause becomes a note.
    fn repair_if_plain(&mut self) {
        let metrics = self.metrics();
        if !(metrics.closed || metrics.wraps) || metrics.obstacles > 0 {
            return;
        }
        match repair(self.circuit.clone(), &mut self.notes) {
            Ok(repaired) => self.circuit = repaired,
            Err(cause) => self.notes.push(cause),
        }
    }
}
