//! Work that can be sent as a message, since a browser's workers share no memory with its page.

use std::path::Path;
use std::sync::Arc;

use hairpin_generate::Genome;
use hairpin_levels::Level;
use hairpin_track::{Circuit, Placement};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::jobs::Work;

/// Work that travels before its first step and after its last. What it holds in between need not be serialised.
///
/// Each such type must be listed in `screens::PORTABLE_WORK`.
pub trait Portable: Work<Preview: Serialize + DeserializeOwned> + Serialize + DeserializeOwned {
    /// The file or folder that the work reads. A worker gets a copy, and sends back whatever it writes.
    #[cfg_attr(not(target_family = "wasm"), expect(dead_code))]
    fn place(&self) -> Option<&Path> {
        None
    }
}

/// A level that can travel exactly as it is. Its file would lose the notes, and be checked again.
#[derive(Clone, Serialize, Deserialize)]
#[serde(from = "LevelParts", into = "LevelParts")]
pub struct PortableLevel(pub Arc<Level>);

#[derive(Serialize, Deserialize)]
struct LevelParts {
    name: String,
    seed: Option<u64>,
    genome: Option<Genome>,
    circuit: Circuit,
    notes: Vec<String>,
    placement: Option<Placement>,
    is_open_road: bool,
    choices: Vec<String>,
}

impl From<PortableLevel> for LevelParts {
    fn from(PortableLevel(level): PortableLevel) -> Self {
        let level = Arc::unwrap_or_clone(level);
        Self {
            name: level.name,
            seed: level.seed,
            genome: level.genome,
            circuit: level.circuit,
            notes: level.notes,
            placement: level.placement,
            is_open_road: level.is_open_road,
            choices: level.choices,
        }
    }
}

impl From<LevelParts> for PortableLevel {
    fn from(parts: LevelParts) -> Self {
        let mut level = Level::new(&parts.name, parts.circuit);
        level.seed = parts.seed;
        level.genome = parts.genome;
        level.notes = parts.notes;
        level.placement = parts.placement;
        level.is_open_road = parts.is_open_road;
        level.choices = parts.choices;
        Self(level.into())
    }
}
