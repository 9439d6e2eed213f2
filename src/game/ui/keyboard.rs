//! Keys on the screen, so that pad and mouse can type too.

use bevy::prelude::KeyCode;
use bevy_egui::egui::Rect;

use super::button_grid::ButtonGrid;

/// A block of letter keys, and last a key that erases.
pub struct OnScreenKeyboard<'a> {
    pub letters: &'a str,
    pub columns: usize,
    pub erase_label: &'a str,
}

/// What one press does to a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keystroke {
    Letter(char),
    Erase,
}

impl OnScreenKeyboard<'_> {
    pub fn rows(&self) -> usize {
        (self.letters.chars().count() + 1).div_ceil(self.columns)
    }

    /// Draws the keys, and gives what was typed on them or on the real keyboard.
    /// The real keyboard moves the focus on to the next block, so that Enter then confirms.
    pub fn show(&self, grid: &mut ButtonGrid, area: Rect) -> Option<Keystroke> {
        let caps: Vec<String> = self.letters.replace(' ', "␣").chars().map(String::from).collect();
        let labels: Vec<&str> = caps.iter().map(String::as_str).chain([self.erase_label]).collect();
        let pressed = grid.add_labelled(area, &labels, self.columns, &[]);
        if grid.press.letter.is_some() || !grid.has_focus() {
            grid.focus_next_block();
        }
        if grid.press.key == Some(KeyCode::Backspace) {
            return Some(Keystroke::Erase);
        }
        if let Some(letter) = grid.press.letter {
            return Some(Keystroke::Letter(letter));
        }
        Some(
            self.letters
                .chars()
                .nth(pressed?)
                .map_or(Keystroke::Erase, Keystroke::Letter),
        )
    }
}

impl Keystroke {
    /// Changes the text, which never grows past `max_letters`.
    pub fn apply(self, text: &mut String, max_letters: usize) {
        match self {
            Keystroke::Letter(letter) if text.chars().count() < max_letters => text.push(letter),
            Keystroke::Letter(_) => {}
            Keystroke::Erase => _ = text.pop(),
        }
    }
}
