//! The window: Bevy plugins that step a [`hairpin_race::Race`], draw it, and put menus round it.
//!
//! A module uses only those in the rows below it.
//!
//! | modules | job |
//! |---|---|
//! | `entry` | opens the window on a desktop, or the canvas in a browser |
//! | `app`, `launch`, `link` | build the app from what the command line or a link asked for |
//! | `screens`, `hud`, `dev_tools` | the menus, and what is drawn over a race |
//! | `scenery`, `ui`, `audio`, `rumble` | show and sound the race |
//! | `screenshot`, `benchmark`, `first_quality`, `resolution` | measure it, and fit its detail to the machine |
//! | `transfer` | the player's files, exported as an archive and imported |
//! | `camera` | follows the car between two steps |
//! | `race` | the race in progress, and what it leaves in the player's files |
//! | `input` | keys, pads and fingers, as actions, menu presses and the car's controls |
//! | `settings` | the player's settings |
//! | `platform` | all that depends on the machine: storage, files, background work, clock, devices |
//! | `schedule`, `screen`, `notices`, `readiness`, `summary` | the order of systems, and small shared types |

mod app;
mod audio;
#[cfg(not(target_family = "wasm"))]
mod benchmark;
mod camera;
#[cfg(feature = "dev")]
mod dev_tools;
mod entry;
mod first_quality;
mod hud;
mod input;
mod launch;
#[cfg(any(target_family = "wasm", test))]
mod link;
mod notices;
mod platform;
mod race;
mod readiness;
#[cfg(any(target_family = "wasm", test))]
mod resolution;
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
mod transfer;
mod ui;

#[cfg(not(target_family = "wasm"))]
pub use benchmark::Benchmark;
#[cfg(not(target_family = "wasm"))]
pub use entry::desktop::run;
pub use launch::{FirstRace, Launch, Measurement, Start};
#[cfg(target_family = "wasm")]
pub use platform::browser::report_panics;
pub use race::{CircuitFile, CircuitRace, RaceDefaults};
pub use screens::{Kiosk, Workshop};
pub use screenshot::ScreenshotRequest;
pub use summary::Summary;
