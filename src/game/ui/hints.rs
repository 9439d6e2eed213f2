//! A row of key caps, each with what it does.

use bevy_egui::egui::{Align2, Painter, Pos2, Rect, vec2};

use super::theme::{self, INK, PAPER};

const HEIGHT_PT: f32 = 22.0;
const GAP_PT: f32 = 20.0;

pub fn width_pt(painter: &Painter, hints: &[(String, &str)]) -> f32 {
    let mut unseen = painter.clone();
    unseen.set_invisible();
    draw(&unseen, Pos2::ZERO, hints)
}

/// From the middle of the row's left end; gives its width.
pub fn draw(painter: &Painter, left: Pos2, hints: &[(String, &str)]) -> f32 {
    let mut at = left;
    for (key, meaning) in hints {
        let label = painter.layout_no_wrap(key.clone(), theme::bold(12.0), INK);
        let cap = Rect::from_min_size(
            at - vec2(0.0, 0.5 * HEIGHT_PT),
            vec2((label.size().x + 14.0).max(HEIGHT_PT), HEIGHT_PT),
        );
        painter.rect_filled(cap, 5.0, PAPER);
        painter.galley(cap.center() - 0.5 * label.size(), label, INK);
        at.x = painter
            .text(cap.right_center() + vec2(7.0, 0.0), Align2::LEFT_CENTER, meaning, theme::text(14.0), PAPER)
            .right()
            + GAP_PT;
    }
    at.x - left.x - GAP_PT
}
