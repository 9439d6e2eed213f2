//! The ways in which a race can end, and the clock of the endless race.

/// What ends a race.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// The race ends after this many segments.
    Sprint(u32),
    /// The race ends when a clock runs out, which checkpoints add to.
    Endless,
    /// The race never ends.
    Cruise,
    /// The race ends after the laps of a circuit, which the race itself counts.
    Circuit,
}

impl Mode {
    /// The sprint that records are kept for.
    pub const SPRINT: Mode = Mode::Sprint(50);

    /// The mode's title, for menus.
    pub fn name(self) -> &'static str {
        match self {
            Mode::Sprint(_) => "Sprint",
            Mode::Endless => "Endless",
            Mode::Cruise => "Cruise",
            Mode::Circuit => "Circuit",
        }
    }

    /// Where checkpoint `number`, counted from one, stands along the road.
    pub fn checkpoint_m(self, number: u32) -> Option<f64> {
        match self {
            Mode::Endless => Some(CHECKPOINT_GAP_M * f64::from(number)),
            _ => None,
        }
    }
}

const CHECKPOINT_GAP_M: f64 = 600.0;
pub(crate) const STARTING_CLOCK_S: f64 = 45.0;
/// Time cannot be hoarded beyond this.
pub(crate) const FULL_CLOCK_S: f64 = 75.0;

/// The time that a checkpoint adds. Each adds less than the last, so every race ends.
pub(crate) fn checkpoint_bonus_s(number: u32) -> f64 {
    CHECKPOINT_GAP_M / (17.0 + 1.3 * f64::from(number))
}
