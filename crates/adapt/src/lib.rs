//! Adapts an endless road to its driver: outcomes go in, and the next segment comes out.
//!
//! `docs/adaptation.md` describes the rules of Bird, Feltwell and Cielniak 2012, and `docs/flow.md` our own.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod adjustment;
mod bird;
mod braking;
mod challenge;
mod designer;
mod draw;
mod flow;
mod level;
mod outcome;
mod parameters;
mod rule;
mod tuning;

pub use adjustment::{Adjustment, Change, Reason};
pub use challenge::Challenge;
pub use designer::Designer;
pub use flow::{Estimate, Guess};
pub use level::Level;
pub use outcome::{Outcome, WallHit};
pub use parameters::{Parameter, Parameters};
pub use rule::{Rule, UnknownRule};
pub use tuning::{
    AngleTuning, ContactTuning, FlowTuning, LengthTuning, NominalSpeedTuning, RescueTuning, SkillTuning,
    StreamingTuning, Tuning, TuningError, TurnTuning,
};
