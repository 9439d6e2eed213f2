//! Which key and which pad control does what.

use std::collections::BTreeMap;

use bevy::input::gamepad::GamepadInput;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// Many keyboards cannot report ↑, ← and Space together, but Shift is wired to go with any keys.
const SECOND_HANDBRAKE_KEY: KeyCode = KeyCode::ShiftLeft;
const REWIND_KEY: KeyCode = KeyCode::KeyE;
const REWIND_BUTTON: PadInput = PadInput::Button(GamepadButton::West);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Action {
    Throttle,
    Brake,
    Left,
    Right,
    Handbrake,
    Reset,
    Camera,
    LookBack,
    Restart,
    Panel,
    Rewind,
}

impl Action {
    pub const NAMES: [(Action, &str); 11] = [
        (Action::Throttle, "Throttle"),
        (Action::Brake, "Brake and reverse"),
        (Action::Left, "Steer left"),
        (Action::Right, "Steer right"),
        (Action::Handbrake, "Handbrake"),
        (Action::Reset, "Back on the road"),
        (Action::Rewind, "Rewind"),
        (Action::Camera, "Change camera"),
        (Action::LookBack, "Look back"),
        (Action::Restart, "Restart"),
        (Action::Panel, "How the road adapts"),
    ];
}

/// A button or trigger, one direction of a stick, or a pedal.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PadInput {
    Button(GamepadButton),
    Plus(GamepadAxis),
    Minus(GamepadAxis),
    /// An axis that reads `rest` with the foot off and `full` on the floor, each from -1 to 1.
    Pedal {
        axis: GamepadAxis,
        rest: f32,
        full: f32,
    },
}

impl PadInput {
    /// The button or axis that this input is read from.
    pub fn source(self) -> GamepadInput {
        match self {
            PadInput::Button(button) => button.into(),
            PadInput::Plus(axis) | PadInput::Minus(axis) | PadInput::Pedal { axis, .. } => axis.into(),
        }
    }

    /// Whether moving one would work the other too. Only the two directions of a stick can share an axis.
    fn overlaps(self, other: Self) -> bool {
        let has_pedal = [self, other]
            .iter()
            .any(|input| matches!(input, PadInput::Pedal { .. }));
        self == other || (has_pedal && self.source() == other.source())
    }
}

/// Keys are physical positions, so WASD is ZQSD on a French keyboard.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Bindings {
    pub keys: BTreeMap<Action, Vec<KeyCode>>,
    pub pad: BTreeMap<Action, PadInput>,
}

impl Default for Bindings {
    fn default() -> Self {
        use PadInput::{Button, Minus, Plus};
        let rows: [(Action, &[KeyCode], PadInput); _] = [
            (
                Action::Throttle,
                &[KeyCode::ArrowUp, KeyCode::KeyW],
                Button(GamepadButton::RightTrigger2),
            ),
            (
                Action::Brake,
                &[KeyCode::ArrowDown, KeyCode::KeyS],
                Button(GamepadButton::LeftTrigger2),
            ),
            (
                Action::Left,
                &[KeyCode::ArrowLeft, KeyCode::KeyA],
                Minus(GamepadAxis::LeftStickX),
            ),
            (
                Action::Right,
                &[KeyCode::ArrowRight, KeyCode::KeyD],
                Plus(GamepadAxis::LeftStickX),
            ),
            (
                Action::Handbrake,
                &[KeyCode::Space, SECOND_HANDBRAKE_KEY],
                Button(GamepadButton::South),
            ),
            (Action::Reset, &[KeyCode::KeyR], Button(GamepadButton::North)),
            (Action::Rewind, &[REWIND_KEY], REWIND_BUTTON),
            (Action::Camera, &[KeyCode::KeyC], Button(GamepadButton::RightTrigger)),
            (Action::LookBack, &[KeyCode::KeyB], Button(GamepadButton::LeftTrigger)),
            (Action::Restart, &[KeyCode::Backspace], Button(GamepadButton::Select)),
            (Action::Panel, &[KeyCode::Tab], Button(GamepadButton::DPadUp)),
        ];
        Self {
            keys: rows.iter().map(|(action, keys, _)| (*action, keys.to_vec())).collect(),
            pad: rows.iter().map(|(action, _, pad)| (*action, *pad)).collect(),
        }
    }
}

impl Bindings {
    pub fn keys_of(&self, action: Action) -> impl Iterator<Item = KeyCode> {
        self.keys.get(&action).into_iter().flatten().copied()
    }

    pub fn action_of(&self, key: KeyCode) -> Option<Action> {
        self.keys
            .iter()
            .find(|(_, keys)| keys.contains(&key))
            .map(|(action, _)| *action)
    }

    /// For bindings that were saved when the handbrake had only Space. A key that the player uses is left alone.
    pub fn add_second_handbrake_key(&mut self) {
        if self.keys_of(Action::Handbrake).eq([KeyCode::Space]) && self.action_of(SECOND_HANDBRAKE_KEY).is_none() {
            self.keys
                .insert(Action::Handbrake, vec![KeyCode::Space, SECOND_HANDBRAKE_KEY]);
        }
    }

    /// For bindings that were saved before there was a rewind. A key or a button that the player uses is left alone.
    pub fn add_rewind(&mut self) {
        if self.action_of(REWIND_KEY).is_none() {
            self.keys.entry(Action::Rewind).or_insert(vec![REWIND_KEY]);
        }
        if self.pad.values().all(|input| !input.overlaps(REWIND_BUTTON)) {
            self.pad.entry(Action::Rewind).or_insert(REWIND_BUTTON);
        }
    }

    /// Says which pedal, read from a file, has no usable range.
    pub fn check(&self) -> Result<(), String> {
        for input in self.pad.values() {
            if let PadInput::Pedal { rest, full, .. } = input
                && (rest.abs() > 1.0 || full.abs() > 1.0 || rest == full)
            {
                return Err(format!(
                    "a pedal's `rest` and `full` are {rest} and {full}, but must differ, from -1 to 1"
                ));
            }
        }
        Ok(())
    }

    /// Makes `key` the action's first key. An action that this leaves with none gets the key that was replaced.
    pub fn bind_key(&mut self, action: Action, key: KeyCode) {
        let own = self.keys.entry(action).or_default();
        let is_replacing = !own.is_empty() && !own.contains(&key);
        let replaced = if is_replacing { Some(own.remove(0)) } else { None };
        for (other, keys) in self.keys.iter_mut().filter(|(_, keys)| keys.contains(&key)) {
            keys.retain(|held| *held != key);
            if keys.is_empty() && *other != action {
                keys.extend(replaced);
            }
        }
        self.keys.entry(action).or_default().insert(0, key);
    }

    /// Gives the action this pad input. An action that had it gets the one that was replaced.
    pub fn bind_pad(&mut self, action: Action, input: PadInput) {
        let holder = self
            .pad
            .iter()
            .find(|(_, held)| held.overlaps(input))
            .map(|(holder, _)| *holder);
        let replaced = self.pad.insert(action, input);
        if let Some(holder) = holder
            && holder != action
        {
            match replaced {
                Some(replaced) => self.pad.insert(holder, replaced),
                None => self.pad.remove(&holder),
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rebinding_never_leaves_a_key_with_two_actions_or_an_action_with_none() {
        let mut bindings = Bindings::default();
        bindings.bind_key(Action::Throttle, KeyCode::Space);
        assert_eq!(bindings.keys[&Action::Throttle], [KeyCode::Space, KeyCode::KeyW]);
        assert_eq!(bindings.keys[&Action::Handbrake], [KeyCode::ShiftLeft]);
        bindings.bind_key(Action::Left, KeyCode::ShiftLeft);
        assert_eq!(bindings.keys[&Action::Handbrake], [KeyCode::ArrowLeft]);
        bindings.bind_key(Action::Throttle, KeyCode::KeyW);
        assert_eq!(bindings.keys[&Action::Throttle], [KeyCode::KeyW, KeyCode::Space]);
        bindings.bind_key(Action::Reset, KeyCode::KeyS);
        assert_eq!(bindings.keys[&Action::Brake], [KeyCode::ArrowDown]);

        bindings.bind_pad(Action::Throttle, PadInput::Button(GamepadButton::South));
        assert_eq!(
            bindings.pad[&Action::Handbrake],
            PadInput::Button(GamepadButton::RightTrigger2)
        );
    }
}
