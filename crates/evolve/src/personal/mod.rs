//! Tracks made for one driver (Togelius, De Nardi and Lucas 2006). A [`PersonalSearch`] goes a generation at a time in
//! memory, and [`run`] keeps one in a folder.

mod design;
mod outcome;
mod report;
mod run;
mod search;
mod settings;

pub use design::random_ribbon;
pub use outcome::{Outcome, Track};
pub use run::{run, stored_seed};
pub use search::PersonalSearch;
pub use settings::{Settings, Shape, Target};

#[allow(deprecated)]
pub use crate::compat::Tailor;
