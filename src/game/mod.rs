//! The window: Bevy plugins that step a [`hairpin_race::Race`], draw it, and put menus round it.
//!
//! A module uses only those in the rows below it.
//!
//! | modules | job |
//! |---|---|
//! | `app`, `launch` | build the app from what the command line asked for |
//! | `screens`, `hud`, `dev_tools` | the menus, and what is drawn over a race |
//! | `scenery`, `ui`, `audio`, `rumble`, `screenshot`, `benchmark`, `first_quality` | show, sound and measure the race |
//! | `camera` | follows the car between two steps |
//! | `race` | the race in progress, and what it leaves in the player's files |
//! | `input` | keys and pads, as actions, menu presses and the car's controls |
//! | `settings` | the player's settings |
//! | `platform` | all that depends on the machine: storage, files, background work, clock, devices |
//! | `schedule`, `screen`, `notices`, `readiness`, `summary` | the order of systems, and small shared types |

mod app;
mod audio;
mod benchmark;
mod camera;
#[cfg(feature = "dev")]
mod dev_tools;
mod first_quality;
mod hud;
mod input;
mod launch;
mod notices;
mod platform;
mod race;
mod readiness;
mod rumble;
mod scenery;
mod schedule;
mod screen;
mod screens;
mod screenshot;
mod settings;
mod summary;
#[cfg(test)]
mod tests;
mod ui;

pub use app::run;
pub use benchmark::Benchmark;
pub use launch::{FirstRace, Launch, Measurement, Start};
pub use race::{CircuitFile, CircuitRace, RaceDefaults};
pub use screens::{Kiosk, Workshop};
pub use screenshot::ScreenshotRequest;
pub use summary::Summary;
