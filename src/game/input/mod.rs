//! Keyboard, pads and fingers, turned into actions and menu presses once a frame, and into the car's controls once a step.

mod actions;
mod controls;
mod labels;
mod pads;
mod presses;
#[cfg(test)]
mod tests;
mod touch;

use bevy::input::InputSystems;
use bevy::prelude::*;

pub use actions::Actions;
pub use controls::PlayerControls;
pub use labels::{action_label, key_label, pad_label};
pub use pads::{PadLost, Pads};
pub use presses::{Nav, Press, Presses};
pub use touch::{TouchButton, TouchControls};

pub fn plugin(app: &mut App) {
    let read_devices = (
        pads::follow_pads,
        actions::note_driving_keys,
        presses::read_keys,
        presses::read_pads,
        touch::read_touches,
        actions::read_actions,
        controls::read_controls,
    );
    app.add_message::<PadLost>()
        .init_resource::<Pads>()
        .init_resource::<Presses>()
        .init_resource::<TouchControls>()
        .init_resource::<Actions>()
        .init_resource::<PlayerControls>()
        .add_systems(PreUpdate, read_devices.chain().in_set(ReadInput).after(InputSystems));
}

/// The systems in `PreUpdate` that read the devices.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct ReadInput;
