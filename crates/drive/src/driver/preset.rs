//! The ready-made simulated drivers.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Style, Technique};
use crate::pace::TOP_SPEED_MPS;

/// A ready-made simulated driver. The first five have a wheel and pedals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Preset {
    /// New to racing games.
    Novice,
    /// Plays now and then.
    Casual,
    /// Knows to brake before a corner.
    Intermediate,
    /// Quick and mostly tidy.
    Skilled,
    /// Close to the car's limit.
    Expert,
    /// New to racing games, on a keyboard.
    KeysNovice,
    /// Knows to brake before a corner, on a keyboard.
    KeysIntermediate,
    /// Quick and tidy, on a keyboard.
    KeysExpert,
    /// Steers as `Expert` does, holds the throttle and never brakes.
    FlatOut,
    /// Holds the throttle and touches nothing else.
    WallRider,
}

impl Preset {
    /// The five with a wheel and pedals, weakest first. [`Preset::EVERY`] has the others too.
    pub const ALL: [Preset; 5] = [
        Preset::Novice,
        Preset::Casual,
        Preset::Intermediate,
        Preset::Skilled,
        Preset::Expert,
    ];

    /// Every preset: those of [`Preset::ALL`], the keyboard drivers from the weakest, and the two who never brake.
    pub const EVERY: &[Preset] = &[
        Preset::Novice,
        Preset::Casual,
        Preset::Intermediate,
        Preset::Skilled,
        Preset::Expert,
        Preset::KeysNovice,
        Preset::KeysIntermediate,
        Preset::KeysExpert,
        Preset::FlatOut,
        Preset::WallRider,
    ];

    /// The names of [`Preset::EVERY`] with commas between them, for help texts and messages.
    pub fn listed() -> String {
        let names: Vec<&str> = Preset::EVERY.iter().map(|preset| preset.name()).collect();
        names.join(", ")
    }

    /// The name used on the command line and in files.
    pub fn name(self) -> &'static str {
        match self {
            Preset::Novice => "novice",
            Preset::Casual => "casual",
            Preset::Intermediate => "intermediate",
            Preset::Skilled => "skilled",
            Preset::Expert => "expert",
            Preset::KeysNovice => "keys-novice",
            Preset::KeysIntermediate => "keys-intermediate",
            Preset::KeysExpert => "keys-expert",
            Preset::FlatOut => "flat-out",
            Preset::WallRider => "wall-rider",
        }
    }

    pub(crate) fn technique(self) -> Technique {
        match self {
            Preset::Novice | Preset::Casual | Preset::Intermediate | Preset::Skilled | Preset::Expert => {
                Technique::Analogue
            }
            Preset::KeysNovice | Preset::KeysIntermediate | Preset::KeysExpert => Technique::Keys,
            Preset::FlatOut => Technique::FlatOut,
            Preset::WallRider => Technique::ThrottleOnly,
        }
    }

    /// This driver's line, pace and errors.
    ///
    /// A style alone is driven with a wheel and pedals. To get a keyboard driver, `FlatOut` or `WallRider`, give
    /// [`Driver::new`](crate::Driver::new) the preset itself. To vary a keyboard driver, change its style and put it
    /// in [`Model::Keys`](crate::Model::Keys).
    pub fn style(self) -> Style {
        let [
            reaction_s,
            steering_noise,
            speed_error,
            braking_error_s,
            grip_share,
            line_share,
        ] = match self {
            Preset::Novice => [0.400, 0.225, 0.300, 0.900, 0.600, 0.300],
            Preset::Casual => [0.340, 0.185, 0.240, 0.720, 0.660, 0.420],
            Preset::Intermediate => [0.280, 0.150, 0.180, 0.550, 0.720, 0.540],
            Preset::Skilled => [0.220, 0.115, 0.130, 0.380, 0.790, 0.660],
            Preset::Expert => [0.160, 0.080, 0.080, 0.220, 0.870, 0.780],
            Preset::KeysNovice => [0.360, 0.100, 0.200, 0.550, 0.620, 0.250],
            Preset::KeysIntermediate => [0.270, 0.070, 0.130, 0.350, 0.730, 0.450],
            Preset::KeysExpert => [0.180, 0.040, 0.070, 0.180, 0.850, 0.680],
            Preset::FlatOut | Preset::WallRider => return Preset::Expert.style(),
        };
        // A key brakes fully or not at all, so a driver on keys plans to brake hard.
        let braking_share = match self {
            Preset::KeysNovice => 1.2,
            Preset::KeysIntermediate => 1.1,
            Preset::KeysExpert => 1.0,
            _ => 0.9,
        };
        Style {
            reaction_s,
            steering_noise,
            speed_error,
            braking_error_s,
            grip_share,
            line_share,
            braking_share,
            top_speed_mps: TOP_SPEED_MPS,
        }
    }
}

impl fmt::Display for Preset {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A name that is not a driver's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no driver `{0}`; the drivers are {names}", names = Preset::listed())]
pub struct UnknownPreset(String);

impl FromStr for Preset {
    type Err = UnknownPreset;

    fn from_str(name: &str) -> Result<Self, UnknownPreset> {
        Preset::EVERY
            .iter()
            .copied()
            .find(|preset| preset.name() == name)
            .ok_or_else(|| UnknownPreset(name.into()))
    }
}
