//! A race in full physics, as Bevy plugins that need no renderer.
//!
//! Data flows one way in each step: controls, car, segment outcome, rule, next segment, colliders.
//! Each [`Race`] owns its ECS world, so the window and the command line run the very same game.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod car;
mod colliders;
mod contacts;
mod event;
mod heat;
mod impacts;
mod judging;
mod overtakes;
mod physics;
mod race;
mod recording;
mod rescue;
mod rivals;
mod schedule;
mod setup;
mod streaming;
mod timing;

pub use car::Car;
pub use event::{Event, Finished, Rescue};
pub use heat::Heat;
pub use race::{Census, Race};
pub use recording::{Entry, Recorder, Recording, Step, read_recording, read_traces};
pub use setup::Setup;
pub use streaming::MOST_LIVE_SEGMENTS;
pub use timing::{SECTORS, Timing};
