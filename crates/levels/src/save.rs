//! Chooses the writer for a file.

use std::path::Path;

use hairpin_layout::{write_geojson, write_placed_csv};
use hairpin_store::{StoreError, check_replaceable, write_atomically};
use hairpin_track::Stretch;

use crate::open::extension;
use crate::{Level, json};

impl Level {
    /// The text of the level's file.
    pub fn to_json(&self) -> serde_json::Result<String> {
        json::write(self)
    }

    /// Writes the level in the format that the file's name asks for, and says what that format cannot hold.
    ///
    /// Without the crate's `scenery` feature, which is on by default, `.svg` and `.glb` are refused.
    pub fn save(&self, path: &Path) -> Result<Vec<String>, StoreError> {
        let refused = |cause: &str| Err(StoreError::invalid(path, None, cause));
        let extension = extension(path);
        let mut notes: Vec<String> = Vec::new();
        let placement = self.placement.unwrap_or_default();
        let bytes: Vec<u8> = match extension.as_str() {
            "json" => json::write(self)
                .map_err(|error| StoreError::write(path, error.into()))?
                .into(),
            "xml" | "csv" if self.circuit.wraps() && !(self.is_open_road && extension == "csv") => {
                return refused("this format holds only closed laps; a ribbon is written as .json, .svg or .glb");
            }
            "xml" => {
                let file_stem = path.file_stem().unwrap_or_default().to_string_lossy();
                let export = hairpin_torcs::write(&self.circuit, &self.name, &file_stem);
                notes = export.notes;
                export.xml.into()
            }
            "csv" => {
                let is_flat = |stretch: &Stretch| stretch.gradient_deg == 0.0 && stretch.bank_deg == 0.0;
                if !self.circuit.stretches().iter().all(is_flat) {
                    notes.push("The CSV holds the plan and the widths, but no height or banking.".into());
                }
                write_placed_csv(&self.circuit, &placement).into()
            }
            "geojson" => match write_geojson(&self.circuit, &placement, &self.name) {
                Some(text) => text.into(),
                None => {
                    return refused(
                        "only a circuit that was read from longitudes and latitudes has a place on the globe",
                    );
                }
            },
            #[cfg(feature = "scenery")]
            "svg" => hairpin_scenery::placed_svg(&self.circuit, &placement, &self.name).into(),
            #[cfg(feature = "scenery")]
            "glb" => hairpin_scenery::placed_glb(&self.circuit, &placement, &self.name),
            #[cfg(not(feature = "scenery"))]
            "svg" | "glb" => return refused("writing this format needs the `scenery` feature of hairpin-levels"),
            _ => return refused("circuits are written as .json, .xml, .csv, .geojson, .svg or .glb"),
        };
        if matches!(extension.as_str(), "xml" | "csv") && !self.circuit.blocks().is_empty() {
            notes.push("The obstacles are left out, since this format cannot hold them.".into());
        }
        if let Some(origin_deg) = placement.origin_deg
            && matches!(extension.as_str(), "csv" | "svg" | "glb")
        {
            notes.push(format!(
                "Places are in metres from latitude {}, longitude {}, with north up.",
                origin_deg.y, origin_deg.x
            ));
        }
        check_replaceable(path, json::FORMAT, json::VERSION)?;
        write_atomically(path, &bytes)?;
        Ok(notes)
    }
}
