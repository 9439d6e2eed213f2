//! The card of a player's best scores.

use bevy_egui::egui::{Align2, Painter, Pos2, Rect, vec2};
use hairpin_career::{Mode, Profile, Record};

use crate::game::settings::Units;
use crate::game::ui::format;
use crate::game::ui::theme::{self, MUTED, PAPER, ROUNDING, SLATE, YELLOW};

const ROW_PT: f32 = 24.0;

/// Draws a player's records in one mode, on a card that hangs from its top right corner. Gives the height used.
pub fn draw(painter: &Painter, corner: Pos2, profile: &Profile, mode: Mode, units: Units) -> f32 {
    let records = profile.records(mode);
    if records.is_empty() {
        return 0.0;
    }
    let has_old = records.iter().any(Record::has_old_physics);
    let rows = records.len() + usize::from(has_old);
    let card = Rect::from_min_size(corner - vec2(320.0, 0.0), vec2(320.0, 46.0 + ROW_PT * rows as f32));
    painter.rect_filled(card, ROUNDING, SLATE);
    theme::caption(
        painter,
        card.min + vec2(16.0, 14.0),
        Align2::LEFT_TOP,
        &format!("{} records", mode.name()),
    );
    let mut left = card.min + vec2(16.0, 48.0);
    for (index, record) in records.iter().enumerate() {
        let result = if mode == Mode::Endless {
            units.distance(record.distance_m)
        } else {
            format::clock(record.time_s)
        };
        let (mark, colour) = match index {
            _ if record.has_old_physics() => ("*", MUTED),
            0 => ("", YELLOW),
            _ => ("", PAPER),
        };
        let score = format!("{}{mark}", format::grouped(record.score));
        let seed = format!("seed {}", record.seed);
        painter.text(left, Align2::LEFT_CENTER, score, theme::display(19.0), colour);
        painter.text(
            left + vec2(96.0, 0.0),
            Align2::LEFT_CENTER,
            result,
            theme::text(14.0),
            MUTED,
        );
        painter.text(
            left + vec2(288.0, 0.0),
            Align2::RIGHT_CENTER,
            seed,
            theme::text(14.0),
            MUTED,
        );
        left.y += ROW_PT;
    }
    if has_old {
        painter.text(
            left,
            Align2::LEFT_CENTER,
            "* Set under older physics",
            theme::text(13.0),
            MUTED,
        );
    }
    card.height() + 12.0
}
