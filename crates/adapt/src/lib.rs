//! Adapts an endless road to its driver: outcomes go in, and the next segment comes out.
//!
//! The rules are those of Bird, Feltwell and Cielniak 2012; `docs/adaptation.md` describes them.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod adjustment;
mod bird;
mod designer;
mod draw;
mod level;
mod outcome;
mod parameters;
mod rule;
mod tuning;

pub use adjustment::{Adjustment, Change, Reason};
pub use designer::Designer;
pub use level::Level;
pub use outcome::{Outcome, WallHit};
pub use parameters::{Parameter, Parameters};
pub use rule::{Rule, UnknownRule};
pub use tuning::{
    AngleTuning, ContactTuning, LengthTuning, NominalSpeedTuning, RescueTuning, SkillTuning, StreamingTuning, Tuning,
    TuningError, TurnTuning,
};
