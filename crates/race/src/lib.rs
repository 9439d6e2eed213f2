//! A race in full physics, as Bevy plugins that need no renderer.
//!
//! Data flows one way in each step: controls, car, segment outcome, skill estimate, next segment, colliders.
//! `schedule.rs` lists these stages, and each has a small plugin. The [`Skill`] is estimated in `skill.rs`.
//!
//! Each [`Race`] owns its ECS world, so the window and the command line run the very same game.
//!
//! A race starts from a [`Setup`] on an endless road, or from a [`Heat`] on a circuit. A [`Recorder`] records it,
//! and a [`Film`] keeps it for watching.
//!
//! ```
//! use hairpin_adapt::Rule;
//! use hairpin_drive::{Driver, Preset};
//! use hairpin_race::{Race, Setup};
//!
//! let setup = Setup::new(Rule::Flow, 1);
//! let mut race = Race::endless(&setup);
//! let mut driver = Driver::new(Preset::Expert, setup.car, setup.seed);
//! while race.outcome().index < 2 {
//!     race.step_driven_by(&mut driver);
//! }
//! assert!(race.skill().estimate.is_some());
//! assert_eq!(race.skill().value, race.designer().skill());
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod car;
mod colliders;
mod compat;
mod contacts;
mod event;
mod film;
mod heat;
mod impacts;
mod judging;
mod origin;
mod overtakes;
mod physics;
mod race;
mod recording;
mod rescue;
mod resources;
mod rewind;
mod rivals;
mod road_rival;
mod schedule;
mod setup;
mod skill;
mod streaming;
mod timing;
mod weather;

pub use car::Car;
#[allow(deprecated)]
pub use compat::MOST_LIVE_SEGMENTS;
pub use event::{Event, Finished, Rescue};
pub use film::{Film, FilmMaker};
pub use heat::Heat;
pub use race::{Census, Race};
pub use recording::{Entry, Recorder, Recording, Step, read_recording, read_traces};
pub use road_rival::RIVAL_SIGHT_M;
pub use setup::Setup;
pub use skill::Skill;
pub use streaming::MAX_LIVE_SEGMENTS;
pub use timing::{SECTORS, Timing};
