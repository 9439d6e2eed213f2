//! User studies: protocols, who drives what, records that are never lost, statistics and the report.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod analysis;
mod changes;
mod dry_run;
mod error;
mod import;
mod journal;
mod merge;
mod order;
mod outline;
mod protocol;
mod record;
mod report;
mod sitting;
mod study;
mod template;

pub use analysis::Analysis;
pub use dry_run::StandIn;
pub use error::StudyError;
pub use import::Imported;
pub use merge::{Clash, Merged};
pub use outline::Outline;
pub use protocol::{Condition, Course, Entrant, Kind, NEITHER, Protocol, Question, When, Words};
pub use record::{Finish, Origin, Rig, Segment, Slot, Value};
pub use report::Dialect;
pub use sitting::{Feat, Recalled, Sitting, Step};
pub use study::Study;
pub use template::template_names;
