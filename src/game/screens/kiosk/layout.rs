//! Lays out one of the kiosk's pages from top to bottom: words, then buttons.

use bevy_egui::egui::{Color32, FontId, Rect, pos2, vec2};

use crate::game::input::Nav;
use crate::game::ui::button_grid::{ButtonGrid, Buttons, GAP_PT};
use crate::game::ui::hints::{self, Hint};
use crate::game::ui::theme::{self, BLUE, FAINT, MUTED, PAPER};

const WIDTH_PT: f32 = 1040.0;
const ACTION_PT: f32 = 54.0;
const SCROLL_STEP_PT: f32 = 90.0;

/// One frame of a page.
pub(super) struct PageLayout<'a> {
    pub grid: ButtonGrid<'a>,
    /// The space that is left above the actions at the foot.
    pub body: Rect,
    screen: Rect,
    scrolled_pt: &'a mut f32,
    is_on_pad: bool,
}

impl<'a> PageLayout<'a> {
    pub fn new(grid: ButtonGrid<'a>, scrolled_pt: &'a mut f32, is_on_pad: bool) -> Self {
        let screen = grid.painter.ctx().content_rect();
        let column = Rect::from_center_size(
            screen.center(),
            vec2(WIDTH_PT.min(screen.width() - 60.0), screen.height()),
        );
        let body = column
            .with_min_y(screen.top() + 40.0)
            .with_max_y(screen.bottom() - ACTION_PT - 76.0);
        Self {
            grid,
            body,
            screen,
            scrolled_pt,
            is_on_pad,
        }
    }

    /// The device that pressed a button in this frame, as a study stores it.
    pub fn device(&self) -> &'static str {
        if self.grid.was_clicked {
            "mouse"
        } else if self.is_on_pad {
            "pad"
        } else {
            "keyboard"
        }
    }

    /// Cuts a strip off the top of the body.
    pub fn take(&mut self, height_pt: f32) -> Rect {
        let strip = self.body.with_max_y(self.body.top() + height_pt);
        self.body.min.y += height_pt + GAP_PT;
        strip
    }

    /// A rectangle of at most this size, a little above the middle of the body.
    pub fn centred(&self, width_pt: f32, height_pt: f32) -> Rect {
        let size = self.body.size().min(vec2(width_pt, height_pt));
        Rect::from_center_size(
            self.body.center() - vec2(0.0, 0.2 * (self.body.height() - size.y)),
            size,
        )
    }

    /// Writes words in a strip at the top of the body.
    pub fn line(&mut self, height_pt: f32, words: &str, font: FontId, colour: Color32) {
        let strip = self.take(height_pt);
        theme::fitted(&self.grid.painter, strip, words, font, colour);
    }

    pub fn heading(&mut self, words: &str) {
        self.line(90.0, words, theme::bold(32.0), PAPER);
    }

    /// Fills the body with text, which scrolls if it is longer.
    pub fn prose(&mut self, words: &str) {
        let painter = &self.grid.painter;
        let area = self.body.shrink2(vec2(0.1 * self.body.width(), 0.0));
        let galley = painter.layout(words.trim().into(), theme::text(23.0), PAPER, area.width());
        let spare_pt = area.height() - galley.size().y;
        let keyed_pt = match self.grid.press.nav {
            Some(Nav::Down) => SCROLL_STEP_PT,
            Some(Nav::Up) => -SCROLL_STEP_PT,
            _ => 0.0,
        };
        let wheeled_pt = -painter.ctx().input(|input| input.smooth_scroll_delta.y);
        let scrolled_pt = (*self.scrolled_pt + keyed_pt + wheeled_pt).clamp(0.0, (-spare_pt).max(0.0));
        *self.scrolled_pt = scrolled_pt;
        if spare_pt < 0.0 {
            let rail = area.translate(vec2(20.0, 0.0)).with_min_x(area.right() + 14.0);
            let top = rail.lerp_inside([0.0, scrolled_pt / galley.size().y]);
            let bottom = rail.lerp_inside([1.0, (scrolled_pt + area.height()) / galley.size().y]);
            painter.rect_filled(rail, 3.0, FAINT);
            painter.rect_filled(Rect::from_min_max(top, bottom), 3.0, BLUE);
        }
        let corner = pos2(
            area.center().x - 0.5 * galley.size().x,
            area.top() + 0.45 * spare_pt.max(0.0) - scrolled_pt,
        );
        painter.with_clip_rect(area.expand(2.0)).galley(corner, galley, PAPER);
    }

    /// Adds a column of buttons, of which the first has the focus. Gives the one that was pressed.
    pub fn list(&mut self, labels: &[&str]) -> Option<usize> {
        let area = self.take((70.0 * labels.len() as f32).min(self.body.height() + 60.0));
        self.grid.focus_first_by_default();
        self.grid
            .add_labelled(area.shrink2(vec2(0.22 * area.width(), 0.0)), labels, 1, None)
    }

    /// Adds the buttons at the foot, and gives the one that was pressed.
    pub fn actions(&mut self, labels: &[&str]) -> Option<usize> {
        self.actions_when_ready(labels, |_| true)
    }

    /// Adds the buttons at the foot. One that is not ready is dimmed, and does nothing.
    pub fn actions_when_ready(&mut self, labels: &[&str], is_ready: impl Fn(usize) -> bool) -> Option<usize> {
        let size = vec2((300.0 * labels.len() as f32).min(self.body.width()), ACTION_PT);
        let area = Rect::from_center_size(self.screen.center_bottom() - vec2(0.0, 58.0 + 0.5 * ACTION_PT), size);
        let buttons = Buttons {
            area,
            count: labels.len(),
            columns: labels.len(),
            marked: None,
        };
        let pressed = self.grid.add(buttons, |painter, index, rect, colour| {
            let colour = if is_ready(index) {
                colour
            } else {
                MUTED.gamma_multiply(0.4)
            };
            theme::fitted(painter, rect, labels[index], theme::bold(21.0), colour);
        });
        pressed.filter(|index| is_ready(*index))
    }

    pub fn hints(&self, all: &[Hint]) {
        let centre = self.screen.center_bottom() - vec2(0.0, 28.0);
        hints::draw_centred(&self.grid.painter, centre, &hints::for_device(all, self.is_on_pad));
    }
}
