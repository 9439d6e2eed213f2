//! Typing a number or a text, on the real keyboard or on the screen's.

use bevy_egui::egui::{FontId, Painter, Rect, pos2, vec2};
use hairpin_study::Words;

use crate::game::screens::kiosk::layout::PageLayout;
use crate::game::ui::keyboard::{Keystroke, OnScreenKeyboard};
use crate::game::ui::theme::{self, INK, MUTED, PAPER, ROUNDING};

const MAX_TEXT_LETTERS: usize = 2000;
const MAX_NUMBER_LETTERS: usize = 14;
const NUMBER_KEYS: &str = "0123456789.-";

pub fn type_number(layout: &mut PageLayout, typed: &mut String, range: &str, words: &Words) {
    let strip = layout.take(64.0);
    draw_field(
        &layout.grid.painter,
        strip.shrink2(vec2(0.36 * strip.width(), 0.0)),
        typed,
        theme::text(34.0),
    );
    layout.line(28.0, range, theme::text(18.0), MUTED);
    match draw_keys(
        layout,
        OnScreenKeyboard {
            letters: NUMBER_KEYS,
            columns: 5,
            erase_label: &words.erase,
        },
    ) {
        // Many countries write a decimal comma.
        Some(Keystroke::Letter(letter)) if !NUMBER_KEYS.contains(letter) && letter != ',' => {}
        Some(keystroke) => keystroke.apply(typed, MAX_NUMBER_LETTERS),
        None => {}
    }
}

pub fn type_text(layout: &mut PageLayout, typed: &mut String, words: &Words) {
    let strip = layout.take(0.3 * layout.body.height());
    draw_field(&layout.grid.painter, strip, typed, theme::text(22.0));
    let letters = format!("{} ", words.keyboard);
    if let Some(keystroke) = draw_keys(
        layout,
        OnScreenKeyboard {
            letters: &letters,
            columns: 12,
            erase_label: &words.erase,
        },
    ) {
        keystroke.apply(typed, MAX_TEXT_LETTERS);
    }
}

fn draw_keys(layout: &mut PageLayout, keyboard: OnScreenKeyboard) -> Option<Keystroke> {
    let area = layout.centred(110.0 * keyboard.columns as f32, 56.0 * keyboard.rows() as f32);
    keyboard.show(&mut layout.grid, area)
}

fn draw_field(painter: &Painter, field: Rect, typed: &str, font: FontId) {
    painter.rect_filled(field, ROUNDING, PAPER);
    let inner = field.shrink2(vec2(16.0, 10.0));
    let galley = painter.layout(format!("{typed}|"), font, INK, inner.width());
    // Text that is too long slides out at the top, so that its end stays in view.
    let corner = pos2(inner.left(), inner.top().min(inner.bottom() - galley.size().y));
    painter.with_clip_rect(inner.expand(4.0)).galley(corner, galley, INK);
}
