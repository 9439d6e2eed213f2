//! The controls that the player gives the car. Keys take the same path as those of the simulated keyboard drivers.

use bevy::input::keyboard::KeyboardInput;
use bevy::prelude::*;
use hairpin_drive::{Controls, Key, Keyboard};

use super::actions::{Actions, pad_value};
use super::pads::Pads;
use super::touch::TouchControls;
use crate::game::screen::Screen;
use crate::game::settings::{Action, Settings};

const DRIVING_KEYS: [(Action, Key); 4] = [
    (Action::Throttle, Key::Throttle),
    (Action::Brake, Key::Brake),
    (Action::Left, Key::Left),
    (Action::Right, Key::Right),
];

/// What the player is asking of the car. A frame may have no step, so short presses wait here for one.
#[derive(Resource, Default)]
pub struct PlayerControls {
    keyboard: Keyboard,
    /// What pads and fingers ask for.
    analogue: Controls,
    is_handbrake_held: bool,
    was_handbrake_pulled: bool,
    was_reset_pressed: bool,
    /// The handbrake shares its button with the menus' Accept, so after a menu it must be let go before it works.
    is_handbrake_locked: bool,
}

impl PlayerControls {
    /// The controls for the next step.
    pub fn step(&mut self) -> Controls {
        let keys = self.keyboard.step();
        let steer = if keys.steer == 0.0 {
            self.analogue.steer
        } else {
            keys.steer
        };
        let is_handbrake_on = std::mem::take(&mut self.was_handbrake_pulled) || self.is_handbrake_held;
        Controls::new(
            keys.throttle.max(self.analogue.throttle),
            keys.brake.max(self.analogue.brake),
            steer,
        )
        .with_handbrake(is_handbrake_on)
        .with_reset(std::mem::take(&mut self.was_reset_pressed))
    }
}

pub(super) fn read_controls(
    mut messages: MessageReader<KeyboardInput>,
    keys: Res<ButtonInput<KeyCode>>,
    pads: Res<Pads>,
    touch: Res<TouchControls>,
    actions: Res<Actions>,
    settings: Res<Settings>,
    screen: Res<State<Screen>>,
    mut controls: ResMut<PlayerControls>,
) {
    // The messages give the order of presses within a frame, and those that have already ended.
    for message in messages
        .read()
        .filter(|message| message.state.is_pressed() && !message.repeat)
    {
        let pressed = settings.bindings.action_of(message.key_code);
        if let Some((_, key)) = DRIVING_KEYS.into_iter().find(|(action, _)| Some(*action) == pressed) {
            controls.keyboard.set(key, false);
            controls.keyboard.set(key, true);
        }
    }
    for (action, key) in DRIVING_KEYS {
        controls
            .keyboard
            .set(key, keys.any_pressed(settings.bindings.keys_of(action)));
    }
    controls.keyboard.set_steering_speed(settings.key_steering_speed);

    let value = |action: Action| pad_value(action, &pads, &settings).max(touch.value(action));
    let steer = value(Action::Left) - value(Action::Right);
    controls.analogue = Controls::new(value(Action::Throttle), value(Action::Brake), steer);

    let is_racing = *screen == Screen::Race;
    let is_handbrake_down = actions.is_held(Action::Handbrake);
    controls.is_handbrake_locked = is_handbrake_down && (controls.is_handbrake_locked || !is_racing);
    controls.is_handbrake_held = is_handbrake_down && !controls.is_handbrake_locked;
    controls.was_handbrake_pulled |= controls.is_handbrake_held && actions.began(Action::Handbrake);
    controls.was_reset_pressed |= actions.began(Action::Reset);
    if !is_racing {
        // Whatever was pressed in a menu is used up here, and so never reaches the car.
        controls.step();
    }
}
