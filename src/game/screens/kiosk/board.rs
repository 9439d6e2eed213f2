//! A page's words and its rows of buttons, which keyboard, pad and mouse all work.

use bevy_egui::egui::{self, Align, Color32, FontId, Painter, Rect, Sense, Stroke, StrokeKind, pos2, vec2};
use hairpin_sound::Cue;

use crate::game::input::{Nav, Press};
use crate::game::ui::theme::{self, BLUE, FAINT, INK, MUTED, PAPER, ROUNDING, YELLOW};
use crate::game::ui::{self, hints};

const WIDTH_PT: f32 = 1040.0;
const ACTION_PT: f32 = 54.0;
const GAP_PT: f32 = 12.0;
const SCROLL_STEP_PT: f32 = 90.0;

#[derive(Default)]
pub(super) struct Focus {
    /// Row and column. Nothing is lit at first, so that no answer is suggested and a stray press gives none.
    pub lit: Option<(usize, usize)>,
    /// The length of each row in the last frame.
    rows: Vec<usize>,
    scrolled_pt: f32,
}

pub(super) struct Board {
    pub painter: Painter,
    /// What is left above the actions.
    pub body: Rect,
    pub press: Press,
    pub focus: Focus,
    pub cue: Option<Cue>,
    /// What worked the last button.
    pub device: &'static str,
    is_on_pad: bool,
    /// As it was when the frame began, so that one press works one button.
    accepted: Option<(usize, usize)>,
}

impl Focus {
    fn moved(&self, nav: Nav) -> Option<(usize, usize)> {
        let last = self.rows.len().checked_sub(1)?;
        let Some((row, column)) = self.lit.filter(|(row, _)| *row <= last) else { return Some((0, 0)) };
        let (length, to_row) =
            (self.rows[row], |next: usize| (next, (2 * column + 1) * self.rows[next] / (2 * self.rows[row])));
        Some(match nav {
            Nav::Up => to_row(row.saturating_sub(1)),
            Nav::Down => to_row(last.min(row + 1)),
            Nav::Left => (row, (column + length - 1) % length),
            _ => (row, (column + 1) % length),
        })
    }
}

impl Board {
    pub fn new(painter: Painter, press: Press, is_on_pad: bool, mut focus: Focus) -> Self {
        let screen = painter.ctx().content_rect();
        let column =
            Rect::from_center_size(screen.center(), vec2(WIDTH_PT.min(screen.width() - 60.0), screen.height()));
        let body = column.with_min_y(screen.top() + 40.0).with_max_y(screen.bottom() - ACTION_PT - 76.0);
        let step = press.nav.filter(|nav| matches!(nav, Nav::Up | Nav::Down | Nav::Left | Nav::Right));
        focus.lit = step.and_then(|nav| focus.moved(nav)).or(focus.lit);
        focus.rows.clear();
        let (accepted, cue) = (focus.lit.filter(|_| press.nav == Some(Nav::Accept)), step.map(|_| Cue::MenuMove));
        Self {
            painter,
            body,
            press,
            focus,
            cue,
            device: if is_on_pad { "pad" } else { "keyboard" },
            is_on_pad,
            accepted,
        }
    }

    /// Centred, wrapped, and made smaller until it fits.
    pub fn fitted(&self, rect: Rect, words: &str, mut font: FontId, colour: Color32) {
        let galley = loop {
            let mut job = egui::text::LayoutJob::simple(words.into(), font.clone(), colour, rect.width());
            job.halign = Align::Center;
            let galley = self.painter.layout_job(job);
            if galley.size().y <= rect.height() || font.size <= 10.0 {
                break galley;
            }
            font.size -= 2.0;
        };
        self.painter.galley(rect.center() - vec2(0.0, 0.5 * galley.size().y), galley, colour);
    }

    /// Cuts a strip off the top of the body.
    pub fn take(&mut self, height_pt: f32) -> Rect {
        let strip = self.body.with_max_y(self.body.top() + height_pt);
        self.body.min.y += height_pt + GAP_PT;
        strip
    }

    pub fn heading(&mut self, words: &str) {
        let strip = self.take(90.0);
        self.fitted(strip, words, theme::bold(32.0), PAPER);
    }

    /// Fills the body, and scrolls if it is longer.
    pub fn prose(&mut self, words: &str) {
        let area = self.body.shrink2(vec2(0.1 * self.body.width(), 0.0));
        let galley = self.painter.layout(words.trim().into(), theme::text(23.0), PAPER, area.width());
        let spare_pt = area.height() - galley.size().y;
        let keyed = f32::from(self.press.nav == Some(Nav::Down)) - f32::from(self.press.nav == Some(Nav::Up));
        let moved_pt = SCROLL_STEP_PT * keyed - self.painter.ctx().input(|input| input.smooth_scroll_delta.y);
        self.focus.scrolled_pt = (self.focus.scrolled_pt + moved_pt).clamp(0.0, (-spare_pt).max(0.0));
        if spare_pt < 0.0 {
            let [top, bottom] = [0.0, area.height()].map(|end_pt| (self.focus.scrolled_pt + end_pt) / galley.size().y);
            let rail = area.translate(vec2(20.0, 0.0)).with_min_x(area.right() + 14.0);
            self.painter.rect_filled(rail, 3.0, FAINT);
            self.painter.rect_filled(
                Rect::from_min_max(rail.lerp_inside([0.0, top]), rail.lerp_inside([1.0, bottom])),
                3.0,
                BLUE,
            );
        }
        let corner = pos2(
            area.center().x - 0.5 * galley.size().x,
            area.top() + 0.45 * spare_pt.max(0.0) - self.focus.scrolled_pt,
        );
        self.painter.with_clip_rect(area.expand(2.0)).galley(corner, galley, PAPER);
    }

    /// Buttons in rows of `columns`. `face` is given each one's index, place and ink. Gives the one that was pressed.
    pub fn grid(
        &mut self,
        area: Rect,
        (count, columns): (usize, usize),
        chosen: Option<usize>,
        face: impl Fn(&Self, usize, Rect, Color32),
    ) -> Option<usize> {
        let gap_pt = if count > 12 { 0.5 * GAP_PT } else { GAP_PT };
        let pitch = (area.size() + vec2(gap_pt, gap_pt)) / vec2(columns as f32, count.div_ceil(columns) as f32);
        let (ui, first_row) =
            (ui::region(self.painter.ctx(), &format!("row {}", self.focus.rows.len()), area), self.focus.rows.len());
        let is_mouse_active = ui.input(|input| input.pointer.delta() != egui::Vec2::ZERO);
        self.focus.rows.extend((0..count).step_by(columns).map(|first| columns.min(count - first)));
        let mut pressed: Option<usize> = None;
        for index in 0..count {
            let (row, column) = (index / columns, index % columns);
            let rect =
                Rect::from_min_size(area.min + pitch * vec2(column as f32, row as f32), pitch - vec2(gap_pt, gap_pt));
            let place = (first_row + row, column);
            let response = ui.interact(rect, egui::Id::new(("kiosk", place)), Sense::CLICK);
            if response.clicked() || (response.hovered() && is_mouse_active) {
                self.focus.lit = Some(place);
            }
            if response.clicked() || self.accepted == Some(place) {
                (pressed, self.cue) = (Some(index), Some(Cue::MenuChoose));
                self.device = if response.clicked() { "mouse" } else { self.device };
            }
            let (fill, ink) = if chosen == Some(index) { (BLUE, INK) } else { (FAINT, PAPER) };
            self.painter.rect_filled(rect, ROUNDING, fill);
            if self.focus.lit == Some(place) {
                self.painter.rect_stroke(rect, ROUNDING, Stroke::new(4.0, YELLOW), StrokeKind::Inside);
            }
            face(self, index, rect.shrink2(vec2(10.0, 5.0)), ink);
        }
        pressed
    }

    pub fn labelled(&mut self, area: Rect, labels: &[&str], columns: usize, chosen: Option<usize>) -> Option<usize> {
        self.grid(area, (labels.len(), columns), chosen, |board, index, rect, ink| {
            board.fitted(rect, labels[index], theme::bold(21.0), ink);
        })
    }

    /// Lights the first button of the row that is laid out next.
    pub fn light_next_row(&mut self) {
        self.focus.lit = Some((self.focus.rows.len(), 0));
    }

    /// The buttons at the foot. One that is not `is_ready` is dimmed, and does nothing.
    pub fn actions(&mut self, labels: &[&str], is_ready: impl Fn(usize) -> bool) -> Option<usize> {
        let screen = self.painter.ctx().content_rect();
        let size = vec2((300.0 * labels.len() as f32).min(self.body.width()), ACTION_PT);
        let area = Rect::from_center_size(screen.center_bottom() - vec2(0.0, 58.0 + 0.5 * ACTION_PT), size);
        let pressed = self.grid(area, (labels.len(), labels.len()), None, |board, index, rect, ink| {
            board.fitted(
                rect,
                labels[index],
                theme::bold(21.0),
                if is_ready(index) { ink } else { MUTED.gamma_multiply(0.4) },
            );
        });
        pressed.filter(|index| is_ready(*index))
    }

    /// Each hint is a key, a pad button, and what they do.
    pub fn hints(&self, all: &[(&str, &str, &str)]) {
        let shown: Vec<(String, &str)> = all
            .iter()
            .map(|(key, pad, meaning)| (if self.is_on_pad { pad } else { key }.to_string(), *meaning))
            .collect();
        let middle = self.painter.ctx().content_rect().center_bottom() - vec2(0.0, 28.0);
        hints::draw(&self.painter, middle - vec2(0.5 * hints::width_pt(&self.painter, &shown), 0.0), &shown);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_move_lights_the_first_button_and_rows_of_any_length_are_reached() {
        let mut focus = Focus { rows: vec![5, 2], ..Focus::default() };
        let walked = [Nav::Left, Nav::Left, Nav::Down, Nav::Down, Nav::Right, Nav::Up].map(|nav| {
            focus.lit = focus.moved(nav);
            focus.lit.unwrap()
        });
        assert_eq!(walked, [(0, 0), (0, 4), (1, 1), (1, 1), (1, 0), (0, 1)]);
    }
}
