//! Chooses the reader or writer for a file.

use std::path::Path;

use hairpin_layout::{
    ImportOptions, Imported, adjust, check_bulk, parse_geojson, read_csv, read_geojson, repair, write_csv,
};
use hairpin_store::{StoreError, check_json_size, check_replaceable, read_imported, write_atomically};
use serde::de::IgnoredAny;

use crate::{Level, Metrics, bundled, bundled_names, json};

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().trim().to_lowercase()
}

/// Whether the file's name says that it is in a format that can be read.
pub fn is_readable(path: &Path) -> bool {
    ["json", "geojson", "xml", "csv", "tsv"].contains(&extension(path).as_str())
}

/// GeoJSON is often saved as `.json`.
fn is_geojson(text: &str) -> bool {
    #[derive(serde::Deserialize)]
    struct Typed {
        #[serde(rename = "type", alias = "Type", alias = "TYPE")]
        _kind: IgnoredAny,
    }

    serde_json::from_str::<Typed>(text).is_ok()
}

impl Level {
    /// The [`TEST_TRACKS`](crate::TEST_TRACKS), whatever files there are.
    pub fn test_tracks() -> Vec<Self> {
        let open = |name: &&str| json::parse(Path::new(name), bundled::text(name)?).ok();
        crate::TEST_TRACKS.iter().filter_map(open).collect()
    }

    /// Reads a file in any format, or, if there is no such file, a bundled level by its name.
    pub fn open(path: &Path, options: &ImportOptions) -> Result<Self, StoreError> {
        let invalid = |cause: String| StoreError::invalid(path, None, cause);
        let imported = |Imported { name, circuit, notes, .. }| Self { notes, ..Self::new(&name, circuit) };
        let mut level = match extension(path).as_str() {
            "" if !path.is_file() => {
                let names = || bundled_names().collect::<Vec<&str>>().join(", ");
                let text = bundled::text(&path.to_string_lossy());
                let missing = || match path.is_dir() {
                    true => invalid("this is a folder; name a circuit in it, such as tracks/01.json of a run".into()),
                    false => invalid(format!("there is no such file or level; the levels are {}", names())),
                };
                json::parse(path, text.ok_or_else(missing)?)?
            }
            "csv" | "tsv" | "txt" => return read_csv(path, options).map(imported),
            "geojson" => return read_geojson(path, options).map(imported),
            "json" => {
                let text = read_imported(path)?;
                check_json_size(path, &text)?;
                if is_geojson(&text) {
                    return parse_geojson(path, &text, options).map(imported);
                }
                json::parse(path, &text)?
            }
            "xml" => {
                let track = hairpin_torcs::read(path)?;
                imported(Imported::new(track.name, track.circuit, track.notes))
            }
            _ => return Err(invalid("circuits are read from .json, .xml, .csv and .geojson files".into())),
        };
        let is_adjusted = options.scale.is_some() || options.width_m.is_some();
        if is_adjusted {
            // The genome no longer gives this road.
            (level.circuit, level.genome, level.seed) = (adjust(&level.circuit, options).map_err(invalid)?, None, None);
            check_bulk(&level.circuit).map_err(invalid)?;
        }
        // Our own files are left as their authors wrote them, so that a fault is theirs to see.
        let is_plain = |metrics: Metrics| metrics.closed && !metrics.wraps && metrics.obstacles == 0;
        if (is_adjusted || extension(path) == "xml") && is_plain(level.metrics()) {
            match repair(level.circuit.clone(), &mut level.notes) {
                Ok(repaired) => level.circuit = repaired,
                Err(cause) => level.notes.push(cause),
            }
        }
        Ok(level)
    }

    /// Writes it in the format that the file's name asks for, and says what that format cannot hold.
    pub fn save(&self, path: &Path) -> Result<Vec<String>, StoreError> {
        let mut notes: Vec<String> = Vec::new();
        let bytes: Vec<u8> = match extension(path).as_str() {
            "json" => json::write(self).map_err(|error| StoreError::write(path, error.into()))?.into(),
            "xml" | "csv" if self.circuit.wraps() => {
                let cause = "this format holds only closed laps; a ribbon is written as .json, .svg or .glb";
                return Err(StoreError::invalid(path, None, cause));
            }
            "xml" => {
                let export = hairpin_torcs::write(
                    &self.circuit,
                    &self.name,
                    &path.file_stem().unwrap_or_default().to_string_lossy(),
                );
                notes = export.notes;
                export.xml.into()
            }
            "csv" => {
                let is_flat = self
                    .circuit
                    .stretches()
                    .iter()
                    .all(|stretch| stretch.gradient_deg == 0.0 && stretch.bank_deg == 0.0);
                notes.extend(
                    (!is_flat).then(|| "The CSV holds the plan and the widths, but no height or banking.".into()),
                );
                write_csv(&self.circuit).into()
            }
            "svg" => hairpin_scenery::svg(&self.circuit, &self.name).into(),
            "glb" => hairpin_scenery::glb(&self.circuit, &self.name),
            _ => {
                return Err(StoreError::invalid(path, None, "circuits are written as .json, .xml, .csv, .svg or .glb"));
            }
        };
        if matches!(extension(path).as_str(), "xml" | "csv") && !self.circuit.blocks().is_empty() {
            notes.push("The obstacles are left out, since this format cannot hold them.".into());
        }
        check_replaceable(path, json::FORMAT, json::VERSION)?;
        write_atomically(path, &bytes)?;
        Ok(notes)
    }
}
