//! The tables of the tuning file. `assets/tuning.toml` gives their defaults and ranges.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::Challenge;

/// The newest version of the tuning file.
pub(super) const VERSION: u32 = 1;

/// Every constant of the adaptive road. Deserialising does not check ranges: call [`Tuning::validate`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tuning {
    pub(super) version: u32,
    /// The road's width, from wall to wall.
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
    /// How much road exists around the car.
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
}

impl Default for Tuning {
    fn default() -> Self {
        toml::from_str(Self::DEFAULT_TOML).expect("the embedded tuning file is tested to be complete")
    }
}

/// The range and steps of a parameter in metres.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct LengthTuning {
    /// The first value.
    pub start_m: f64,
    /// The lower limit.
    pub min_m: f64,
    /// The upper limit.
    pub max_m: f64,
    /// The linear step.
    pub step_m: f64,
    /// The proportional step.
    pub factor: f64,
}

/// The angles of curves.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TurnTuning {
    /// The largest angle drawn.
    pub max_angle_deg: f64,
}

/// The range and step of a parameter in degrees.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct AngleTuning {
    /// The first value.
    pub start_deg: f64,
    /// The limit either side of zero.
    pub limit_deg: f64,
    /// The linear step.
    pub step_deg: f64,
}

/// The shares of the car's grip that bound a curve's nominal speeds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct NominalSpeedTuning {
    /// A speed that uses less of the grip than this is slow.
    pub low_grip_share: f64,
    /// A speed that needs more of the grip than this is too fast.
    pub high_grip_share: f64,
}

impl NominalSpeedTuning {
    pub(crate) fn interval_mps(&self, radius_m: f64, grip_mps2: f64) -> RangeInclusive<f64> {
        let speed_mps = |share: f64| (radius_m * share * grip_mps2).sqrt();
        speed_mps(self.low_grip_share)..=speed_mps(self.high_grip_share)
    }
}

/// The skill estimate.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SkillTuning {
    /// Above this skill the road tilts downhill.
    pub threshold: f64,
    /// The weight of a narrow road in the skill.
    pub width_weight: f64,
    /// The weight of a small tightest radius in the skill.
    pub min_length_weight: f64,
    /// The weight of a large widest radius in the skill.
    pub max_length_weight: f64,
    /// The weight of level curves in the skill.
    pub camber_weight: f64,
}

/// How much road exists around the car.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct StreamingTuning {
    /// Segments are added until this much road lies ahead.
    pub sight_distance_m: f64,
    /// The fewest segments ahead of the car's.
    pub segments_ahead: u32,
    /// The segments kept behind the car's.
    pub segments_behind: u32,
}

/// How wall contacts become hits.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ContactTuning {
    /// Contacts closer in time than this are one hit.
    pub scrape_gap_s: f64,
}

/// How long the car may be in trouble before it is put back on the road.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RescueTuning {
    /// How long the car may lie on its side or roof.
    pub flipped_s: f64,
    /// How long the car may be unable to move.
    pub stuck_s: f64,
    /// How long the car may be outside the walls or under the road.
    pub off_road_s: f64,
}

/// The `flow` rule.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FlowTuning {
    /// The chance of a clean segment that [`Challenge::Relaxed`] aims at.
    pub relaxed_clean: f64,
    /// The chance of a clean segment that [`Challenge::Normal`] aims at.
    pub normal_clean: f64,
    /// The chance of a clean segment that [`Challenge::Intense`] aims at.
    pub intense_clean: f64,
    /// The narrowest road.
    pub min_width_m: f64,
    /// The widest road.
    pub max_width_m: f64,
    /// The narrowest road for a slow, cautious player.
    pub crawling_width_m: f64,
    /// The largest change of width between segments, as a share of it.
    pub width_step_share: f64,
    /// The largest change of width between segments, as a length.
    pub width_step_m: f64,
    /// How far a player may drift in a segment, as a share of the variance between players.
    pub drift_share: f64,
    /// The chance in each segment that someone else has taken the controls.
    pub change_chance: f64,
}

impl FlowTuning {
    /// The chance of a clean segment that a challenge aims at.
    pub fn target(&self, challenge: Challenge) -> f64 {
        match challenge {
            Challenge::Relaxed => self.relaxed_clean,
            Challenge::Normal => self.normal_clean,
            Challenge::Intense => self.intense_clean,
        }
    }
}
