//! Experiments: grids of settings, each run with several seeds, and the page that merges their results.
//!
//! A [`Plan`] is read from TOML and lists its [`Run`]s. A [`Shard`] picks one machine's share of them, and a [`Job`]
//! writes the scripts that spread the shards over a Slurm cluster. Doing a run is left to the caller, who stores the
//! [`Measured`] numbers in the experiment's [`Folder`]. [`Folder::merge`] then writes the page and the sheets.
//! A [`Schedule`] finds the unfinished runs, shares them among threads, and stores what the caller measures.
//!
//! ```
//! use hairpin_experiment::{Folder, Measured, Plan};
//!
//! let scratch = tempfile::tempdir()?;
//! let plan_path = scratch.path().join("plan.toml");
//! std::fs::write(&plan_path, "seeds = 3\n[[grid]]\ncommand = 'evolve ga'\npoints = [5, 10]")?;
//! let plan = Plan::open(&plan_path)?;
//! let folder = Folder::claim(&scratch.path().join("out"))?;
//! for run in plan.runs() {
//!     folder.keep(&run, Measured::new([("fitness", run.seed as f64)]))?;
//! }
//! let merged = folder.merge(&plan)?;
//! assert_eq!(merged.grids[0].settings[1].measures["fitness"].mean, Some(2.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod bundled;
mod error;
mod folder;
mod measured;
mod merge;
mod page;
mod plan;
mod read;
mod schedule;
mod sheets;
mod slurm;
mod summary;

pub use bundled::bundled_names;
pub use error::ExperimentError;
pub use folder::Folder;
pub use measured::{Curves, Measured};
pub use plan::{Plan, Run, Setting, Shard, Value};
pub use schedule::{Schedule, Tally};
pub use slurm::Job;
pub use summary::{Merged, Row, Table};
