//! What the game tells the synthesiser.

const TOP_RPM: f32 = 9000.0;
const TOP_SPEED_MPS: f32 = 100.0;

/// The state that lasting sounds follow. The default is silent.
///
/// A value out of range is clamped, and NaN counts as zero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scene {
    /// The engine's revs; it fades out below idle.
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
    /// The level of all the car's sounds, 0 to 1. Musical cues ignore it.
    pub presence: f32,
    /// The slider for the engine and its gear changes, 0 to 1.
    pub engine_volume: f32,
    /// The slider for all but the engine, 0 to 1.
    pub effects_volume: f32,
    /// The slider for everything, 0 to 1.
    pub master_volume: f32,
}

impl Scene {
    pub(crate) fn in_range(self) -> Self {
        Self {
            rpm: up_to(TOP_RPM, self.rpm),
            load: up_to(1.0, self.load),
            speed_mps: up_to(TOP_SPEED_MPS, self.speed_mps.abs()),
            skid: up_to(1.0, self.skid),
            scrape: up_to(1.0, self.scrape),
            kerb: up_to(1.0, self.kerb),
            presence: up_to(1.0, self.presence),
            engine_volume: up_to(1.0, self.engine_volume),
            effects_volume: up_to(1.0, self.effects_volume),
            master_volume: up_to(1.0, self.master_volume),
        }
    }
}

/// Clamps between zero and `top`; NaN gives zero.
pub(crate) fn up_to(top: f32, value: f32) -> f32 {
    if value > 0.0 { value.min(top) } else { 0.0 }
}

/// A sound that plays once.
#[derive(Clone, Copy, Debug, PartialEq)]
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
