//! The checkpoint file of any search: a format, a version, the physics, and then the search's own fields.

use std::path::Path;

use hairpin_store::{Header, StoreError, check_version};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::files::{damaged, run_folder};
use super::physics::PhysicsVersions;
use crate::error::{EvolveError, Result};

pub(crate) const GENETIC: Kind = Kind {
    format: "hairpin-evolution",
    version: 2,
};
pub(crate) const ELITES: Kind = Kind {
    format: "hairpin-elites",
    version: 2,
};
pub(crate) const PERSONAL: Kind = Kind {
    format: "hairpin-personal",
    version: 2,
};

/// The format and the newest version of one search's checkpoints.
#[derive(Clone, Copy)]
pub(crate) struct Kind {
    format: &'static str,
    version: u32,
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

pub(crate) fn save(folder: &Path, kind: Kind, physics: PhysicsVersions, content: &impl Serialize) -> Result<()> {
    let folder = run_folder(folder);
    let envelope = Envelope {
        format: kind.format,
        version: kind.version,
        physics,
        content,
    };
    let bytes =
        serde_json::to_vec(&envelope).map_err(|error| StoreError::write(&folder.marker_path(), error.into()))?;
    Ok(folder.write_marker(&bytes)?)
}

/// Parses the text of the folder's checkpoint, which must be of this kind.
pub(crate) fn parse<T: DeserializeOwned>(folder: &Path, text: &str, kind: Kind) -> Result<T> {
    let path = run_folder(folder).marker_path();
    let header: Header = serde_json::from_str(text).map_err(|error| damaged(folder, error))?;
    if header.names_other_format(kind.format) {
        return Err(EvolveError::OtherSearch(folder.into()));
    }
    let Some(version) = header.version_of(kind.format) else {
        return Err(EvolveError::Taken(path));
    };
    check_version(&path, "checkpoint", version, kind.version)?;
    serde_json::from_str(text).map_err(|error| damaged(folder, error))
}
