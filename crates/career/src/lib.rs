//! What a player races for: the modes, the score, and the profiles that keep their records and level.
//!
//! During a race in some [`Mode`], a [`Tally`] keeps the score and the clock, and gives out [`Award`]s. Afterwards the
//! tally is entered in the player's [`Profile`], one of the stored [`Profiles`]. A [`Logbook`] keeps laps of a circuit.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod ghost;
mod logbook;
mod mode;
mod points;
mod profiles;
mod rate;
mod tally;

pub use ghost::GhostRecorder;
pub use logbook::{Logbook, Moment};
pub use mode::Mode;
pub use profiles::{Profile, Profiles, Record};
pub use tally::{Award, Tally};
