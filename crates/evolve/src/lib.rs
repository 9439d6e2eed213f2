//! Searches for circuits.
//!
//! There are four kinds:
//! - The crate's root evolves circuits with varied corners and speeds (Loiacono, Cardamone and Lanzi 2011).
//! - [`elites`] maps the space of circuits with MAP-Elites.
//! - [`personal`] makes a track for one driver.
//! - [`taste`] breeds the circuits that a person has rated.
//!
//! A search is built in layers. A [`Search`], such as [`Genetic`] or [`Cascade`], knows nothing of roads. An
//! [`Evolution`] joins one to the polar genome and its fitness, in memory. A [`FolderRun`] keeps that in a folder, from
//! which it can resume, and goes one step at a time. [`run`] loops over those steps.
//!
//! No search starts a thread of its own: each step works on the current rayon pool, and then returns.
//!
//! ```
//! use hairpin_evolve::{FolderRun, Goal, Settings};
//!
//! let mut settings = Settings::new(Goal::Curvature, 5, 7);
//! settings.generations = 10;
//! let folder = tempfile::tempdir()?;
//! let mut run = FolderRun::open(&settings, folder.path())?;
//! while !run.is_finished() {
//!     run.step()?;
//! }
//! let outcome = run.finish()?;
//! assert!(folder.path().join(&outcome.tracks[0].file).is_file());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod checkpoint;
mod compat;
pub mod elites;
mod error;
mod evolution;
mod finds;
mod folder;
mod outcome;
pub mod personal;
mod polar;
mod report;
mod run;
mod search;
mod settings;
mod snapshot;
pub mod taste;
mod trials;

#[allow(deprecated)]
pub use compat::mean_and_spread;
pub use error::EvolveError;
pub use evolution::{Evolution, Generation};
pub use folder::files::HISTORY_FILE;
pub use folder::physics::physics_warning;
pub use outcome::{Outcome, Track};
pub use run::{FolderRun, run, stored_finds, stored_seed};
pub use search::{Cascade, Genetic, Member, Mutate, Ranking, Score, Search};
pub use settings::{Bounds, Goal, Settings};
pub use snapshot::Finds;
pub use trials::{TRIAL_S, drive_all, trial_seed};
