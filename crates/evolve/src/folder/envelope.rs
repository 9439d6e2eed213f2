//! The checkpoint file of any search: a format, a version, the physics, and then the search's own fields.

use std::fmt::Display;
use std::path::Path;

use hairpin_store::{StoreError, check_version, read_text, write_atomically};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::physics::PhysicsVersions;
use crate::error::{EvolveError, Result};

pub(super) const FILE: &str = "checkpoint.json";
pub(crate) const GENETIC: Kind = Kind { format: "hairpin-evolution", version: 2 };
pub(crate) const ELITES: Kind = Kind { format: "hairpin-elites", version: 2 };
pub(crate) const PERSONAL: Kind = Kind { format: "hairpin-personal", version: 2 };

#[derive(Clone, Copy)]
pub(crate) struct Kind {
    format: &'static str,
    version: u32,
}

#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    version: Option<u32>,
}

#[derive(Serialize)]
struct Envelope<'a, T> {
    format: &'static str,
    version: u32,
    #[serde(flatten)]
    physics: PhysicsVersions,
    #[serde(flatten)]
    content: &'a T,
}

pub(crate) fn save(
    folder: &Path,
    Kind { format, version }: Kind,
    physics: PhysicsVersions,
    content: &impl Serialize,
) -> Result<()> {
    let path = folder.join(FILE);
    let bytes = serde_json::to_vec(&Envelope { format, version, physics, content });
    Ok(write_atomically(&path, &bytes.map_err(|error| StoreError::write(&path, error.into()))?)?)
}

pub(crate) fn load<T: DeserializeOwned>(folder: &Path, kind: Kind) -> Result<Option<T>> {
    let path = folder.join(FILE);
    if !path.is_file() {
        return Ok(None);
    }
    let text = read_text(&path)?;
    match serde_json::from_str(&text).map_err(|error| damaged(folder, error))? {
        Header { format: Some(format), version: Some(version) } if format == kind.format => {
            check_version(&path, "checkpoint", version, kind.version)?;
            serde_json::from_str(&text).map(Some).map_err(|error| damaged(folder, error))
        }
        Header { format: Some(format), .. } if format != kind.format && format.starts_with("hairpin-") => {
            Err(EvolveError::OtherSearch(folder.into()))
        }
        _ => Err(EvolveError::Taken(path)),
    }
}

pub(crate) fn damaged(folder: &Path, cause: impl Display) -> EvolveError {
    let message = format!("this is no checkpoint to resume ({cause}); choose another folder");
    StoreError::invalid(&folder.join(FILE), None, message).into()
}
