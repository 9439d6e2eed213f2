//! What the game tells the synthesiser.

use serde::{Deserialize, Serialize};

const MAX_RPM: f32 = 9000.0;
const MAX_SPEED_MPS: f32 = 100.0;

/// The state that lasting sounds follow. The default is silent.
///
/// A value out of range is clamped, and NaN counts as zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Scene {
    /// The engine's revolutions per minute. Below idle, the engine fades out.
    pub rpm: f32,
    /// How hard the engine works, 0 to 1.
    pub load: f32,
    /// The car's speed; the sign is ignored.
    pub speed_mps: f32,
    /// How much the tyres slide, 0 to 1.
    pub skid: f32,
    /// How hard the car rubs along a wall, 0 to 1.
    pub scrape: f32,
    /// How much the wheels are on a kerb, 0 to 1.
    pub kerb: f32,
    /// How hard it rains on the car, 0 to 1.
    pub rain: f32,
    /// The level of all the car's sounds, 0 to 1. Musical cues ignore it.
    pub presence: f32,
    /// The volume of the engine and its gear changes, 0 to 1.
    pub engine_volume: f32,
    /// The volume of everything but the engine and the music, 0 to 1.
    pub effects_volume: f32,
    /// The volume of everything, 0 to 1.
    pub master_volume: f32,
    /// The volume of the music, 0 to 1.
    pub music_volume: f32,
    /// How fast the race goes, 0 to 1. It sets the music's tempo, and brings in the bass and the cymbals.
    pub pace: f32,
    /// How well the race goes, 0 to 1. It brings in the tune and the drums.
    pub streak: f32,
    /// What the music is composed from. A change takes effect at the next section.
    pub music_seed: u32,
}

impl Scene {
    pub(crate) fn in_range(self) -> Self {
        Self {
            rpm: clamp_to(MAX_RPM, self.rpm),
            load: clamp_to(1.0, self.load),
            speed_mps: clamp_to(MAX_SPEED_MPS, self.speed_mps.abs()),
            skid: clamp_to(1.0, self.skid),
            scrape: clamp_to(1.0, self.scrape),
            kerb: clamp_to(1.0, self.kerb),
            presence: clamp_to(1.0, self.presence),
            engine_volume: clamp_to(1.0, self.engine_volume),
            effects_volume: clamp_to(1.0, self.effects_volume),
            master_volume: clamp_to(1.0, self.master_volume),
            rain: clamp_to(1.0, self.rain),
            music_volume: clamp_to(1.0, self.music_volume),
            pace: clamp_to(1.0, self.pace),
            streak: clamp_to(1.0, self.streak),
            music_seed: self.music_seed,
        }
    }
}

/// Clamps a value between zero and `max`. NaN gives zero.
pub(crate) fn clamp_to(max: f32, value: f32) -> f32 {
    if value > 0.0 { value.min(max) } else { 0.0 }
}

/// A sound that plays once.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Cue {
    /// The car hits something.
    Impact {
        /// The speed towards the obstacle; the loudest crash is at 25 m/s.
        closing_mps: f32,
    },
    /// A gear change.
    Shift {
        /// Whether the new gear is higher.
        is_up: bool,
    },
    /// One beat of the countdown.
    Count,
    /// The race starts.
    Go,
    /// A checkpoint is passed.
    Checkpoint,
    /// The clock is running out.
    TimeLow,
    /// Points are won.
    Bonus,
    /// The race ends.
    Finish,
    /// The car is put back on the road.
    Rescue,
    /// A menu's focus moves.
    MenuMove,
    /// A menu's item is chosen.
    MenuChoose,
}
