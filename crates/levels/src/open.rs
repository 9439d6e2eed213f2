//! Chooses the reader for a file, and scales and repairs what it read.

use std::path::Path;

use hairpin_layout::{ImportOptions, Imported, adjust, check_bulk, parse_geojson, read_csv, read_geojson, repair};
use hairpin_store::{StoreError, check_json_size, is_file, read_imported};
use serde::de::IgnoredAny;

use crate::{Level, TEST_TRACKS, bundled, json};

/// The extension of a file's name in lower case, or nothing if it has none.
pub(crate) fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .trim()
        .to_lowercase()
}

/// Whether the file's name says that it is in a format that can be read.
pub fn is_readable(path: &Path) -> bool {
    ["json", "geojson", "xml", "csv", "tsv"].contains(&extension(path).as_str())
}

/// Whether JSON has a `type`, as GeoJSON does and our level files do not. GeoJSON is often saved as `.json`.
fn is_geojson(text: &str) -> bool {
    #[derive(serde::Deserialize)]
    struct Typed {
        #[serde(rename = "type", alias = "Type", alias = "TYPE")]
        _kind: IgnoredAny,
    }

    serde_json::from_str::<Typed>(text).is_ok()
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
        // The readers of CSV and GeoJSON apply the options and the repairs themselves.
        let mut level = match extension.as_str() {
            "" if path.is_dir() && bundled::text(&path.to_string_lossy()).is_none() => {
                return Err(invalid(
                    "this is a folder; name a circuit in it, such as tracks/01.json of a run".into(),
                ));
            }
            "" if !is_file(path) => Self::built_in(&path.to_string_lossy())?,
            "csv" | "tsv" | "txt" => return read_csv(path, options).map(Self::imported),
            "geojson" => return read_geojson(path, options).map(Self::imported),
            "json" => {
                let text = read_imported(path)?;
                check_json_size(path, &text)?;
                if is_geojson(&text) {
                    return parse_geojson(path, &text, options).map(Self::imported);
                }
                json::parse(path, &text)?
            }
            "xml" => {
                let track = hairpin_torcs::read(path)?;
                Self::imported(Imported::new(track.name, track.circuit, track.notes))
            }
            _ => {
                return Err(invalid(
                    "circuits are read from .json, .xml, .csv and .geojson files".into(),
                ));
            }
        };
        let is_adjusted = options.scale.is_some() || options.width_m.is_some();
        if is_adjusted {
            level.circuit = adjust(&level.circuit, options).map_err(invalid)?;
            check_bulk(&level.circuit).map_err(invalid)?;
            // The genome and the seed no longer give this road.
            level.genome = None;
            level.seed = None;
        }
        // Our own files are left as their authors wrote them, so that a fault is theirs to see.
        if is_adjusted || extension == "xml" {
            level.repair_if_plain();
        }
        Ok(level)
    }

    /// Reads the text of a level file. `path` is only for messages.
    pub fn from_json(path: &Path, text: &str) -> Result<Self, StoreError> {
        check_json_size(path, text)?;
        json::parse(path, text)
    }

    fn imported(
        Imported {
            name, circuit, notes, ..
        }: Imported,
    ) -> Self {
        Self {
            notes,
            ..Self::new(&name, circuit)
        }
    }

    /// Repairs a closed lap that has no obstacles. If that fails, the cause becomes a note.
    fn repair_if_plain(&mut self) {
        let metrics = self.metrics();
        if !metrics.closed || metrics.wraps || metrics.obstacles > 0 {
            return;
        }
        match repair(self.circuit.clone(), &mut self.notes) {
            Ok(repaired) => self.circuit = repaired,
            Err(cause) => self.notes.push(cause),
        }
    }
}
