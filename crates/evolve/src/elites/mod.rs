//! Maps the space of circuits with MAP-Elites (Piaggi 2025): the fittest circuit for each pair of descriptor values.

mod archive;
mod breeding;
mod circuit_archive;
mod map_elites;
mod objective;
mod outcome;
mod racing;
mod report;
mod run;
mod settings;
mod snapshot;

pub use archive::{Archive, Entry, Ranges};
pub use objective::Objective;
pub use outcome::{Outcome, Track};
pub use run::{FolderRun, run, stored};
pub use settings::{Boundaries, Settings};
pub use snapshot::{Elite, Snapshot};
