//! Adapts an endless road to its driver: outcomes go in, and the next segment comes out.
//!
//! A [`Designer`] makes one road under one [`Rule`], with the constants of a [`Tuning`]. Show it the [`Outcome`] of each
//! segment, and it revises its estimate of the driver's skill and answers with an [`Adjustment`]. A [`Level`] carries
//! what it has learnt to the next race.
//!
//! ```
//! use hairpin_adapt::{Designer, Outcome, Rule, Tuning};
//! use hairpin_track::TurnRoom;
//!
//! let grip_mps2 = 10.0;
//! let mut designer = Designer::new(Rule::Linear, &Tuning::default(), grip_mps2, 1);
//! let straight = designer.next_segment(TurnRoom::at_heading(0.0));
//!
//! // A straight that is driven with no hit narrows the road.
//! designer.observe(&Outcome::new(0, straight, 20.0));
//! assert!(designer.parameters().width_m < straight.width_m);
//! ```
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
pub use flow::{Estimate, Guess, Portrait};
pub use level::Level;
pub use outcome::{Outcome, WallHit};
pub use parameters::{Parameter, Parameters};
pub use rule::{Rule, UnknownRule};
pub use tuning::{
    AngleTuning, ContactTuning, FlowTuning, LengthTuning, NominalSpeedTuning, RescueTuning, SkillTuning,
    StreamingTuning, Tuning, TuningError, TurnTuning,
};
