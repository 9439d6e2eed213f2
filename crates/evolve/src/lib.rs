//! Searches for diverse circuits (Loiacono, Cardamone and Lanzi 2011). A [`Search`] knows nothing of roads, an
//! [`Evolution`] joins one to the polar genome and its fitness, and [`run`] keeps that in a folder. [`elites`]
//! maps the space of circuits instead, and [`personal`] makes a track for one driver.
//!
//! This crate is internal to the `hairpin` binary and is not published.

pub mod elites;
mod error;
mod evolution;
mod finds;
mod folder;
mod outcome;
pub mod personal;
mod polar;
mod run;
mod search;
mod settings;
mod stored;
pub mod taste;
mod trials;

pub use error::EvolveError;
pub use evolution::{Evolution, Generation};
pub use folder::HISTORY_FILE;
pub use folder::physics::physics_warning;
pub use outcome::{Outcome, Track};
pub use run::{run, stored_seed};
pub use search::{Cascade, Genetic, Member, Mutate, Ranking, Score, Search};
pub use settings::{Bounds, Goal, Settings};
pub use stored::{Finds, stored_finds};
pub use trials::{TRIAL_S, drive_all, mean_and_spread, trial_seed};
