//! The menus: a module for each [`Screen`](super::screen::Screen). `page` has what they all draw with, `records` and
//! `progress` the cards of a player's results, and `challenge` and `recordings` open what a player brings.
//!
//! CONTRIBUTING.md has the steps for adding a screen.

#[cfg(target_family = "wasm")]
mod browser_rows;
mod challenge;
mod circuit_results;
mod circuits;
mod daily;
mod kiosk;
mod page;
mod pause;
mod personal;
mod players;
mod progress;
mod racing;
mod recordings;
mod records;
mod replay;
mod results;
mod road_and_car;
mod settings;
mod title;
mod typing;
mod workshop;

use bevy::prelude::*;

use super::platform::IS_BROWSER;
#[cfg(target_family = "wasm")]
use super::platform::browser::worker::{BeginWork, begin};
pub use circuits::CircuitList;
pub use kiosk::Kiosk;
#[cfg(target_family = "wasm")]
pub use kiosk::OnlineDrive;
pub use recordings::RecordingViewer;
pub use workshop::Workshop;

/// All the work that a browser's worker can be sent.
#[cfg(target_family = "wasm")]
pub const PORTABLE_WORK: [BeginWork; 5] = [
    begin::<super::race::DriveMedalLaps>,
    begin::<circuits::ReadCircuit>,
    begin::<personal::ModelPlayer>,
    begin::<personal::EvolveTrack>,
    begin::<workshop::RunSearch>,
];

pub fn plugin(app: &mut App) {
    app.add_plugins((
        page::plugin,
        title::plugin,
        circuits::plugin,
        players::plugin,
        typing::plugin,
        road_and_car::plugin,
        settings::plugin,
    ))
    .add_plugins((racing::plugin, pause::plugin, results::plugin, circuit_results::plugin))
    .add_plugins((daily::plugin, challenge::plugin, replay::plugin, recordings::plugin))
    .add_plugins((personal::plugin, workshop::plugin));
    if !IS_BROWSER {
        app.add_plugins(kiosk::plugin);
    }
}
