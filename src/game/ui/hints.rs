//! A row of key caps, each with what it does.

use bevy_egui::egui::{Align2, Painter, Pos2, Rect, vec2};

use super::theme::{self, INK, PAPER};

const BACK_KEY: &str = "Esc";
const HEIGHT_PT: f32 = 22.0;
const GAP_PT: f32 = 20.0;

/// What a key does, and the pad button that does the same.
#[derive(Clone, Copy)]
pub struct Hint<'a> {
    key: &'a str,
    pad: &'a str,
    meaning: &'a str,
}

impl<'a> Hint<'a> {
    pub const CHOOSE: Self = Self::new("Enter", "A", "Choose");
    pub const CHANGE: Self = Self::new("← →", "← →", "Change");
    pub const BACK: Self = Self::back_to("Back");

    pub const fn new(key: &'a str, pad: &'a str, meaning: &'a str) -> Self {
        Self { key, pad, meaning }
    }

    /// The hint for the key that goes back, with its own words for where to.
    pub const fn back_to(meaning: &'a str) -> Self {
        Self::new(BACK_KEY, "B", meaning)
    }

    pub fn is_back(&self) -> bool {
        self.key == BACK_KEY
    }
}

/// The key cap and the meaning of each hint, for the device that is in use.
pub fn for_device<'a>(hints: &[Hint<'a>], is_on_pad: bool) -> Vec<(String, &'a str)> {
    let cap = |hint: &Hint| {
        if is_on_pad {
            hint.pad.to_owned()
        } else {
            hint.key.to_owned()
        }
    };
    hints.iter().map(|hint| (cap(hint), hint.meaning)).collect()
}

pub fn width_pt(painter: &Painter, hints: &[(String, &str)]) -> f32 {
    let mut unseen = painter.clone();
    unseen.set_invisible();
    draw(&unseen, Pos2::ZERO, hints)
}

pub fn draw_centred(painter: &Painter, centre: Pos2, hints: &[(String, &str)]) {
    draw(painter, centre - vec2(0.5 * width_pt(painter, hints), 0.0), hints);
}

/// Draws the row from the middle of its left end, and gives its width.
pub fn draw(painter: &Painter, left: Pos2, hints: &[(String, &str)]) -> f32 {
    let mut at = left;
    for (key, meaning) in hints {
        let label = painter.layout_no_wrap(key.clone(), theme::bold(12.0), INK);
        let size = vec2((label.size().x + 14.0).max(HEIGHT_PT), HEIGHT_PT);
        let cap = Rect::from_min_size(at - vec2(0.0, 0.5 * HEIGHT_PT), size);
        painter.rect_filled(cap, 5.0, PAPER);
        painter.galley(cap.center() - 0.5 * label.size(), label, INK);
        let after_cap = cap.right_center() + vec2(7.0, 0.0);
        let written = painter.text(after_cap, Align2::LEFT_CENTER, meaning, theme::text(14.0), PAPER);
        at.x = written.right() + GAP_PT;
    }
    at.x - left.x - GAP_PT
}
