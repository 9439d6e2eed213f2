//! Which key and which pad control does what.

use std::collections::BTreeMap;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Action {
    Throttle,
    Brake,
    Left,
    Right,
    Handbrake,
    Reset,
    Panel,
}

/// One direction of a stick, or a button or trigger.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PadInput {
    Button(GamepadButton),
    Plus(GamepadAxis),
    Minus(GamepadAxis),
}

impl PadInput {
    /// From 0 to 1.
    pub fn value(self, pad: &Gamepad) -> f32 {
        let value = match self {
            PadInput::Button(button) => pad.get(button),
            PadInput::Plus(axis) => pad.get(axis),
            PadInput::Minus(axis) => pad.get(axis).map(|value| -value),
        };
        value.unwrap_or(0.0).clamp(0.0, 1.0)
    }
}

/// Keys are physical positions, so WASD is ZQSD on a French keyboard.
#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bindings {
    pub keys: BTreeMap<Action, Vec<KeyCode>>,
    pub pad: BTreeMap<Action, PadInput>,
}

impl Default for Bindings {
    fn default() -> Self {
        use PadInput::{Button, Minus, Plus};
        let rows: [(Action, &[KeyCode], PadInput); _] = [
            (Action::Throttle, &[KeyCode::ArrowUp, KeyCode::KeyW], Button(GamepadButton::RightTrigger2)),
            (Action::Brake, &[KeyCode::ArrowDown, KeyCode::KeyS], Button(GamepadButton::LeftTrigger2)),
            (Action::Left, &[KeyCode::ArrowLeft, KeyCode::KeyA], Minus(GamepadAxis::LeftStickX)),
            (Action::Right, &[KeyCode::ArrowRight, KeyCode::KeyD], Plus(GamepadAxis::LeftStickX)),
            (Action::Handbrake, &[KeyCode::Space], Button(GamepadButton::South)),
            (Action::Reset, &[KeyCode::KeyR], Button(GamepadButton::North)),
            (Action::Panel, &[KeyCode::Tab], Button(GamepadButton::DPadUp)),
        ];
        Self {
            keys: rows.iter().map(|(action, keys, _)| (*action, keys.to_vec())).collect(),
            pad: rows.iter().map(|(action, _, pad)| (*action, *pad)).collect(),
        }
    }
}
