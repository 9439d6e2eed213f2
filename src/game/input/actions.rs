//! How far each action is pressed, whatever the device.

use std::collections::BTreeMap;

use bevy::input::keyboard::KeyboardInput;
use bevy::prelude::*;

use super::pads::Pads;
use super::touch::TouchControls;
use crate::game::settings::{Action, Settings};

/// How far each action is pressed in this frame, from 0 to 1, on any device.
#[derive(Resource, Default)]
pub struct Actions {
    now: BTreeMap<Action, f32>,
    before: BTreeMap<Action, f32>,
}

impl Actions {
    pub fn value(&self, action: Action) -> f32 {
        self.now.get(&action).copied().unwrap_or(0.0)
    }

    pub fn is_held(&self, action: Action) -> bool {
        self.value(action) > 0.5
    }

    /// Whether the action is held now and was not in the frame before.
    pub fn began(&self, action: Action) -> bool {
        self.is_held(action) && self.before.get(&action).is_none_or(|value| *value <= 0.5)
    }
}

pub(super) fn note_driving_keys(
    mut messages: MessageReader<KeyboardInput>,
    settings: Res<Settings>,
    mut pads: ResMut<Pads>,
) {
    for message in messages
        .read()
        .filter(|message| message.state.is_pressed() && !message.repeat)
    {
        let action = settings.bindings.action_of(message.key_code);
        if matches!(
            action,
            Some(Action::Throttle | Action::Brake | Action::Left | Action::Right)
        ) {
            pads.note_driving_key();
        }
    }
}

/// How far the pads press an action, after the dead zone and the steering's rotation and response.
pub(super) fn pad_value(action: Action, pads: &Pads, settings: &Settings) -> f32 {
    let Some(input) = settings.bindings.pad.get(&action) else {
        return 0.0;
    };
    let is_steering = matches!(action, Action::Left | Action::Right);
    let mut travel = pads.travel(*input, is_steering);
    if is_steering {
        travel = (travel / settings.wheel_rotation).min(1.0);
    }
    let value = (travel - settings.dead_zone).max(0.0) / (1.0 - settings.dead_zone);
    if is_steering {
        value.powf(settings.steering_response)
    } else {
        value
    }
}

pub(super) fn read_actions(
    keys: Res<ButtonInput<KeyCode>>,
    pads: Res<Pads>,
    touch: Res<TouchControls>,
    settings: Res<Settings>,
    mut actions: ResMut<Actions>,
) {
    actions.before = std::mem::take(&mut actions.now);
    for (action, _) in Action::NAMES {
        // A tap that is shorter than a frame still counts.
        let is_key_down = settings
            .bindings
            .keys_of(action)
            .any(|key| keys.pressed(key) || keys.just_pressed(key));
        let value = if is_key_down {
            1.0
        } else {
            pad_value(action, &pads, &settings).max(touch.value(action))
        };
        actions.now.insert(action, value);
    }
}
