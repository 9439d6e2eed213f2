//! Races with no window, and the numbers that are kept of them.
//!
//! This crate joins `hairpin-race`, which needs the game engine, to the crates that must stay free of it.
//!
//! - [`drive_endless`] lets a simulated driver race an endless road. A [`Comparison`] does so for every rule and driver.
//! - [`race_in_full_physics`] and [`race_in_fast_physics`] let simulated drivers race on a circuit.
//! - [`MedalLaps`] are the clean laps that set a circuit's medals. A [`LapWatcher`] makes a ghost of each lap of a race.
//! - [`replay`] drives a recording's controls again.
//! - A [`StudyDrive`] turns one drive of a study into that study's data, and [`simulate_study_drive`] does the driving too.
//! - A [`Task`] is the work of one run of an experiment.
//!
//! Long work takes two closures: one hears of its progress, and the other says whether to stop.
//!
//! ```
//! use hairpin_adapt::Rule;
//! use hairpin_drive::Preset;
//! use hairpin_race::Setup;
//!
//! let setup = Setup::new(Rule::Flow, 7);
//! let run = hairpin_headless::drive_endless(&setup, &Preset::Casual.into(), 2, None, || {}, || false)?;
//! assert_eq!(run.expect("nothing stopped it").segments.len(), 2);
//! # Ok::<(), hairpin_headless::HeadlessError>(())
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod circuit;
mod comparison;
mod endless;
mod error;
mod laps;
mod medal_laps;
mod replay;
mod study_drive;
mod task;

pub use circuit::{CarResult, RaceResult, race_in_fast_physics, race_in_full_physics};
pub use comparison::{Comparison, ComparisonDesign};
pub use endless::{EndlessRun, SegmentResult, drive_endless};
pub use error::HeadlessError;
pub use laps::{FinishedLap, LapWatcher, best_recorded_lap};
pub use medal_laps::MedalLaps;
pub use replay::{Replay, ReplayedRun, replay};
pub use study_drive::{StudyDrive, simulate_study_drive};
pub use task::Task;
