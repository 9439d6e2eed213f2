use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::model::check_range;
use crate::pace::TOP_SPEED_MPS;

/// The ways in which one simulated driver differs from another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Style {
    /// How old the driver's view of the car's position is.
    pub reaction_s: f64,
    /// The standard deviation of the hands' wander, as a share of full lock.
    pub steering_noise: f64,
    /// The standard deviation of the error in a corner's speed, as a share of it.
    pub speed_error: f64,
    /// The standard deviation of how late the driver brakes for a corner.
    pub braking_error_s: f64,
    /// The share of the car's grip that the driver means to use.
    pub grip_share: f64,
    /// The share of the road's width that the driver's line uses.
    pub line_share: f64,
    /// The share of their cornering effort that the driver dares to brake with.
    pub braking_share: f64,
    /// The driver goes no faster, even where the car would.
    pub top_speed_mps: f64,
}

impl Style {
    /// The same line and pace, with steady hands and a true eye.
    pub fn without_errors(self) -> Self {
        Self { steering_noise: 0.0, speed_error: 0.0, braking_error_s: 0.0, ..self }
    }

    /// Says which number, read from a file, no driver can be made of.
    pub fn check(&self) -> Result<(), String> {
        check_range("reaction_s", self.reaction_s, [0.0, 0.9])?;
        check_range("steering_noise", self.steering_noise, [0.0, 1.0])?;
        check_range("speed_error", self.speed_error, [0.0, 1.0])?;
        check_range("braking_error_s", self.braking_error_s, [0.0, 3.0])?;
        check_range("grip_share", self.grip_share, [0.05, 1.5])?;
        check_range("line_share", self.line_share, [0.0, 1.0])?;
        check_range("braking_share", self.braking_share, [0.1, 3.0])?;
        check_range("top_speed_mps", self.top_speed_mps, [5.0, TOP_SPEED_MPS])
    }
}

/// The five ready-made simulated drivers, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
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
}

impl Preset {
    /// Weakest first.
    pub const ALL: [Preset; 5] =
        [Preset::Novice, Preset::Casual, Preset::Intermediate, Preset::Skilled, Preset::Expert];

    /// The name used on the command line and in files.
    pub fn name(self) -> &'static str {
        match self {
            Preset::Novice => "novice",
            Preset::Casual => "casual",
            Preset::Intermediate => "intermediate",
            Preset::Skilled => "skilled",
            Preset::Expert => "expert",
        }
    }

    /// How this driver drives.
    pub fn style(self) -> Style {
        let [reaction_s, steering_noise, speed_error, braking_error_s, grip_share, line_share] = match self {
            Preset::Novice => [0.400, 0.225, 0.300, 0.900, 0.600, 0.300],
            Preset::Casual => [0.340, 0.185, 0.240, 0.720, 0.660, 0.420],
            Preset::Intermediate => [0.280, 0.150, 0.180, 0.550, 0.720, 0.540],
            Preset::Skilled => [0.220, 0.115, 0.130, 0.380, 0.790, 0.660],
            Preset::Expert => [0.160, 0.080, 0.080, 0.220, 0.870, 0.780],
        };
        let (braking_share, top_speed_mps) = (0.9, TOP_SPEED_MPS);
        Style {
            reaction_s,
            steering_noise,
            speed_error,
            braking_error_s,
            grip_share,
            line_share,
            braking_share,
            top_speed_mps,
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
#[error("there is no driver `{0}`; the drivers are {names}", names = Preset::ALL.map(Preset::name).join(", "))]
pub struct UnknownPreset(String);

impl FromStr for Preset {
    type Err = UnknownPreset;

    fn from_str(name: &str) -> Result<Self, UnknownPreset> {
        Preset::ALL.into_iter().find(|preset| preset.name() == name).ok_or_else(|| UnknownPreset(name.into()))
    }
}
