//! A slider, or a Likert question with many points, as one line. It has no handle until it has been touched.

use bevy_egui::egui::{Align, Align2, Painter, Pos2, Rect, Stroke, pos2, vec2};
use hairpin_study::Points;

use super::draft::{Entry, Typed};
use super::rating::draw_end_words;
use crate::game::input::Nav;
use crate::game::screens::kiosk::layout::PageLayout;
use crate::game::ui::theme::{self, BLUE, INK, MUTED, PAPER, ROUNDING, YELLOW};

const HEIGHT_PT: f32 = 210.0;
/// The room at each end of the line, for the handle and the first and last number.
const MARGIN_PT: f32 = 44.0;
const MAX_TICKS: usize = 21;
/// Tab and the pad's shoulder buttons cross the line in this many jumps.
const JUMPS: usize = 10;

/// Where each point is on the screen.
struct Line {
    left: Pos2,
    width_pt: f32,
    last_index: usize,
}

impl Line {
    fn place_of(&self, index: usize) -> Pos2 {
        self.left + vec2(self.width_pt * index as f32 / self.last_index as f32, 0.0)
    }

    fn index_near(&self, place: Pos2) -> usize {
        let share = ((place.x - self.left.x) / self.width_pt).clamp(0.0, 1.0);
        (share * self.last_index as f32).round() as usize
    }
}

/// Draws the line, and lets keys, pad and mouse move its handle. A slider has ticks only at its ends.
pub fn adjust(layout: &mut PageLayout, points: &Points, is_slider: bool, entry: &mut Entry) {
    let area = layout.centred(f32::INFINITY, HEIGHT_PT);
    let line = Line {
        left: pos2(area.left() + MARGIN_PT, area.top() + 84.0),
        width_pt: area.width() - 2.0 * MARGIN_PT,
        last_index: points.count() - 1,
    };
    layout.grid.focus_first_by_default();
    let [state] = layout.grid.add_row(&[area])[..] else {
        return;
    };

    let held = entry.marked.first().copied();
    if let Some(place) = layout.grid.dragged_in(area) {
        entry.mark(line.index_near(place));
    } else if state.has_focus
        && let Some(index) = moved(held, layout.grid.press.nav, line.last_index)
    {
        entry.mark(index);
    }
    let was_typed = entry.type_point(layout.grid.press.letter, points) != Typed::Nothing;
    let was_accepted = state.was_pressed && !layout.grid.was_clicked;
    if was_typed || (was_accepted && held.is_some()) {
        layout.grid.focus_next_block();
    }

    let painter = &layout.grid.painter;
    painter.rect_filled(area, ROUNDING, theme::PANEL);
    if state.has_focus {
        painter.rect_stroke(
            area,
            ROUNDING,
            Stroke::new(2.0, YELLOW),
            bevy_egui::egui::StrokeKind::Inside,
        );
    }
    draw_line(painter, &line, points, is_slider);
    let below = area.shrink2(vec2(20.0, 10.0)).with_min_y(line.left.y + 54.0);
    draw_end_words(painter, below, points, Align::Min);
    if let Some(index) = entry.marked.first() {
        draw_handle(painter, &line, points, *index, area);
    }
}

/// The point that a press moves the handle to. The first press puts it in the middle.
fn moved(held: Option<usize>, nav: Option<Nav>, last_index: usize) -> Option<usize> {
    let jump = last_index.div_ceil(JUMPS) as isize;
    let steps = match nav? {
        Nav::Left => -1,
        Nav::Right => 1,
        Nav::PreviousTab => -jump,
        Nav::NextTab => jump,
        _ => return None,
    };
    Some(match held {
        Some(index) => index.saturating_add_signed(steps).min(last_index),
        None => last_index / 2,
    })
}

/// The smallest distance between ticks, in points of the scale, that divides the line evenly and is not too dense.
fn tick_spacing(last_index: usize, max_ticks: usize) -> usize {
    let is_usable = |spacing: &usize| last_index.is_multiple_of(*spacing) && last_index / spacing < max_ticks;
    (1..=last_index).find(is_usable).unwrap_or(last_index)
}

fn draw_line(painter: &Painter, line: &Line, points: &Points, is_slider: bool) {
    let ends = [line.place_of(0), line.place_of(line.last_index)];
    painter.line_segment(ends, Stroke::new(4.0, MUTED));
    let spacing = tick_spacing(line.last_index, if is_slider { 2 } else { MAX_TICKS });
    for index in (0..=line.last_index).step_by(spacing) {
        let place = line.place_of(index);
        let reach = vec2(0.0, 11.0);
        painter.line_segment([place - reach, place + reach], Stroke::new(2.0, MUTED));
        let number = points.shown_number(index);
        painter.text(
            place + vec2(0.0, 22.0),
            Align2::CENTER_TOP,
            number,
            theme::text(17.0),
            MUTED,
        );
    }
}

/// Draws the handle under its number, with the point's own words if it is no end.
fn draw_handle(painter: &Painter, line: &Line, points: &Points, index: usize, area: Rect) {
    let place = line.place_of(index);
    painter.circle(place, 15.0, BLUE, Stroke::new(3.0, INK));
    let mut text = points.shown_number(index);
    if text.is_empty() || (1..line.last_index).contains(&index) {
        text = format!("{text}  {}", points.shown_words(index));
    }
    let galley = painter.layout_no_wrap(text.trim().into(), theme::display(30.0), PAPER);
    let rightmost_pt = area.right() - 12.0 - galley.size().x;
    let left_pt = (place.x - 0.5 * galley.size().x)
        .min(rightmost_pt)
        .max(area.left() + 12.0);
    painter.galley(pos2(left_pt, place.y - 24.0 - galley.size().y), galley, PAPER);
}
