//! `comparison.json`: the result of a comparison, and its checkpoint while it is incomplete.

use std::path::Path;

use hairpin_adapt::Rule;
use hairpin_drive::{PHYSICS_VERSION, Preset};
use hairpin_race::Setup;
use hairpin_store::{StoreError, check_version, parse_json, read_text, write_atomically};
use serde::{Deserialize, Serialize};

use super::cell::Cell;

/// Version 2 added `physics_version`, and the drivers beyond the first five.
const VERSION: u32 = 2;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Design {
    pub runs: u32,
    pub segments: u32,
    /// Of the first run under `flow`; the others differ only in rule and seed.
    pub setup: Setup,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Comparison {
    version: u32,
    /// The physics that every cell was measured in.
    #[serde(default = "first_physics_version")]
    pub physics_version: u32,
    pub design: Design,
    pub cells: Vec<Cell>,
}

fn first_physics_version() -> u32 {
    1
}

impl Comparison {
    pub fn new(design: Design) -> Self {
        Self { version: VERSION, physics_version: PHYSICS_VERSION, design, cells: Vec::new() }
    }

    /// `None` if there is no such file. One that cannot be read may be someone else's, so it is left as it is.
    pub fn read(path: &Path) -> Result<Option<Self>, StoreError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }

        if path.symlink_metadata().is_err() {
            return Ok(None);
        }
        let text = read_text(path)?;
        check_version(path, "comparison", parse_json::<Versioned>(path, &text)?.version, VERSION)?;
        parse_json(path, &text).map(Some)
    }

    pub fn save(&self, path: &Path) -> Result<(), StoreError> {
        let text = serde_json::to_string_pretty(self).map_err(|error| StoreError::write(path, error.into()))?;
        write_atomically(path, (text + "\n").as_bytes())
    }

    pub fn cell(&self, rule: Rule, driver: Preset) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.rule == rule && cell.driver == driver)
    }

    /// The drivers that have at least one cell.
    pub fn drivers(&self) -> Vec<Preset> {
        let is_measured = |driver: &Preset| self.cells.iter().any(|cell| cell.driver == *driver);
        Preset::EVERY.iter().copied().filter(is_measured).collect()
    }

    /// Says so if the cells are from other physics than this program's, in which case none may be added.
    pub fn physics_warning(&self) -> Option<String> {
        if self.physics_version == PHYSICS_VERSION {
            return None;
        }
        Some(format!(
            "This comparison was measured with physics version {}, and this Hairpin has version {PHYSICS_VERSION}. \
             It is shown as it was, with nothing added. To measure again, choose another folder.",
            self.physics_version
        ))
    }
}
