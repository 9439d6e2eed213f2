//! The layout that the parts of the HUD share: a margin, and cards in the top corners.

use bevy::prelude::Result;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Align2, Color32, Painter, Pos2, Rect, Vec2, vec2};

use crate::game::input::TouchControls;
use crate::game::ui;
use crate::game::ui::theme::{self, GLASS, ROUNDING};

pub const MARGIN_PT: f32 = 24.0;
const SIZE_PT: Vec2 = vec2(216.0, 78.0);

/// A painter, and the part of the window that is inside the HUD's margin.
pub fn hud_area(contexts: &mut EguiContexts) -> Result<(Painter, Rect)> {
    let context = contexts.ctx_mut()?;
    Ok((ui::painter(context), context.content_rect().shrink(MARGIN_PT)))
}

/// The area without its part that is under `top_px` of the window, where touch controls are in use.
pub fn above_touch(painter: &Painter, area: Rect, touch: &TouchControls, top_px: f32) -> Rect {
    if touch.is_in_use() {
        area.with_max_y(top_px / painter.ctx().zoom_factor() - 10.0)
    } else {
        area
    }
}

/// A card with one large figure and a caption under it.
pub struct Card<'a> {
    painter: &'a Painter,
    outer: Rect,
    pub inner: Rect,
}

impl<'a> Card<'a> {
    pub fn top_left(painter: &'a Painter, area: Rect) -> Self {
        Self::at(painter, area.left_top())
    }

    pub fn top_right(painter: &'a Painter, area: Rect) -> Self {
        Self::at(painter, area.right_top() - vec2(SIZE_PT.x, 0.0))
    }

    fn at(painter: &'a Painter, corner: Pos2) -> Self {
        let outer = Rect::from_min_size(corner, SIZE_PT);
        painter.rect_filled(outer, ROUNDING, GLASS);
        Self {
            painter,
            outer,
            inner: outer.shrink2(vec2(14.0, 8.0)),
        }
    }

    pub fn figure(&self, words: &str, size_pt: f32, colour: Color32) {
        let at = self.inner.left_top() + vec2(0.0, 20.0);
        self.painter
            .text(at, Align2::LEFT_CENTER, words, theme::display(size_pt), colour);
    }

    pub fn caption(&self, words: &str) {
        theme::caption(
            self.painter,
            self.inner.left_bottom() - vec2(0.0, 2.0),
            Align2::LEFT_BOTTOM,
            words,
        );
    }

    /// Draws a thin strip under the card and any strips before it, and gives its place.
    pub fn strip(&mut self) -> Rect {
        let strip = Rect::from_min_size(self.outer.left_bottom() + vec2(0.0, 6.0), vec2(SIZE_PT.x, 28.0));
        self.outer = self.outer.union(strip);
        self.painter.rect_filled(strip, ROUNDING, GLASS);
        strip
    }

    /// Adds a strip with a few words on it.
    pub fn remark(&mut self, words: &str) {
        let strip = self.strip();
        theme::caption(
            self.painter,
            strip.left_center() + vec2(14.0, 0.0),
            Align2::LEFT_CENTER,
            words,
        );
    }
}
