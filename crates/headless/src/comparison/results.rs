//! The contents of `comparison.json`: the result of a comparison, and its checkpoint while it is incomplete.

use std::path::Path;

use hairpin_adapt::Rule;
use hairpin_drive::{PHYSICS_VERSION, Preset, first_physics_version};
use hairpin_race::Setup;
use hairpin_store::{StoreError, parse_versioned_json};
use serde::{Deserialize, Serialize};

use super::cell::{self, Cell};

/// Version 2 added `physics_version`, and the drivers beyond the first five.
const VERSION: u32 = 2;

/// The settings of a comparison.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ComparisonDesign {
    pub(super) runs: u32,
    pub(super) segments: u32,
    pub(super) setup: Setup,
}

impl ComparisonDesign {
    /// `setup` is that of the first run under the flow rule. The other runs differ from it only in rule and seed.
    ///
    /// # Panics
    /// If there are no runs, or no segments after the warm-up.
    pub fn new(runs: u32, segments: u32, setup: Setup) -> Self {
        assert!(
            runs > 0 && segments as usize > cell::WARM_UP_SEGMENTS,
            "there is nothing to compare"
        );
        Self { runs, segments, setup }
    }
}

/// The results so far of racing every rule against every simulated driver.
#[derive(Debug, Serialize, Deserialize)]
pub struct Comparison {
    version: u32,
    /// The physics that every cell was measured in.
    #[serde(default = "first_physics_version")]
    physics_version: u32,
    pub(super) design: ComparisonDesign,
    pub(super) cells: Vec<Cell>,
}

impl Comparison {
    /// How many segments at the start of each run are left out of the clean share.
    pub const WARM_UP_SEGMENTS: usize = cell::WARM_UP_SEGMENTS;

    pub(super) fn new(design: ComparisonDesign) -> Self {
        Self {
            version: VERSION,
            physics_version: PHYSICS_VERSION,
            design,
            cells: Vec::new(),
        }
    }

    pub(super) fn parse(path: &Path, text: &str) -> Result<Self, StoreError> {
        parse_versioned_json(path, text, "comparison", VERSION)
    }

    pub(super) fn cell(&self, rule: Rule, driver: Preset) -> Option<&Cell> {
        self.cells
            .iter()
            .find(|cell| cell.rule == rule && cell.driver == driver)
    }

    /// The share of segments after the warm-up with no hit and no reset, if this pair has been measured.
    pub fn clean_share(&self, rule: Rule, driver: Preset) -> Option<f64> {
        self.cell(rule, driver).map(|cell| cell.clean_share)
    }

    /// The drivers that have been measured under at least one rule.
    pub fn drivers(&self) -> Vec<Preset> {
        let is_measured = |driver: &Preset| self.cells.iter().any(|cell| cell.driver == *driver);
        Preset::EVERY.iter().copied().filter(is_measured).collect()
    }

    /// A warning if the results are from other physics than this program's, in which case none may be added.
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
