//! Lays out one of the kiosk's pages from top to bottom: words, then buttons.

use bevy_egui::egui::{Color32, FontId, Painter, Rect, pos2, vec2};

use crate::game::input::{Nav, Press};
use crate::game::ui::button_grid::{ButtonGrid, GAP_PT, GridFocus, PADDING_PT, draw_button};
use crate::game::ui::hints::{self, Hint};
use crate::game::ui::text_size::{common_font, wrapped_height_pt};
use crate::game::ui::theme::{self, BLUE, FAINT, MUTED, PAPER};

const WIDTH_PT: f32 = 1040.0;
const WIDE_PT: f32 = 1220.0;
const SIDE_MARGINS_PT: f32 = 60.0;
const HEADING_PT: f32 = 32.0;
const HEADING_HEIGHT_PT: f32 = 90.0;
const ACTION_PT: f32 = 54.0;
const BACK_WIDTH_PT: f32 = 170.0;
const SCROLL_STEP_PT: f32 = 90.0;

/// Where the participant is looking on a page. Unlike their draft, it does not outlast a pause.
#[derive(Default)]
pub(super) struct PageView {
    focus: GridFocus,
    scroll: Scroll,
}

#[derive(Default)]
struct Scroll {
    offset_pt: f32,
    /// Whether the page had a text in the last frame that would scroll if it were longer.
    has_prose: bool,
    /// Whether that text was too long for the page.
    is_needed: bool,
}

/// A button at the foot of a page.
pub(super) enum Action {
    /// One of those in the middle, by its index.
    Button(usize),
    Back,
}

/// One frame of a page.
pub(super) struct PageLayout<'a> {
    pub grid: ButtonGrid<'a>,
    /// The space that is left above the actions at the foot.
    pub body: Rect,
    screen: Rect,
    scroll: &'a mut Scroll,
    /// How far this frame's press scrolls the text.
    keyed_scroll_pt: f32,
    is_on_pad: bool,
}

fn column(screen: Rect, width_pt: f32) -> Rect {
    let width_pt = width_pt.min(screen.width() - SIDE_MARGINS_PT);
    Rect::from_center_size(screen.center(), vec2(width_pt, screen.height()))
}

impl<'a> PageLayout<'a> {
    pub fn new(painter: Painter, mut press: Press, view: &'a mut PageView, is_on_pad: bool) -> Self {
        let keyed_scroll_pt = match press.nav {
            Some(Nav::Down) if view.scroll.has_prose => SCROLL_STEP_PT,
            Some(Nav::Up) if view.scroll.has_prose => -SCROLL_STEP_PT,
            _ => 0.0,
        };
        // A key that is meant to scroll must not light a button, least of all the one that gives consent.
        if keyed_scroll_pt != 0.0 {
            press = Press::default();
        }
        let screen = painter.ctx().content_rect();
        let body = column(screen, WIDTH_PT)
            .with_min_y(screen.top() + 40.0)
            .with_max_y(screen.bottom() - ACTION_PT - 76.0);
        Self {
            grid: ButtonGrid::new(painter, press, &mut view.focus),
            body,
            screen,
            scroll: &mut view.scroll,
            keyed_scroll_pt,
            is_on_pad,
        }
    }

    /// Whether the page's text is too long to be seen at once.
    pub fn scrolls(&self) -> bool {
        self.scroll.is_needed
    }

    /// Lets the rest of the body use nearly the window's whole width.
    pub fn widen(&mut self) {
        self.body = Rect::from_x_y_ranges(column(self.screen, WIDE_PT).x_range(), self.body.y_range());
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

    /// Writes words in a strip that is as high as they need, up to a limit. Empty words take no room.
    pub fn grown_line(&mut self, words: &str, font: FontId, max_height_pt: f32, colour: Color32) {
        let words = words.trim();
        if words.is_empty() {
            return;
        }
        let painter = &self.grid.painter;
        let font = common_font(painter, &[words], vec2(self.body.width(), max_height_pt), font);
        let height_pt = wrapped_height_pt(painter, words, self.body.width(), &font);
        self.line(height_pt, words, font, colour);
    }

    /// Writes a heading. A long one is smaller, and takes up to two fifths of the body.
    pub fn heading(&mut self, words: &str) {
        if self.fits_heading(words) {
            self.line(HEADING_HEIGHT_PT, words, theme::bold(HEADING_PT), PAPER);
        } else {
            self.grown_line(words, theme::bold(26.0), 0.4 * self.body.height(), PAPER);
        }
    }

    /// Whether words are few enough for a heading of the full size.
    pub fn fits_heading(&self, words: &str) -> bool {
        let font = theme::bold(HEADING_PT);
        wrapped_height_pt(&self.grid.painter, words.trim(), self.body.width(), &font) <= HEADING_HEIGHT_PT
    }

    /// Fills the body with text, which scrolls if it is longer.
    pub fn prose(&mut self, words: &str) {
        let painter = &self.grid.painter;
        let area = self.body.shrink2(vec2(0.1 * self.body.width(), 0.0));
        let galley = painter.layout(words.trim().into(), theme::text(23.0), PAPER, area.width());
        let spare_pt = area.height() - galley.size().y;
        let wheeled_pt = -painter.ctx().input(|input| input.smooth_scroll_delta.y);
        let scrolled_pt = (self.scroll.offset_pt + self.keyed_scroll_pt + wheeled_pt).clamp(0.0, (-spare_pt).max(0.0));
        self.scroll.offset_pt = scrolled_pt;
        self.scroll.has_prose = true;
        self.scroll.is_needed = spare_pt < 0.0;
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
            .add_labelled(area.shrink2(vec2(0.22 * area.width(), 0.0)), labels, 1, &[])
    }

    /// Adds the buttons at the foot, and gives the one that was pressed.
    pub fn actions(&mut self, labels: &[&str]) -> Option<usize> {
        match self.actions_with_back(labels, None, true)? {
            Action::Button(index) => Some(index),
            Action::Back => None,
        }
    }

    /// Adds the buttons at the foot, and perhaps one that goes back. The first is dimmed unless the page is ready.
    pub fn actions_with_back(&mut self, labels: &[&str], back: Option<&str>, is_ready: bool) -> Option<Action> {
        let count = labels.len() as f32;
        let pitch_pt = (300.0_f32).min(self.body.width() / count);
        let top_pt = self.screen.bottom() - 58.0 - ACTION_PT;
        let rect = |index: usize| {
            let left_pt = self.screen.center().x + pitch_pt * (index as f32 - 0.5 * count) + 0.5 * GAP_PT;
            Rect::from_min_size(pos2(left_pt, top_pt), vec2(pitch_pt - GAP_PT, ACTION_PT))
        };
        let mut rects: Vec<Rect> = (0..labels.len()).map(rect).collect();
        if back.is_some() {
            // It is last in its row, so Left reaches it from the first button.
            let corner = pos2(column(self.screen, WIDE_PT).left(), top_pt);
            rects.push(Rect::from_min_size(corner, vec2(BACK_WIDTH_PT, ACTION_PT)));
        }
        self.grid.begin_action_row();
        let states = self.grid.add_row(&rects);
        for (index, label) in labels.iter().copied().chain(back).enumerate() {
            let painter = &self.grid.painter;
            let mut colour = draw_button(painter, rects[index], false, states[index].has_focus);
            if index == 0 && !is_ready {
                colour = MUTED.gamma_multiply(0.4);
            }
            theme::fitted(
                painter,
                rects[index].shrink2(PADDING_PT),
                label,
                theme::bold(21.0),
                colour,
            );
        }
        let pressed = states.iter().position(|state| state.was_pressed)?;
        Some(if pressed < labels.len() {
            Action::Button(pressed)
        } else {
            Action::Back
        })
    }

    pub fn hints(&self, all: &[Hint]) {
        let centre = self.screen.center_bottom() - vec2(0.0, 28.0);
        hints::draw_centred(&self.grid.painter, centre, &hints::for_device(all, self.is_on_pad));
    }
}
