//! The kinds of file that travel, and how each joins what the player has already.

use std::path::Path;

use anyhow::{Result, bail};
use hairpin_career::{Logbook, Profiles};
use hairpin_levels::is_readable;
use hairpin_store::{Format, SaveFile, decode_text};

use crate::game::platform::storage::{CIRCUITS_FOLDER, Storage};
use crate::game::settings::Settings;

pub const LOGBOOKS_FOLDER: &str = "logbooks";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    Settings,
    Profiles,
    /// The logbook in the folder of this name, which is its circuit's fingerprint.
    Logbook(String),
    /// The circuit with this file name.
    Circuit(String),
}

impl Item {
    /// What a name in an archive stands for. Only its end counts, so it can never lead out of the player's folder.
    pub fn of(name: &str) -> Option<Self> {
        let parts: Vec<&str> = name.split(['/', '\\']).collect();
        // A colon would name a drive on Windows, and macOS adds hidden files to an archive.
        let is_circuit = |file: &str| is_readable(Path::new(file)) && !file.starts_with('.') && !file.contains(':');
        let is_fingerprint = |folder: &str| folder.len() == 16 && folder.bytes().all(|byte| byte.is_ascii_hexdigit());
        match parts[..] {
            [.., LOGBOOKS_FOLDER, folder, "logbook.json"] if is_fingerprint(folder) => {
                Some(Self::Logbook(folder.into()))
            }
            [.., "settings.json"] if !parts.ends_with(&[CIRCUITS_FOLDER, "settings.json"]) => Some(Self::Settings),
            [.., "profiles.json"] if !parts.ends_with(&[CIRCUITS_FOLDER, "profiles.json"]) => Some(Self::Profiles),
            [ref folders @ .., file] if folders.contains(&CIRCUITS_FOLDER) && is_circuit(file) => {
                Some(Self::Circuit(file.into()))
            }
            _ => None,
        }
    }

    /// What a single file holds, if its path says that it is saved data and not a circuit.
    pub fn of_loose_file(path: &Path) -> Option<Self> {
        Self::of(&path.to_string_lossy()).filter(|item| !matches!(item, Self::Circuit(_)))
    }

    /// Adds a file's content to the player's folder. `source` is only for messages.
    pub fn merge(&self, source: &Path, bytes: Vec<u8>, storage: &Storage) -> Result<()> {
        let home = storage.path("")?;
        match self {
            Self::Settings => merge_into(&home, source, bytes, take_settings),
            Self::Profiles => merge_into(&home, source, bytes, Profiles::merge),
            Self::Logbook(folder) => {
                merge_into(&home.join(LOGBOOKS_FOLDER).join(folder), source, bytes, Logbook::merge)
            }
            Self::Circuit(file_name) => storage.keep_circuit_file(Path::new(file_name), &bytes).map(drop),
        }
    }
}

fn merge_into<T: Format>(folder: &Path, source: &Path, bytes: Vec<u8>, merge: fn(&mut T, T)) -> Result<()> {
    let other = SaveFile::<T>::parse(source, &decode_text(source, bytes)?)?;
    let (mut own, trouble) = SaveFile::<T>::open(folder);
    if let Some(message) = trouble {
        bail!(message);
    }
    merge(&mut own.value, other);
    Ok(own.save()?)
}

/// The quality and the window suit one machine, and stay.
fn take_settings(own: &mut Settings, mut other: Settings) {
    other.quality = own.quality;
    other.full_screen = own.full_screen;
    *own = other;
}
