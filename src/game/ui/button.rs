//! A button for the mouse or a finger, outside any menu.

use bevy_egui::egui::{Id, Painter, Rect, Sense};

use super::layers::region;
use super::theme::BUTTON_FILL;
use super::theme::{self, INK, PAPER, ROUNDING, YELLOW};

/// Draws a button, and gives whether it was pressed. The main one of a group is drawn bright.
pub fn button(painter: &Painter, rect: Rect, label: &str, is_main: bool) -> bool {
    let response = region(painter.ctx(), label, rect).interact(rect, Id::new(("button", label)), Sense::CLICK);
    let is_bright = is_main || response.hovered();
    let (fill, colour) = if is_bright { (YELLOW, INK) } else { (BUTTON_FILL, PAPER) };
    painter.rect_filled(rect, ROUNDING, fill);
    theme::fitted(painter, rect.shrink(4.0), label, theme::bold(18.0), colour);
    response.clicked()
}
