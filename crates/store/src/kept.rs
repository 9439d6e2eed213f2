//! A JSON file that the game keeps for the player, and never overwrites unless it has read it whole.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{StoreError, check_version, make_folder, parse_json, read_text, write_atomically};

/// The content of a [`Kept`] file. It must have a `version` field of its own.
pub trait Format: Default + Serialize + DeserializeOwned {
    /// The file's name without `.json`, and what messages call it.
    const NAME: &'static str;
    /// The newest version that can be read.
    const VERSION: u32;

    /// Says what is wrong with content that has the right shape.
    fn check(&self) -> Result<(), String>;

    /// Brings content that has just been read, of any version, up to [`Self::VERSION`].
    fn migrate(&mut self) {}
}

/// A value and the file that it is saved to.
#[derive(Debug)]
pub struct Kept<T> {
    /// Change it freely, then [`Kept::save`].
    pub value: T,
    /// `None` when saving would destroy something.
    path: Option<PathBuf>,
}

impl<T: Format> Kept<T> {
    /// Never fails: in trouble it gives the defaults and a message for the player. A damaged file is
    /// renamed; one that is newer or unreadable stays as it is, and nothing is saved over it.
    pub fn open(folder: &Path) -> (Self, Option<String>) {
        let path = folder.join(format!("{}.json", T::NAME));
        let unsaved = |error: StoreError| format!("{error}. Changes to your {} will not be saved.", T::NAME);
        let (value, path, message) = match read::<T>(&path) {
            Ok(value) => (value, Some(path), None),
            Err(StoreError::Read { cause, .. }) if cause.kind() == ErrorKind::NotFound => {
                (T::default(), Some(path), None)
            }
            Err(error @ StoreError::Invalid { .. }) => match set_aside(&path) {
                Ok(name) => (T::default(), Some(path), Some(format!("{error}. The file was set aside as {name}."))),
                Err(_) => (T::default(), None, Some(unsaved(error))),
            },
            Err(error) => (T::default(), None, Some(unsaved(error))),
        };
        (Self { value, path }, message)
    }

    /// The defaults, never saved.
    pub fn in_memory() -> Self {
        Self { value: T::default(), path: None }
    }

    /// Writes the value atomically, making the folder if need be.
    pub fn save(&self) -> Result<(), StoreError> {
        let Some(path) = &self.path else { return Ok(()) };
        path.parent().map(make_folder).transpose()?;
        let text = serde_json::to_string_pretty(&self.value).map_err(|error| StoreError::write(path, error.into()))?;
        write_atomically(path, (text + "\n").as_bytes())
    }
}

fn read<T: Format>(path: &Path) -> Result<T, StoreError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }

    let text = read_text(path)?;
    check_version(path, T::NAME, parse_json::<Versioned>(path, &text)?.version, T::VERSION)?;
    let mut value: T = parse_json(path, &text)?;
    value.check().map_err(|cause| StoreError::invalid(path, None, cause))?;
    value.migrate();
    Ok(value)
}

fn set_aside(path: &Path) -> std::io::Result<String> {
    let mut names = (1..u32::MAX).map(|number| path.with_extension(format!("damaged-{number}.json")));
    let free = names.find(|name| name.symlink_metadata().is_err()).ok_or(ErrorKind::AlreadyExists)?;
    fs::rename(path, &free)?;
    Ok(free.file_name().unwrap_or_default().display().to_string())
}
