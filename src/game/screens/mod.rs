//! The menus: one module for each [`Screen`](super::screen::Screen).
//!
//! To add one, give `Screen` a variant, write a module like `pause`, and list its plugin here.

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

pub use circuits::CircuitList;
pub use kiosk::Kiosk;
pub use workshop::Workshop;

pub fn plugin(app: &mut App) {
    app.add_plugins((
        page::plugin,
        title::plugin,
        circuits::plugin,
        personal::plugin,
        players::plugin,
        typing::plugin,
        road_and_car::plugin,
        settings::plugin,
        racing::plugin,
        pause::plugin,
        results::plugin,
        circuit_results::plugin,
        kiosk::plugin,
        workshop::plugin,
    ));
}
