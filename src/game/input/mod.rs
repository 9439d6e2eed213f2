//! Keyboard and gamepad, read once a frame and held for the fixed steps.

mod bindings;

use std::collections::BTreeMap;

use bevy::input::InputSystems;
use bevy::prelude::*;
use hairpin_drive::Controls;

pub use bindings::{Action, Bindings};

const DEAD_ZONE: f32 = 0.1;

pub fn plugin(app: &mut App) {
    app.init_resource::<Bindings>()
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
    fn value(&self, action: Action) -> f32 {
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
    bindings: Res<Bindings>,
    mut actions: ResMut<Actions>,
) {
    let value = |action: &Action, codes: &[KeyCode]| {
        // A tap that is shorter than a frame still counts.
        let key = codes.iter().any(|code| keys.pressed(*code) || keys.just_pressed(*code));
        let raw = pads.iter().filter_map(|pad| Some(bindings.pad.get(action)?.value(pad))).fold(0.0, f32::max);
        f32::from(key).max((raw - DEAD_ZONE) / (1.0 - DEAD_ZONE))
    };
    let now = bindings.keys.iter().map(|(action, codes)| (*action, value(action, codes))).collect();
    actions.before = std::mem::replace(&mut actions.now, now);
}

fn turn_wheel(actions: Res<Actions>, mut wheel: ResMut<Wheel>) {
    let steer = actions.value(Action::Left) - actions.value(Action::Right);
    wheel.0 = Controls::new(actions.value(Action::Throttle), actions.value(Action::Brake), steer)
        .with_handbrake(actions.is_held(Action::Handbrake))
        .with_reset(wheel.0.reset || actions.began(Action::Reset));
}

#[cfg(test)]
mod tests {
    use bevy::input::InputPlugin;
    use bevy::input::gamepad::*;

    use super::*;

    #[test]
    fn a_gamepad_gives_analogue_pedals_and_steering_and_a_reset_once() {
        let mut app = App::new();
        app.add_plugins((InputPlugin, plugin));
        let pad = app.world_mut().spawn_empty().id();
        let connected = GamepadConnection::Connected { name: "pad".into(), vendor_id: None, product_id: None };
        app.world_mut().write_message(GamepadConnectionEvent::new(pad, connected));
        app.update();
        let button = |button, value| RawGamepadEvent::Button(RawGamepadButtonChangedEvent::new(pad, button, value));
        app.world_mut().write_message_batch([
            RawGamepadEvent::Axis(RawGamepadAxisChangedEvent::new(pad, GamepadAxis::LeftStickX, -0.6)),
            button(GamepadButton::RightTrigger2, 0.55),
            button(GamepadButton::North, 1.0),
        ]);
        app.update();
        app.update();
        let mut wheel = app.world_mut().resource_mut::<Wheel>();
        let controls = wheel.take();
        assert!((controls.throttle - 0.5).abs() < 0.02 && controls.brake == 0.0, "{controls:?}");
        assert!((0.2..0.6).contains(&controls.steer), "{controls:?}");
        assert!(controls.reset && !wheel.take().reset);
    }
}
