//! The rows that give an action a new key or pad control.

use bevy::prelude::*;

use crate::game::input::{Nav, Press, key_label, pad_label};
use crate::game::settings::{Action, Bindings, Settings};
use crate::game::ui::menu::Menu;

/// The action that is waiting for a press, if any.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Rebinding {
    #[default]
    Nothing,
    Key(Action),
    Pad(Action),
}

impl Rebinding {
    /// Takes the press if it is waiting for one. The other device, Esc, Start or a click cancels.
    pub fn listen(&mut self, press: &mut Press, bindings: &mut Bindings, is_clicked: bool) {
        if *self == Rebinding::Nothing || (press.key.is_none() && press.pad.is_none() && !is_clicked) {
            return;
        }
        let waiting = std::mem::take(self);
        let press = std::mem::take(press);
        let is_cancel =
            matches!(press.key, Some(KeyCode::Escape | KeyCode::Unidentified(_))) || press.nav == Some(Nav::Pause);
        match (waiting, press) {
            _ if is_cancel => {}
            (Rebinding::Key(action), Press { key: Some(key), .. }) => bindings.bind_key(action, key),
            (Rebinding::Pad(action), Press { pad: Some(input), .. }) => bindings.bind_pad(action, input),
            _ => {}
        }
    }

    fn row(&mut self, menu: &mut Menu, wait: Self, name: &str, bound: &str) {
        let prompt = if matches!(wait, Rebinding::Key(_)) {
            "Press a key, or Esc"
        } else {
            "Press it fully and let go"
        };
        if menu.button_with_value(name, if *self == wait { prompt } else { bound }) {
            *self = wait;
        }
    }

    pub fn key_rows(&mut self, menu: &mut Menu, settings: &mut Settings) {
        for (action, name) in Action::NAMES {
            let keys = settings.bindings.keys_of(action);
            let labels: Vec<String> = keys.map(|key| key_label(settings, key)).collect();
            self.row(menu, Rebinding::Key(action), name, &labels.join("  or  "));
        }
        if menu.button("Restore the default keys") {
            settings.bindings.keys = Bindings::default().keys;
        }
    }

    pub fn pad_rows(&mut self, menu: &mut Menu, settings: &mut Settings) {
        for (action, name) in Action::NAMES {
            let label = settings.bindings.pad.get(&action).map(|input| pad_label(*input));
            self.row(menu, Rebinding::Pad(action), name, &label.unwrap_or_default());
        }
        if menu.button("Restore the default controls") {
            settings.bindings.pad = Bindings::default().pad;
        }
    }
}
