//! The player's own folder: settings, profiles, logbooks, circuits, exports and searches.

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow};
use bevy::prelude::Resource;
use hairpin_career::Logbook;
use hairpin_levels::Level;
use hairpin_store::{Format, SaveFile, home_dir, make_folder};

use super::files::circuits_in;
use crate::game::notices::Notices;

const CIRCUITS_FOLDER: &str = "circuits";
const EXPORTS_FOLDER: &str = "exports";
const SEARCHES_FOLDER: &str = "runs";

/// Where the player's data is kept. Without a folder the game still runs, and saves nothing.
#[derive(Resource, Clone)]
pub struct Storage {
    /// The folder, or the reason that there is none.
    folder: Result<PathBuf, String>,
}

impl Storage {
    /// The folder that `HAIRPIN_HOME` names, or else the system's usual one.
    pub fn home() -> Self {
        Self {
            folder: home_dir().map_err(|error| error.to_string()),
        }
    }

    #[cfg(test)]
    pub fn in_folder(folder: &std::path::Path) -> Self {
        Self {
            folder: Ok(folder.into()),
        }
    }

    /// Opens the settings or the profiles. In trouble it tells the player, and gives the defaults.
    pub fn open<T: Format>(&self, notices: &mut Notices) -> SaveFile<T> {
        let (file, trouble) = match &self.folder {
            Ok(folder) => SaveFile::open(folder),
            Err(reason) => (SaveFile::in_memory(), Some(reason.clone())),
        };
        if let Some(message) = trouble {
            notices.tell(message);
        }
        file
    }

    /// Opens a circuit's logbook. In trouble it tells the player, and gives an empty one.
    pub fn open_logbook(&self, level: &Level, notices: &mut Notices) -> SaveFile<Logbook> {
        let Ok(folder) = &self.folder else {
            return SaveFile::in_memory();
        };
        let (mut logbook, trouble) = Logbook::open(folder, &level.circuit);
        if let Some(message) = trouble {
            notices.tell(message);
        }
        logbook.value.name.clone_from(&level.name);
        logbook
    }

    /// The circuits that the player has saved.
    pub fn circuits(&self) -> Vec<PathBuf> {
        match self.path(CIRCUITS_FOLDER) {
            Ok(folder) if folder.is_dir() => circuits_in(&folder),
            _ => Vec::new(),
        }
    }

    /// Saves a generated circuit among the player's own. A file of that name may have been edited, and is left alone.
    pub fn keep_circuit(&self, level: &Level, stem: &str) -> Result<PathBuf> {
        let folder = self.path(CIRCUITS_FOLDER)?;
        make_folder(&folder)?;
        let path = folder.join(format!("{stem}.json"));
        if !path.exists() {
            level.save(&path)?;
        }
        Ok(path)
    }

    /// Writes a circuit to a new file that is named after it. A `json` file goes among the player's circuits, and any
    /// other among the exports. Gives the path, and notes on what the format could not hold.
    pub fn export_circuit(&self, level: &Level, extension: &str) -> Result<(PathBuf, Vec<String>)> {
        let folder = self.path(if extension == "json" {
            CIRCUITS_FOLDER
        } else {
            EXPORTS_FOLDER
        })?;
        let stem = level.name.replace(|letter: char| !letter.is_alphanumeric(), "-");
        let numbered = |number: u32| match number {
            1 => folder.join(format!("{stem}.{extension}")),
            _ => folder.join(format!("{stem}-{number}.{extension}")),
        };
        let path = (1..u32::MAX)
            .map(numbered)
            .find(|path| !path.exists())
            .context("no file name is free")?;
        make_folder(&folder)?;
        let notes = level.save(&path)?;
        Ok((path, notes))
    }

    /// The folder for a search that the workshop runs.
    pub fn search_folder(&self, name: &str) -> Result<PathBuf> {
        Ok(self.path(SEARCHES_FOLDER)?.join(name))
    }

    /// The path of a file or folder in the player's folder. Neither need exist.
    pub(super) fn path(&self, name: &str) -> Result<PathBuf> {
        match &self.folder {
            Ok(folder) => Ok(folder.join(name)),
            Err(reason) => Err(anyhow!("{reason}")),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;

    #[test]
    fn a_name_cannot_leave_the_folder_or_replace_a_file() {
        let folder = tempfile::tempdir().unwrap();
        let storage = Storage::in_folder(folder.path());
        let mut level = Level::open(Path::new("meadow"), &Default::default()).unwrap();
        level.name = "../é".into();
        for file_name in ["---é.json", "---é-2.json"] {
            let (path, _) = storage.export_circuit(&level, "json").unwrap();
            assert_eq!(path, folder.path().join("circuits").join(file_name));
            assert_eq!(Level::open(&path, &Default::default()).unwrap().name, "../é");
        }
    }
}
