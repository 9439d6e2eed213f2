//! Searches for diverse circuits (Loiacono, Cardamone and Lanzi 2011). A [`Search`] knows nothing of roads, an
//! [`Evolution`] joins one to the polar genome and its fitness, and [`run`] keeps that in a folder. [`elites`]
//! maps the space of circuits instead.
//!
//! This crate is internal to the `hairpin` binary and is not published.

pub mod elites;
mod error;
mod evolution;
mod finds;
mod folder;
mod outcome;
mod polar;
mod run;
mod search;
mod settings;
mod stored;
pub mod taste;

pub use error::EvolveError;
pub use evolution::{Evolution, Generation};
pub use outcome::{Outcome, Track};
pub use run::{run, stored_seed};
pub use search::{Genetic, Member, Ranking, Score, Search};
pub use settings::{Bounds, Goal, Settings};
pub use stored::{Finds, stored_finds};
