//! Tracks made for one driver (Togelius, De Nardi and Lucas 2006). `docs/personal.md` describes the search.

mod design;
mod outcome;
mod report;
mod run;
mod settings;
mod tailor;

pub use design::random_ribbon;
pub use outcome::{Outcome, Track};
pub use run::{run, stored_seed};
pub use settings::{Settings, Shape, Target};
pub use tailor::Tailor;
