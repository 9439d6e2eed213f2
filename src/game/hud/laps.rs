//! The cards and banners of a race on a circuit.

use bevy_egui::egui::{Align2, Color32, Painter, Rect, vec2};
use hairpin_race::{Race, SECTORS};

use super::standing::{CARD_PT, card};
use crate::game::session::Lapping;
use crate::game::ui::theme::{self, BLUE, FAINT, GLASS, MUTED, PAPER, ROUNDING, YELLOW};

const SPLIT_SHOWN_S: f64 = 3.0;

/// The sign carries the meaning; the colour only repeats it.
fn gap(gap_s: f32) -> (String, Color32) {
    (format!("{gap_s:+.2}").replace('-', "−"), if gap_s <= 0.0 { BLUE } else { YELLOW })
}

pub fn draw(painter: &Painter, screen: Rect, race: &Race, lapping: &Lapping, laps: u32) {
    let Some(timing) = race.timings().next() else { return };
    let (lap, cars) = (format!("Lap {} / {laps}", (timing.laps() + 1).min(laps)), race.cars().count());
    let (figure, words) = match cars {
        1 => (lap, theme::clock(timing.time_s)),
        _ => (format!("{} of {cars}", theme::ordinal(race.position(timing))), lap),
    };
    let inner = card(painter, screen.left_top());
    painter.text(inner.left_top() + vec2(0.0, 20.0), Align2::LEFT_CENTER, figure, theme::display(34.0), PAPER);
    theme::caption(painter, inner.left_bottom() - vec2(0.0, 2.0), Align2::LEFT_BOTTOM, &words);

    let (time_s, distance_m) = lapping.progress(timing);
    let shown_s = timing.laps_s().last().filter(|_| timing.is_finished()).unwrap_or(time_s.into());
    let (corner, logbook) = (screen.right_top() - vec2(CARD_PT.x, 0.0), &lapping.logbook.value);
    let inner = card(painter, corner);
    painter.text(
        inner.left_top() + vec2(0.0, 20.0),
        Align2::LEFT_CENTER,
        theme::clock(shown_s),
        theme::display(34.0),
        PAPER,
    );
    if let Some((words, colour)) = logbook.gap_s(time_s, distance_m).map(gap) {
        painter.text(inner.right_top() + vec2(4.0, 22.0), Align2::RIGHT_CENTER, words, theme::display(20.0), colour);
    }
    let best_s = logbook.best_lap_s.or(timing.best_valid_lap_s());
    let best = match best_s {
        _ if timing.was_reset_in_lap(timing.laps()) => "Reset: no lap record".into(),
        Some(best_s) => format!("Best {}", theme::lap_time(best_s)),
        None => "No best lap yet".into(),
    };
    theme::caption(painter, inner.left_bottom() - vec2(0.0, 2.0), Align2::LEFT_BOTTOM, &best);

    let strip = Rect::from_min_size(corner + vec2(0.0, CARD_PT.y + 6.0), vec2(CARD_PT.x, 28.0));
    painter.rect_filled(strip, ROUNDING, GLASS);
    for sector in 0..SECTORS {
        let index = timing.laps() as usize * SECTORS + sector;
        let taken = timing.splits_s.get(index).map(|end_s| format!("{:.2}", end_s - timing.sector_start_s(index)));
        let colour = if taken.is_some() {
            PAPER
        } else if index == timing.splits_s.len() {
            MUTED
        } else {
            FAINT
        };
        let at = strip.lerp_inside([(sector as f32 + 0.5) / SECTORS as f32, 0.5]);
        painter.text(at, Align2::CENTER_CENTER, taken.unwrap_or(format!("S{}", sector + 1)), theme::bold(12.0), colour);
    }

    let middle = screen.lerp_inside([0.5, 0.24]);
    if lapping.is_wrong_way() {
        theme::floating(painter, middle, Align2::CENTER_CENTER, "WRONG WAY", theme::display(52.0), YELLOW);
    } else if timing.splits_s.last().is_some_and(|split_s| timing.time_s < split_s + SPLIT_SHOWN_S)
        && !timing.is_finished()
    {
        if let Some(lap_s) = timing.laps_s().last().filter(|_| timing.splits_s.len().is_multiple_of(SECTORS)) {
            theme::floating(
                painter,
                middle,
                Align2::CENTER_BOTTOM,
                &theme::lap_time(lap_s),
                theme::display(52.0),
                PAPER,
            );
        }
        if let Some((words, colour)) = lapping.split_gap_s.map(gap) {
            theme::floating(painter, middle, Align2::CENTER_TOP, &words, theme::display(30.0), colour);
        }
    }
}
