//! Presses for the menus. They queue, so that none is lost in a slow frame.

use std::collections::VecDeque;

use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::prelude::*;

use super::labels::{key_label, plain_key_label};
use super::pads::Pads;
use crate::game::settings::{PadInput, Settings};

const REPEAT_AFTER_S: f32 = 0.4;
const REPEAT_EVERY_S: f32 = 0.1;
const MAX_QUEUED: usize = 64;

/// What a press means to a menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nav {
    Up,
    Down,
    Left,
    Right,
    Accept,
    Back,
    Pause,
    NextTab,
    PreviousTab,
}

/// One press, in each of the senses that a screen may want.
#[derive(Clone, Copy, Debug, Default)]
pub struct Press {
    pub nav: Option<Nav>,
    pub key: Option<KeyCode>,
    pub pad: Option<PadInput>,
    pub letter: Option<char>,
}

#[derive(Clone, Copy, PartialEq)]
enum Device {
    Keyboard,
    Pad,
    Touch,
}

/// The presses that no menu has taken yet.
#[derive(Resource, Default)]
pub struct Presses {
    queue: VecDeque<Press>,
    /// The one press that may repeat, and for a pad the time until it does.
    repeating: Option<(Press, f32)>,
    /// The device that was used last, once any has been.
    device: Option<Device>,
}

impl Presses {
    pub fn next(&mut self) -> Option<Press> {
        self.queue.pop_front()
    }

    /// Stops whatever is held now from repeating: a held throttle must not scroll the next screen.
    pub fn stop_repeats(&mut self) {
        self.repeating = None;
    }

    /// Whether the pad was used last, which decides the hints.
    pub fn is_on_pad(&self) -> bool {
        self.device == Some(Device::Pad)
    }

    /// Whether the screen was touched last, or `None` before any device has been used.
    pub(super) fn is_on_touch(&self) -> Option<bool> {
        self.device.map(|device| device == Device::Touch)
    }

    pub(super) fn note_touch(&mut self) {
        self.device = Some(Device::Touch);
    }

    /// Adds the press of a button on the screen.
    pub(super) fn push_tapped(&mut self, nav: Nav) {
        let press = Press {
            nav: Some(nav),
            ..default()
        };
        self.push(press, f32::INFINITY);
        self.note_touch();
    }

    fn push(&mut self, press: Press, repeat_in_s: f32) {
        let repeats = matches!(press.nav, Some(Nav::Up | Nav::Down | Nav::Left | Nav::Right) | None);
        self.repeating = if repeats { Some((press, repeat_in_s)) } else { None };
        self.device = Some(if press.pad.is_some() {
            Device::Pad
        } else {
            Device::Keyboard
        });
        if self.queue.len() < MAX_QUEUED {
            self.queue.push_back(press);
        }
    }
}

pub(super) fn read_keys(
    mut messages: MessageReader<KeyboardInput>,
    keys: Res<ButtonInput<KeyCode>>,
    mut presses: ResMut<Presses>,
    mut settings: ResMut<Settings>,
) {
    let is_shifted = keys.any_pressed([KeyCode::ShiftLeft, KeyCode::ShiftRight]);
    for message in messages.read().filter(|message| message.state.is_pressed()) {
        let key = message.key_code;
        if message.repeat && presses.repeating.is_none_or(|(press, _)| press.key != Some(key)) {
            continue;
        }
        // No system says what a key is marked with until it is pressed.
        if let Key::Character(mark) = &message.logical_key
            && keys.get_pressed().all(|held| *held == key)
            && key_label(&settings, key) != mark.to_uppercase()
            && !plain_key_label(key).starts_with("Numpad")
        {
            settings.key_marks.insert(key, mark.to_uppercase());
        }
        let nav = match key {
            KeyCode::ArrowUp => Some(Nav::Up),
            KeyCode::ArrowDown => Some(Nav::Down),
            KeyCode::ArrowLeft => Some(Nav::Left),
            KeyCode::ArrowRight => Some(Nav::Right),
            KeyCode::Enter | KeyCode::NumpadEnter => Some(Nav::Accept),
            KeyCode::Escape => Some(Nav::Back),
            KeyCode::Tab => Some(if is_shifted { Nav::PreviousTab } else { Nav::NextTab }),
            _ => None,
        };
        let letter = message
            .text
            .as_ref()
            .and_then(|text| text.chars().next())
            .filter(|letter| !letter.is_control());
        presses.push(
            Press {
                nav,
                key: Some(key),
                pad: None,
                letter,
            },
            f32::INFINITY,
        );
    }
}

pub(super) fn read_pads(pads: Res<Pads>, time: Res<Time<Real>>, mut presses: ResMut<Presses>) {
    if let Some((
        press @ Press {
            pad: Some(input),
            nav: Some(_),
            ..
        },
        wait_s,
    )) = presses.repeating
    {
        let left_s = wait_s - time.delta_secs();
        if !pads.is_held(input) {
            presses.stop_repeats();
        } else if left_s <= 0.0 {
            presses.push(press, REPEAT_EVERY_S);
        } else {
            presses.repeating = Some((press, left_s));
        }
    }
    for input in pads.pressed() {
        presses.push(
            Press {
                nav: pad_nav(*input),
                pad: Some(*input),
                ..default()
            },
            REPEAT_AFTER_S,
        );
    }
}

fn pad_nav(input: PadInput) -> Option<Nav> {
    use PadInput::{Button, Minus, Plus};
    Some(match input {
        Button(GamepadButton::DPadUp) | Plus(GamepadAxis::LeftStickY) => Nav::Up,
        Button(GamepadButton::DPadDown) | Minus(GamepadAxis::LeftStickY) => Nav::Down,
        Button(GamepadButton::DPadLeft) | Minus(GamepadAxis::LeftStickX) => Nav::Left,
        Button(GamepadButton::DPadRight) | Plus(GamepadAxis::LeftStickX) => Nav::Right,
        Button(GamepadButton::South) => Nav::Accept,
        Button(GamepadButton::East) => Nav::Back,
        Button(GamepadButton::Start) => Nav::Pause,
        Button(GamepadButton::RightTrigger) => Nav::NextTab,
        Button(GamepadButton::LeftTrigger) => Nav::PreviousTab,
        _ => return None,
    })
}
