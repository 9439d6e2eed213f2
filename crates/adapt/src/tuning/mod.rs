//! The constants of the adaptive road, and the file that changes them.

mod read;
mod tables;
mod validate;

use std::path::Path;

use hairpin_store::{StoreError, read_typed};

pub use tables::{
    AngleTuning, ContactTuning, FlowTuning, LengthTuning, NominalSpeedTuning, RescueTuning, SkillTuning,
    StreamingTuning, Tuning, TurnTuning,
};
pub use validate::TuningError;

impl Tuning {
    /// Reads and validates a tuning file. Keys that it leaves out keep their defaults.
    pub fn load(path: &Path) -> Result<Self, StoreError> {
        read::parse(path, &read_typed(path)?)
    }

    /// Checks that the values agree, and give a road that can be driven and cannot touch itself.
    pub fn validate(&self) -> Result<(), TuningError> {
        validate::check(self)
    }
}
