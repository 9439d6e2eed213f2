//! User studies: protocols, who drives what, records that are never lost, statistics and the report.
//!
//! A [`Study`] is a folder. Its `study.toml` is the [`Protocol`], which lists the [`Condition`]s to drive and the
//! [`Question`]s to ask. Each participant has one file of their own, to which lines are only ever added.
//!
//! - **Collecting.** [`Study::begin`] gives a [`Sitting`], which says which [`StudyPage`] is due and stores each result.
//!   [`Study::import`] takes answers from paper, and [`Study::merge`] takes participants from other machines.
//!   A [`Reception`] gives sittings to many browsers at once.
//! - **Rehearsing.** [`Study::simulate`] takes a simulated participant through the protocol.
//! - **Reporting.** [`Study::report`] computes the [`Analysis`], and writes a page and CSV tables.
//!
//! This crate drives no car. `hairpin-headless` turns a [`Slot`] into a race, and the race into [`Feat`]s.
//!
//! ```
//! use hairpin_study::{Dialect, Study};
//!
//! let folder = tempfile::tempdir()?;
//! let study = Study::create(folder.path(), "adaptive")?;
//! let answers = folder.path().join("paper.csv");
//! std::fs::write(&answers, "participant,condition,question,value\nP1,linear,fun,4\n")?;
//! study.import(&answers)?;
//! assert_eq!(study.report(Dialect::Plain)?.participants, 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod analysis;
mod appender;
mod changes;
mod compat;
mod dry_run;
mod error;
mod exclusion;
mod ids;
mod import;
mod journal;
mod lock;
mod merge;
mod order;
mod outline;
mod power;
mod protocol;
mod reception;
mod record;
mod recordings;
mod report;
mod sitting;
mod study;
mod template;
mod text;
mod value;
mod withdraw;

pub use analysis::Analysis;
#[doc(hidden)]
#[allow(deprecated)]
pub use compat::{Kind, Step, template_names};
pub use dry_run::StandIn;
pub use error::StudyError;
pub use import::{ImportOptions, Imported, MatchedColumn};
pub use merge::{Clash, Doubt, MergeOptions, Merged};
pub use outline::Outline;
pub use power::{Power, PowerQuery};
pub use protocol::{
    AnswerType, Condition, Course, Design, DriveOrder, DriveRoad, Entrant, Extras, MAX_BUTTON_POINTS, NEITHER,
    OPTION_SEPARATOR, Online, OnlineWords, Points, Protocol, Question, QuestionPage, StudyPage, TextPage, When, Words,
};
pub use reception::{Admission, Attendee, Reception, Standing};
pub use record::{Browser, Finish, Origin, Rig, Segment, Slot};
pub use report::Dialect;
pub use sitting::{DriveReport, Feat, PageReport, Recalled, Reply, Sitting, TurnError};
pub use study::{Study, Unfinished};
pub use value::Value;
