//! What keys and pad controls are called on screen.

use bevy::prelude::*;

use crate::game::settings::{Action, PadInput, Settings};

/// The name of an action's pad control, or of its first key.
pub fn action_label(settings: &Settings, action: Action, is_on_pad: bool) -> Option<String> {
    if is_on_pad {
        settings.bindings.pad.get(&action).map(|input| pad_label(*input))
    } else {
        settings
            .bindings
            .keys_of(action)
            .next()
            .map(|key| key_label(settings, key))
    }
}

/// A key's name: by the player's layout if it has ever been pressed, and otherwise by the US layout.
pub fn key_label(settings: &Settings, key: KeyCode) -> String {
    settings
        .key_marks
        .get(&key)
        .cloned()
        .unwrap_or_else(|| plain_key_label(key))
}

pub(super) fn plain_key_label(key: KeyCode) -> String {
    match key {
        KeyCode::ShiftLeft => "Left Shift".into(),
        KeyCode::ArrowUp => "↑".into(),
        KeyCode::ArrowDown => "↓".into(),
        KeyCode::ArrowLeft => "←".into(),
        KeyCode::ArrowRight => "→".into(),
        _ => spaced(format!("{key:?}").trim_start_matches("Key").trim_start_matches("Digit")),
    }
}

pub fn pad_label(input: PadInput) -> String {
    let stick = |axis: GamepadAxis, across: &str, along: &str| match axis {
        GamepadAxis::LeftStickX => format!("Left stick {across}"),
        GamepadAxis::LeftStickY => format!("Left stick {along}"),
        GamepadAxis::RightStickX => format!("Right stick {across}"),
        GamepadAxis::RightStickY => format!("Right stick {along}"),
        other => format!("{} {across}", spaced(&format!("{other:?}"))),
    };
    match input {
        PadInput::Plus(axis) => stick(axis, "→", "↑"),
        PadInput::Minus(axis) => stick(axis, "←", "↓"),
        PadInput::Pedal { axis, .. } => format!("Pedal ({})", spaced(&format!("{axis:?}"))),
        PadInput::Button(GamepadButton::South) => "A".into(),
        PadInput::Button(GamepadButton::East) => "B".into(),
        PadInput::Button(GamepadButton::West) => "X".into(),
        PadInput::Button(GamepadButton::North) => "Y".into(),
        PadInput::Button(GamepadButton::LeftTrigger) => "LB".into(),
        PadInput::Button(GamepadButton::RightTrigger) => "RB".into(),
        PadInput::Button(GamepadButton::LeftTrigger2) => "LT".into(),
        PadInput::Button(GamepadButton::RightTrigger2) => "RT".into(),
        PadInput::Button(other) => spaced(&format!("{other:?}")).replace("D pad", "D-pad"),
    }
}

/// `AltLeft` becomes `Alt left`.
fn spaced(name: &str) -> String {
    let word = |(index, letter): (usize, char)| {
        if index > 0 && letter.is_uppercase() {
            format!(" {}", letter.to_lowercase())
        } else {
            letter.to_string()
        }
    };
    name.chars().enumerate().map(word).collect()
}
