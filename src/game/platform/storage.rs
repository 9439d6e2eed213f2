//! The player's own folder: settings, profiles, logbooks, circuits, exports and searches.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use bevy::prelude::Resource;
use hairpin_career::Logbook;
use hairpin_levels::Level;
use hairpin_store::{
    Format, SaveFile, home_dir, is_folder, is_taken, make_folder, read_logged_bytes, write_atomically,
};

use super::IS_BROWSER;
use super::files::circuits_in;
use crate::game::notices::Notices;

pub const CIRCUITS_FOLDER: &str = "circuits";
const EXPORTS_FOLDER: &str = "exports";
const SEARCHES_FOLDER: &str = "runs";
/// In a browser only this folder outlasts the page, as `web/app/disk.js` has it.
#[cfg(target_family = "wasm")]
const BROWSER_FOLDER: &str = "saved";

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

    /// The folder that a browser keeps for the site.
    #[cfg(target_family = "wasm")]
    pub fn in_browser() -> Self {
        Self::in_folder(Path::new(BROWSER_FOLDER))
    }

    #[cfg(any(target_family = "wasm", test))]
    pub fn in_folder(folder: &Path) -> Self {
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
            Ok(folder) if is_folder(&folder) => circuits_in(&folder),
            _ => Vec::new(),
        }
    }

    /// Saves a generated circuit among the player's own. A file of that name may have been edited, and is left alone.
    pub fn keep_circuit(&self, level: &Level, stem: &str) -> Result<PathBuf> {
        let folder = self.path(CIRCUITS_FOLDER)?;
        make_folder(&folder)?;
        let path = folder.join(format!("{stem}.json"));
        if !is_taken(&path) {
            level.save(&path)?;
        }
        Ok(path)
    }

    /// Keeps a circuit's file among the player's own, under a free name unless the same file is there already.
    pub fn keep_circuit_file(&self, file_name: &Path, bytes: &[u8]) -> Result<PathBuf> {
        let folder = self.path(CIRCUITS_FOLDER)?;
        let stem = file_name.file_stem().unwrap_or_default().to_string_lossy();
        let extension = file_name.extension().unwrap_or_default().to_string_lossy();
        let is_same = |path: &Path| read_logged_bytes(path).is_ok_and(|kept| kept == bytes);
        let path = numbered_paths(&folder, &stem, &extension)
            .find(|path| !is_taken(path) || is_same(path))
            .context("no file name is free")?;
        if !is_taken(&path) {
            make_folder(&folder)?;
            write_atomically(&path, bytes)?;
        }
        Ok(path)
    }

    /// Saves a circuit among the player's own, in a new file that is named after it. Gives a message for the player.
    pub fn save_circuit(&self, level: &Level) -> Result<String> {
        let path = free_path(&self.path(CIRCUITS_FOLDER)?, &level.name, "json")?;
        level.save(&path)?;
        Ok(if IS_BROWSER {
            format!("Saved {} in the Circuits menu.", level.name)
        } else {
            format!("Saved {}.", path.display())
        })
    }

    /// Exports a circuit to a new file that is named after it. Gives a message that says what the format cannot hold.
    pub fn export_circuit(&self, level: &Level, extension: &str) -> Result<String> {
        let path = self.export_path(&level.name, extension)?;
        let notes = level.save(&path)?;
        Ok(format!("{} {}", hand_over(&path), notes.join(" ")).trim_end().into())
    }

    /// A free path for a file that the player will take away. Once it is written, call [`hand_over`].
    pub fn export_path(&self, name: &str, extension: &str) -> Result<PathBuf> {
        let folder = if IS_BROWSER {
            EXPORTS_FOLDER.into()
        } else {
            self.path(EXPORTS_FOLDER)?
        };
        free_path(&folder, name, extension)
    }

    /// Deletes every search that the workshop has run.
    #[cfg(target_family = "wasm")]
    pub fn delete_searches(&self) -> Result<()> {
        let folder = self.path(SEARCHES_FOLDER)?;
        if is_folder(&folder) {
            hairpin_store::delete(&folder)?;
        }
        Ok(())
    }

    /// The folder for a search that the workshop runs.
    pub fn search_folder(&self, name: &str) -> Result<PathBuf> {
        Ok(self.path(SEARCHES_FOLDER)?.join(name))
    }

    /// The path of a file or folder in the player's folder. Neither need exist.
    pub fn path(&self, name: &str) -> Result<PathBuf> {
        match &self.folder {
            Ok(folder) => Ok(folder.join(name)),
            Err(reason) => Err(anyhow!("{reason}")),
        }
    }
}

/// Gives the player an exported file, which in a browser is a download. Gives a message that says where it is.
pub fn hand_over(path: &Path) -> String {
    #[cfg(target_family = "wasm")]
    super::browser::page::download(&path.to_string_lossy());
    if IS_BROWSER {
        format!(
            "{} is in your downloads.",
            path.file_name().unwrap_or_default().display()
        )
    } else {
        format!("Saved {}.", path.display())
    }
}

/// A path in the folder that is named after any text, and that nothing has yet. The folder is made if need be.
fn free_path(folder: &Path, name: &str, extension: &str) -> Result<PathBuf> {
    let stem = name.replace(|letter: char| !letter.is_alphanumeric(), "-");
    make_folder(folder)?;
    let mut paths = numbered_paths(folder, &stem, extension);
    paths.find(|path| !is_taken(path)).context("no file name is free")
}

fn numbered_paths(folder: &Path, stem: &str, extension: &str) -> impl Iterator<Item = PathBuf> {
    (1..u32::MAX).map(move |number| match number {
        1 => folder.join(format!("{stem}.{extension}")),
        _ => folder.join(format!("{stem}-{number}.{extension}")),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_cannot_leave_the_folder_or_replace_a_file() {
        let folder = tempfile::tempdir().unwrap();
        let storage = Storage::in_folder(folder.path());
        let mut level = Level::open(Path::new("meadow"), &Default::default()).unwrap();
        level.name = "../é".into();
        for file_name in ["---é.json", "---é-2.json"] {
            let path = folder.path().join("circuits").join(file_name);
            let message = storage.save_circuit(&level).unwrap();
            assert_eq!(message, format!("Saved {}.", path.display()));
            assert_eq!(Level::open(&path, &Default::default()).unwrap().name, "../é");
        }
    }
}
