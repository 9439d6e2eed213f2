//! A JSON file that the game keeps for the player, and never overwrites unless it has read it whole.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::atomic::{make_folder, write_atomically};
use crate::disk::{self, Revision};
use crate::error::StoreError;
use crate::file::read_text;
use crate::header::parse_versioned_json;

/// The content of a [`SaveFile`]. It must have a `version` field of its own.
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
pub struct SaveFile<T> {
    /// The content. Change it freely, then call [`SaveFile::save`].
    pub value: T,
    /// Where the value is saved, or `None` if saving would destroy something.
    path: Option<PathBuf>,
    /// The revision of the file when it was last read or written here.
    known: Mutex<Option<Revision>>,
}

impl<T: Format> SaveFile<T> {
    /// Reads the file from `folder`. If that fails, the result is the defaults and a message for the player. A damaged
    /// file is renamed; one that is newer or unreadable stays as it is, and nothing is saved over it.
    pub fn open(folder: &Path) -> (Self, Option<String>) {
        let path = folder.join(format!("{}.json", T::NAME));
        let mut fresh = Self {
            value: T::default(),
            path: Some(path.clone()),
            known: Mutex::new(disk::revision(&path)),
        };
        let error = match Self::read(&path) {
            Ok(value) => {
                fresh.value = value;
                return (fresh, None);
            }
            Err(error) => error,
        };
        if matches!(&error, StoreError::Read { cause, .. } if cause.kind() == ErrorKind::NotFound) {
            return (fresh, None);
        }
        if matches!(error, StoreError::Invalid { .. })
            && let Ok(name) = set_aside(&path)
        {
            return (fresh, Some(format!("{error}. The file was set aside as {name}.")));
        }
        (
            Self::in_memory(),
            Some(format!("{error}. Changes to your {} will not be saved.", T::NAME)),
        )
    }

    /// The defaults, never saved.
    pub fn in_memory() -> Self {
        Self {
            value: T::default(),
            path: None,
            known: Mutex::default(),
        }
    }

    fn read(path: &Path) -> Result<T, StoreError> {
        Self::parse(path, &read_text(path)?)
    }

    /// Parses and checks the text of a file of this format. `path` is only for messages.
    pub fn parse(path: &Path, text: &str) -> Result<T, StoreError> {
        let mut value: T = parse_versioned_json(path, text, T::NAME, T::VERSION)?;
        value.check().map_err(|cause| StoreError::invalid(path, None, cause))?;
        value.migrate();
        Ok(value)
    }

    /// Reads the file again if someone else has written it, and gives whether the value was replaced.
    ///
    /// A file that cannot be read leaves the value as it is. If it has a newer version, nothing more is saved over it.
    pub fn refresh(&mut self) -> Result<bool, StoreError> {
        let Some(path) = &self.path else { return Ok(false) };
        let found = disk::revision(path);
        let known = std::mem::replace(&mut *self.known(), found);
        if found.is_none() || found == known {
            return Ok(false);
        }
        let result = Self::read(path);
        if matches!(result, Err(StoreError::NewerVersion { .. })) {
            self.path = None;
        }
        self.value = result?;
        Ok(true)
    }

    /// Writes the value atomically, making the folder if need be.
    pub fn save(&self) -> Result<(), StoreError> {
        let Some(path) = &self.path else { return Ok(()) };
        if let Some(folder) = path.parent() {
            make_folder(folder)?;
        }
        let text = serde_json::to_string_pretty(&self.value).map_err(|error| StoreError::write(path, error.into()))?;
        write_atomically(path, (text + "\n").as_bytes())?;
        *self.known() = disk::revision(path);
        Ok(())
    }

    fn known(&self) -> MutexGuard<'_, Option<Revision>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Renames a damaged file, and returns its new name.
fn set_aside(path: &Path) -> std::io::Result<String> {
    let mut names = (1..u32::MAX).map(|number| path.with_extension(format!("damaged-{number}.json")));
    let free = names
        .find(|name| !disk::is_taken(name))
        .ok_or(ErrorKind::AlreadyExists)?;
    disk::rename(path, &free)?;
    Ok(free.file_name().unwrap_or_default().display().to_string())
}
