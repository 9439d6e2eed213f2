//! The menus: a module for each [`Screen`](super::screen::Screen). `page` has what they all draw with, and `records`
//! the main menu's card of best results.
//!
//! CONTRIBUTING.md has the steps for adding a screen.

#[cfg(target_family = "wasm")]
mod browser_rows;
mod circuit_results;
mod circuits;
mod kiosk;
mod page;
mod pause;
mod personal;
mod players;
mod racing;
mod records;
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
pub use workshop::Workshop;

/// All the work that a browser's worker can be sent.
#[cfg(target_family = "wasm")]
pub const PORTABLE_WORK: [BeginWork; 4] = [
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
    .add_plugins((personal::plugin, workshop::plugin));
    if !IS_BROWSER {
        app.add_plugins(kiosk::plugin);
    }
}
