//! The two cards in the top corners: the score, and how far the race has come.

use bevy_egui::egui::{Align2, Painter, Pos2, Rect, vec2};
use hairpin_career::{Mode, Tally};

use crate::game::audio::LOW_CLOCK_S;
use crate::game::session::Session;
use crate::game::settings::Units;
use crate::game::ui::theme::{self, BLUE, FAINT, GLASS, INK, MUTED, PAPER, ROUNDING, YELLOW};

pub const CARD_PT: bevy_egui::egui::Vec2 = vec2(216.0, 78.0);

pub fn card(painter: &Painter, corner: Pos2) -> Rect {
    let card = Rect::from_min_size(corner, CARD_PT);
    painter.rect_filled(card, ROUNDING, GLASS);
    card.shrink2(vec2(14.0, 8.0))
}

pub fn draw_score(painter: &Painter, corner: Pos2, tally: &Tally) {
    let inner = card(painter, corner);
    let size_pt = if tally.score() < 100_000 { 34.0 } else { 27.0 };
    painter.text(
        inner.left_top() + vec2(0.0, 20.0),
        Align2::LEFT_CENTER,
        theme::grouped(tally.score()),
        theme::display(size_pt),
        PAPER,
    );
    let badge = Rect::from_min_size(inner.right_top() + vec2(-50.0, 5.0), vec2(52.0, 30.0));
    let (fill, ink) = if tally.multiplier() > 1 { (YELLOW, INK) } else { (FAINT, MUTED) };
    theme::slanted(painter, badge, fill);
    painter.text(badge.center(), Align2::CENTER_CENTER, format!("×{}", tally.multiplier()), theme::display(20.0), ink);
    theme::caption(
        painter,
        inner.left_bottom() - vec2(0.0, 2.0),
        Align2::LEFT_BOTTOM,
        &format!("Clean streak {}", tally.streak),
    );
}

pub fn draw_progress(painter: &Painter, corner: Pos2, session: &Session, units: Units) {
    let (inner, tally) = (card(painter, corner - vec2(CARD_PT.x, 0.0)), &session.tally);
    let segment = tally.segments + 1;
    let (figure, words) = match (tally.mode, tally.clock_s) {
        (Mode::Sprint(count), _) => (theme::clock(tally.time_s), format!("Segment {} / {count}", segment.min(count))),
        (mode, Some(clock_s)) => {
            let gate_m = mode.checkpoint_m(tally.checkpoints + 1).unwrap_or(0.0);
            let left_m = (gate_m - session.race.car().place.frame.distance_m).max(0.0);
            (theme::clock(clock_s), format!("Segment {segment} · gate {:.0} m", 10.0 * (left_m / 10.0).ceil()))
        }
        _ => (units.distance(tally.distance_m()), format!("Segment {segment}")),
    };
    let is_urgent = tally.clock_s.is_some_and(|clock_s| clock_s < LOW_CLOCK_S && clock_s.fract() > 0.4);
    if is_urgent {
        painter.rect_filled(inner.with_max_y(inner.top() + 40.0).expand2(vec2(6.0, 0.0)), 5.0, YELLOW);
    }
    painter.text(
        inner.left_top() + vec2(0.0, 20.0),
        Align2::LEFT_CENTER,
        figure,
        theme::display(34.0),
        if is_urgent { INK } else { PAPER },
    );
    theme::caption(painter, inner.left_bottom() - vec2(0.0, 2.0), Align2::LEFT_BOTTOM, &words);

    let strip = Rect::from_min_size(corner + vec2(-CARD_PT.x, CARD_PT.y + 6.0), vec2(CARD_PT.x, 28.0));
    painter.rect_filled(strip, ROUNDING, GLASS);
    let skill = session.log.skill();
    theme::caption(painter, strip.left_center() + vec2(14.0, 0.0), Align2::LEFT_CENTER, &format!("Skill {skill:.2}"));
    theme::meter(painter, strip.shrink2(vec2(14.0, 11.0)).with_min_x(strip.left() + 96.0), skill as f32, BLUE);
}
