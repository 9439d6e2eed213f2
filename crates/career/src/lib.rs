//! What a player races for: the modes, the score, and the profiles that keep their records and level.
//!
//! During a race in some [`Mode`], a [`Tally`] keeps the score and the clock, and gives out [`Award`]s. Afterwards the
//! tally is entered in the player's [`Profile`], one of the stored [`Profiles`]. A [`Logbook`] keeps laps of a circuit.
//! A quick lap earns a [`Medal`], and goes to a friend as a [`SharedLap`].
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod ghost;
mod logbook;
mod medals;
mod mode;
mod points;
mod profiles;
mod progress;
mod rate;
mod rival;
mod shared_lap;
mod tally;

pub use ghost::{Ghost, GhostRecorder};
pub use logbook::{Logbook, Moment};
pub use medals::{Medal, Medals};
pub use mode::Mode;
pub use profiles::{Profile, Profiles, Record};
pub use progress::{DailyResult, Lesson, PastRace};
pub use rival::style_at_skill;
pub use shared_lap::{CodeError, SharedLap};
pub use tally::{Award, Tally};
