//! Saving a circuit where the Circuits menu finds it, and exporting it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use bevy_egui::egui::{Button, Ui};
use hairpin_levels::Level;
use hairpin_store::{home_dir, make_folder};

use super::drawing::advice;
use super::specimen::Specimen;

const FORMATS: [(&str, &str, &str); 5] = [
    ("Save", "circuits", "json"),
    ("TORCS", "exports", "xml"),
    ("CSV", "exports", "csv"),
    ("SVG", "exports", "svg"),
    ("glTF", "exports", "glb"),
];

/// Gives what to tell the designer, once a button is pressed.
pub(super) fn buttons(ui: &mut Ui, specimen: &Specimen, name: &str) -> Option<String> {
    let mut message: Option<String> = None;
    ui.horizontal_wrapped(|ui| {
        for (label, folder, extension) in FORMATS {
            if let (true, Ok(level)) =
                (ui.add_enabled(specimen.level.is_ok(), Button::new(label)).clicked(), &specimen.level)
            {
                let saved =
                    home_dir().map_err(From::from).and_then(|home| save(level, name, &home.join(folder), extension));
                message = Some(saved.unwrap_or_else(|error| error.to_string()));
            }
        }
    });
    advice(ui, "A saved circuit is in the Circuits menu. No file is ever replaced.");
    message
}

fn save(level: &Level, name: &str, folder: &Path, extension: &str) -> Result<String> {
    let mut named = level.clone();
    named.name = if name.trim().is_empty() { "circuit".into() } else { name.trim().into() };
    let stem: String = named.name.chars().map(|letter| if letter.is_alphanumeric() { letter } else { '-' }).collect();
    let numbered = |number: u32| {
        folder.join(if number == 1 { format!("{stem}.{extension}") } else { format!("{stem}-{number}.{extension}") })
    };
    let path: PathBuf = (1..u32::MAX).map(numbered).find(|path| !path.exists()).context("no file name is free")?;
    make_folder(folder)?;
    let notes = named.save(&path)?;
    Ok([vec![format!("Saved {}.", path.display())], notes].concat().join(" "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_cannot_leave_the_folder_or_replace_a_file() {
        let (folder, level) =
            (tempfile::tempdir().unwrap(), Level::open(Path::new("meadow"), &Default::default()).unwrap());
        let messages = [(); 2].map(|()| save(&level, "../é", folder.path(), "json").unwrap());
        assert!(messages[0].ends_with("---é.json.") && messages[1].ends_with("---é-2.json."), "{messages:?}");
        assert_eq!(Level::open(&folder.path().join("---é.json"), &Default::default()).unwrap().name, "../é");
    }
}
