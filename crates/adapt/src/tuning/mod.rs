mod read;
mod tables;
mod validate;

use std::path::Path;

use hairpin_store::{StoreError, read_typed};
use serde::{Deserialize, Serialize};

pub use tables::{
    AngleTuning, ContactTuning, FlowTuning, LengthTuning, NominalSpeedTuning, RescueTuning, SkillTuning,
    StreamingTuning, TurnTuning,
};
pub use validate::TuningError;

/// The newest version of the tuning file.
const VERSION: u32 = 1;

/// Every constant of the adaptive road. Deserialising does not check ranges: call [`Tuning::validate`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tuning {
    version: u32,
    /// From wall to wall.
    pub width: LengthTuning,
    /// The shortest straight and tightest radius.
    pub min_length: LengthTuning,
    /// The longest straight and widest radius.
    pub max_length: LengthTuning,
    /// The angles of curves.
    pub turn: TurnTuning,
    /// The slope along the road.
    pub gradient: AngleTuning,
    /// The slope across a curve.
    pub camber: AngleTuning,
    /// The speeds that suit a curve.
    pub nominal_speed: NominalSpeedTuning,
    /// The skill estimate.
    pub skill: SkillTuning,
    /// How much road is alive.
    pub streaming: StreamingTuning,
    /// How wall contacts become hits.
    pub contact: ContactTuning,
    /// When the car is put back on the road.
    pub rescue: RescueTuning,
    /// The `flow` rule.
    #[serde(default = "default_flow")]
    pub flow: FlowTuning,
}

fn default_flow() -> FlowTuning {
    Tuning::default().flow
}

impl Tuning {
    /// The documented file that the defaults come from.
    pub const DEFAULT_TOML: &'static str = include_str!("../../../../assets/tuning.toml");

    /// Reads and validates a tuning file. Keys that it leaves out keep their defaults.
    pub fn load(path: &Path) -> Result<Self, StoreError> {
        read::parse(path, &read_typed(path)?)
    }

    /// Checks that the values agree, and give a road that can be driven and cannot touch itself.
    pub fn validate(&self) -> Result<(), TuningError> {
        validate::check(self)
    }
}

impl Default for Tuning {
    fn default() -> Self {
        toml::from_str(Self::DEFAULT_TOML).expect("the embedded tuning file is tested to be complete")
    }
}
