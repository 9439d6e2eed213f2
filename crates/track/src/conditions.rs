//! The light and the weather of a race, and how they change along a long road.

use std::fmt;
use std::str::FromStr;

use serde::de::IntoDeserializer;
use serde::{Deserialize, Serialize};

/// The share of its grip that a road loses in steady rain.
const WET_GRIP_LOSS: f64 = 0.22;
/// The distance along the road at which changing light reaches each phase of the day. It then begins again.
const DAY_PHASES: [(f64, f64); 8] = [
    (0.0, 0.0),
    (500.0, 0.0),
    (2500.0, 1.0),
    (6000.0, 1.0),
    (8500.0, 2.0),
    (9500.0, 2.0),
    (11_500.0, 3.0),
    (15_000.0, 3.0),
];
const DAY_M: f64 = 17_000.0;
/// Changing weather comes in spells of this length, and each begins with a blend from the last.
const SPELL_M: f64 = 2600.0;
const SPELL_BLEND_M: f64 = 600.0;

/// The light of a race.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TimeOfDay {
    /// Just after sunrise.
    Dawn,
    /// Full daylight.
    #[default]
    Day,
    /// Just before sunset.
    Dusk,
    /// Moonlight and headlights.
    Night,
    /// From dawn to night and round again, with the distance driven.
    Changing,
}

/// The weather of a race.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Weather {
    /// Dry, with a long view.
    #[default]
    Clear,
    /// Dry, with a short view.
    Fog,
    /// Wet, with less grip.
    Rain,
    /// Spells of cloud, fog and rain between clear ones, by the seed and the distance driven.
    Changing,
}

/// The light and the weather that a race is held in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Conditions {
    /// The time of day, which does not affect the physics.
    pub light: TimeOfDay,
    /// The weather. Only rain affects the physics.
    pub weather: Weather,
}

/// The light and the weather at one place.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Sky {
    /// 0 at dawn, 1 by day, 2 at dusk, 3 at night, and up to 4 at the next dawn.
    pub day_phase: f64,
    /// How far the sky is covered, from 0 to 1.
    pub overcast: f64,
    /// The thickness of the fog, from 0 to 1.
    pub fog: f64,
    /// How hard it rains, from 0 to 1.
    pub rain: f64,
}

impl Conditions {
    /// Conditions of this light and weather.
    pub const fn new(light: TimeOfDay, weather: Weather) -> Self {
        Self { light, weather }
    }

    /// Whether it is a clear day, which is what a file that names no conditions means.
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }

    /// The sky at a distance along the road of a seed.
    pub fn sky(&self, seed: u64, distance_m: f64) -> Sky {
        let distance_m = distance_m.max(0.0);
        let weather = match self.weather {
            Weather::Clear => Sky::CLEAR,
            Weather::Fog => Sky::FOG,
            Weather::Rain => Sky::RAIN,
            Weather::Changing => changing_weather(seed, distance_m),
        };
        let day_phase = match self.light {
            TimeOfDay::Dawn => 0.0,
            TimeOfDay::Day => 1.0,
            TimeOfDay::Dusk => 2.0,
            TimeOfDay::Night => 3.0,
            TimeOfDay::Changing => changing_day_phase(distance_m),
        };
        Sky { day_phase, ..weather }
    }
}

impl Sky {
    const CLEAR: Self = Self {
        day_phase: 1.0,
        overcast: 0.0,
        fog: 0.0,
        rain: 0.0,
    };
    const CLOUDY: Self = Self {
        overcast: 0.6,
        ..Self::CLEAR
    };
    const FOG: Self = Self {
        overcast: 0.7,
        fog: 1.0,
        ..Self::CLEAR
    };
    const RAIN: Self = Self {
        overcast: 1.0,
        fog: 0.2,
        rain: 1.0,
        ..Self::CLEAR
    };

    /// The road's grip under this sky, as a share of a dry road's.
    pub fn grip_share(&self) -> f64 {
        1.0 - WET_GRIP_LOSS * self.rain
    }
}

fn changing_day_phase(distance_m: f64) -> f64 {
    let along_m = distance_m % DAY_M;
    let next = DAY_PHASES.partition_point(|(at_m, _)| *at_m <= along_m);
    let (from_m, from_phase) = DAY_PHASES[next - 1];
    let (to_m, to_phase) = DAY_PHASES.get(next).copied().unwrap_or((DAY_M, 4.0));
    from_phase + (to_phase - from_phase) * (along_m - from_m) / (to_m - from_m)
}

fn changing_weather(seed: u64, distance_m: f64) -> Sky {
    let number = (distance_m / SPELL_M) as u64;
    let before = spell(seed, number.saturating_sub(1));
    let now = spell(seed, number);
    let share = (distance_m % SPELL_M / SPELL_BLEND_M).min(1.0);
    let blend = |from: f64, to: f64| from + (to - from) * share;
    Sky {
        overcast: blend(before.overcast, now.overcast),
        fog: blend(before.fog, now.fog),
        rain: blend(before.rain, now.rain),
        ..Sky::CLEAR
    }
}

/// Every other spell is clear, and so is the first. The seed says where in their round the others begin.
fn spell(seed: u64, number: u64) -> Sky {
    const ROUND: [Sky; 5] = [Sky::RAIN, Sky::CLOUDY, Sky::FOG, Sky::RAIN, Sky::FOG];
    if number.is_multiple_of(2) {
        return Sky::CLEAR;
    }
    ROUND[(seed.wrapping_add(number / 2) % ROUND.len() as u64) as usize]
}

impl fmt::Display for Conditions {
    /// Writes them as a player would say them, such as `night, rain`.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format!("{:?}, {:?}", self.light, self.weather).to_lowercase())
    }
}

impl FromStr for TimeOfDay {
    type Err = serde::de::value::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::deserialize(name.into_deserializer())
    }
}

impl FromStr for Weather {
    type Err = serde::de::value::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::deserialize(name.into_deserializer())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_drive_starts_on_a_clear_dawn_and_meets_night_rain_and_fog_with_no_jump() {
        let conditions = Conditions::new(TimeOfDay::Changing, Weather::Changing);
        for seed in [0, 1, 2, 3, 4, u64::MAX] {
            let skies: Vec<Sky> = (0..3000)
                .map(|step| conditions.sky(seed, 10.0 * f64::from(step)))
                .collect();
            assert_eq!(skies[0], Sky::default());
            assert!(skies.iter().any(|sky| sky.day_phase == 3.0));
            assert!(skies.iter().any(|sky| sky.rain == 1.0));
            assert!(skies.iter().any(|sky| sky.fog == 1.0));
            for pair in skies.windows(2) {
                assert!((pair[1].day_phase - pair[0].day_phase).rem_euclid(4.0) < 0.01);
                assert!((pair[1].grip_share() - pair[0].grip_share()).abs() < 0.005);
            }
        }
    }
}
