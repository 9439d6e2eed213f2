//! The race that the window shows, stepped at the fixed rate.
//!
//! There is always exactly one, even behind the menu. A [`RaceRequest`] replaces the [`RacePlan`] and the
//! [`CurrentRace`], and then the `BeginRace` schedule lets every other resource start afresh. Each resource is written
//! by the file that defines it, and read anywhere.

mod circuit_race;
mod current;
mod driving;
mod laps;
mod log;
mod medal_book;
mod phase;
mod plan;
mod playback;
mod players;
mod racing_line;
mod recording;
mod reload;
mod requests;
mod rewind;
mod score;

use bevy::prelude::*;

use super::schedule::Step;
pub use circuit_race::{CircuitFile, CircuitRace, Forecast, RacePurpose};
pub use current::{CurrentRace, Surroundings};
pub use laps::{LapTracker, SPEED_SAMPLE_M, Target};
pub use log::RaceLog;
#[cfg(target_family = "wasm")]
pub use medal_book::DriveMedalLaps;
pub use medal_book::MedalBook;
pub use phase::{COUNTDOWN_S, FreezeAt, RacePhase, Standing, is_frozen, is_running};
pub use plan::{RaceDefaults, RacePlan};
pub use playback::Playback;
pub use players::{Players, ProfileUpdate};
pub use racing_line::RacingLine;
pub use recording::Recording;
pub use requests::RaceRequest;
pub use score::{LOW_CLOCK_S, Score};

pub fn plugin(app: &mut App) {
    // A screenshot can freeze the race within a step, so the second half asks again.
    app.configure_sets(
        FixedUpdate,
        (Step::Drive, Step::Play, Step::Record, Step::Score, Step::Clock).run_if(is_running),
    )
    .configure_sets(
        FixedUpdate,
        (Step::Drive, Step::Clock, Step::Plan).run_if(not(resource_exists::<Playback>)),
    )
    .configure_sets(FixedUpdate, (Step::Record, Step::Score).run_if(phase::is_counted))
    .configure_sets(FixedUpdate, (Step::Plan, Step::Follow).run_if(is_running))
    .add_plugins((requests::plugin, driving::plugin, phase::plugin, racing_line::plugin))
    .add_plugins((
        score::plugin,
        log::plugin,
        laps::plugin,
        rewind::plugin,
        playback::plugin,
    ))
    .add_plugins((recording::plugin, players::plugin, reload::plugin));
}
