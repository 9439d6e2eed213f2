//! Keyboard and gamepad, read once a frame and held for the fixed steps.

mod bindings;
mod labels;
mod presses;

use std::collections::BTreeMap;

use bevy::input::InputSystems;
use bevy::prelude::*;
use hairpin_drive::Controls;

use super::settings::Preferences;
pub use bindings::{Action, Bindings, PadInput};
pub use labels::{key_label, pad_label};
pub use presses::{Nav, Press, Presses};

pub fn plugin(app: &mut App) {
    app.add_plugins(presses::plugin)
        .init_resource::<Actions>()
        .init_resource::<Wheel>()
        .add_systems(PreUpdate, (read_actions, turn_wheel).chain().after(InputSystems));
}

/// How far each action is pressed, from 0 to 1.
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

    pub fn began(&self, action: Action) -> bool {
        self.is_held(action) && self.before.get(&action).is_none_or(|value| *value <= 0.5)
    }
}

/// The player's controls. A frame may have no fixed step, so a reset waits here for one.
#[derive(Resource, Default)]
pub struct Wheel(Controls);

impl Wheel {
    pub fn take(&mut self) -> Controls {
        let controls = self.0;
        self.0.reset = false;
        controls
    }
}

fn read_actions(
    keys: Res<ButtonInput<KeyCode>>,
    pads: Query<&Gamepad>,
    preferences: Res<Preferences>,
    mut actions: ResMut<Actions>,
) {
    let (bindings, dead_zone) = (&preferences.bindings, preferences.dead_zone);
    let value = |(action, _): (Action, &str)| {
        // A tap that is shorter than a frame still counts.
        let key = bindings
            .keys
            .get(&action)
            .into_iter()
            .flatten()
            .any(|code| keys.pressed(*code) || keys.just_pressed(*code));
        let raw = pads.iter().filter_map(|pad| Some(bindings.pad.get(&action)?.value(pad))).fold(0.0, f32::max);
        let response = if matches!(action, Action::Left | Action::Right) { preferences.steering_response } else { 1.0 };
        (action, f32::from(key).max(((raw - dead_zone).max(0.0) / (1.0 - dead_zone)).powf(response)))
    };
    let now = Action::NAMES.map(value).into();
    actions.before = std::mem::replace(&mut actions.now, now);
}

fn turn_wheel(actions: Res<Actions>, mut wheel: ResMut<Wheel>) {
    let steer = actions.value(Action::Left) - actions.value(Action::Right);
    wheel.0 = Controls::new(actions.value(Action::Throttle), actions.value(Action::Brake), steer)
        .with_handbrake(actions.is_held(Action::Handbrake))
        .with_reset(wheel.0.reset || actions.began(Action::Reset));
}

#[cfg(test)]
mod tests;
