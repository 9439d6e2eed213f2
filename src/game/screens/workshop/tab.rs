//! What each of the workshop's tabs is given to draw with.

use bevy_egui::egui::{self, Button, Rect, Ui, vec2};

use super::circuit::WorkshopCircuit;
use crate::game::input::Nav;
use crate::game::notices::Notices;
use crate::game::platform::jobs::JobRunner;
use crate::game::platform::storage::Storage;
use crate::game::ui::theme::{self, BUTTON_FILL, INK, PANEL, ROUNDING};
use crate::game::ui::{self, fingers};

pub(super) const SIDE_PT: f32 = 290.0;
pub(super) const GAP_PT: f32 = 12.0;

/// What a tab asks the workshop to do with a circuit.
pub(super) enum WorkshopAction {
    Drive(WorkshopCircuit),
    Edit(WorkshopCircuit),
}

/// One frame of a tab.
pub(super) struct TabContext<'a> {
    pub egui: egui::Context,
    /// The space under the row of tabs.
    pub body: Rect,
    /// This frame's press, unless a text field has the keyboard.
    pub nav: Option<Nav>,
    pub storage: &'a Storage,
    pub runner: JobRunner,
    pub notices: &'a mut Notices,
    pub action: Option<WorkshopAction>,
}

impl TabContext<'_> {
    /// Draws a card of ordinary widgets, which scrolls if they do not fit.
    pub fn panel(&mut self, name: &str, rect: Rect, add_widgets: impl FnOnce(&mut Ui, &mut Self)) {
        ui::painter(&self.egui).rect_filled(rect, ROUNDING, PANEL);
        let mut ui = ui::region(&self.egui, name, rect.shrink(14.0));
        apply_style(&mut ui);
        egui::ScrollArea::vertical()
            .auto_shrink(false)
            .show(&mut ui, |ui| add_widgets(ui, self));
    }

    /// The left, middle and right columns of the body.
    pub fn columns(&self) -> [Rect; 3] {
        let left = self.body.with_max_x(self.body.left() + SIDE_PT);
        let right = self.body.with_min_x(self.body.right() - SIDE_PT);
        [
            left,
            self.body
                .with_min_x(left.right() + GAP_PT)
                .with_max_x(right.left() - GAP_PT),
            right,
        ]
    }

    pub fn drive_button(&mut self, ui: &mut Ui, circuit: &WorkshopCircuit) {
        if ui.add_enabled(circuit.level.is_ok(), Button::new("Drive")).clicked() {
            self.action = Some(WorkshopAction::Drive(circuit.clone()));
        }
    }

    pub fn drive_and_edit_buttons(&mut self, ui: &mut Ui, circuit: &WorkshopCircuit) {
        ui.horizontal(|ui| {
            self.drive_button(ui, circuit);
            if ui.button("Edit or save").clicked() {
                self.action = Some(WorkshopAction::Edit(circuit.clone()));
            }
        });
    }
}

pub(super) fn apply_style(ui: &mut Ui) {
    let finger_pt = fingers::size_pt(ui.ctx());
    let style = ui.style_mut();
    style.override_font_id = Some(theme::text(15.0));
    style.spacing.item_spacing = vec2(6.0, 7.0);
    style.spacing.button_padding = vec2(9.0, 5.0);
    style.spacing.slider_width = 110.0;
    style.visuals.extreme_bg_color = INK;
    style.visuals.widgets.inactive.weak_bg_fill = BUTTON_FILL;
    style.visuals.widgets.inactive.bg_fill = BUTTON_FILL;
    if let Some(finger_pt) = finger_pt {
        // Smaller than a menu's rows, or the panels would hold almost nothing.
        style.spacing.interact_size.y = 0.75 * finger_pt;
    }
}
