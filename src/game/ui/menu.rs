//! A column of rows that keyboard, pad, mouse and fingers all work. A screen lists its rows afresh in every frame.

use std::ops::RangeInclusive;

use bevy_egui::egui::{self, Align2, Color32, FontId, Rect, Response, Sense, vec2};
use hairpin_career::Medal;
use hairpin_sound::Cue;

use super::fingers;
use super::layers::region;
use super::theme::{self, BLUE, FAINT, INK, MUTED, PAPER, YELLOW};
use crate::game::input::Nav;

const ROW_PT: f32 = 37.0;
const BIG_ROW_PT: f32 = 43.0;
const INSET_PT: f32 = 20.0;
const CONTROL_PT: f32 = 200.0;

/// Which row has the focus. It lasts from frame to frame.
#[derive(Default)]
pub struct MenuFocus {
    pub row: usize,
    /// The sound that the last input has earned.
    pub cue: Option<Cue>,
    /// What the focused row does.
    pub help: &'static str,
    row_count: usize,
    should_scroll: bool,
}

impl MenuFocus {
    /// Gives a row the focus and scrolls to it.
    pub fn jump_to(&mut self, row: usize) {
        self.row = row;
        self.should_scroll = true;
    }

    fn navigate(&mut self, nav: Option<Nav>) {
        self.row = match nav {
            _ if self.row_count == 0 => return,
            Some(Nav::Up) => (self.row + self.row_count - 1) % self.row_count,
            Some(Nav::Down) => (self.row + 1) % self.row_count,
            _ => return,
        };
        self.cue = Some(Cue::MenuMove);
    }
}

/// One frame of a menu. Each method adds a row under the last.
pub struct Menu<'a> {
    ui: &'a mut egui::Ui,
    focus: &'a mut MenuFocus,
    nav: Option<Nav>,
    next_row: usize,
}

/// A row that has been laid out and labelled.
struct Row {
    response: Response,
    /// This frame's press, if the row has the focus.
    nav: Option<Nav>,
    has_focus: bool,
    /// The space at its right, where its value goes.
    control: Rect,
}

impl Row {
    /// The colour to draw in: dark on the focused row's bright bar, and otherwise the usual one.
    fn colour(&self, usual: Color32) -> Color32 {
        if self.has_focus { INK } else { usual }
    }
}

/// Lays rows out in `rect`, which scrolls if they do not fit.
pub fn show(
    context: &egui::Context,
    rect: Rect,
    focus: &mut MenuFocus,
    nav: Option<Nav>,
    rows: impl FnOnce(&mut Menu),
) {
    focus.navigate(nav);
    focus.help = "";
    egui::ScrollArea::vertical()
        .animated(false)
        .show(&mut region(context, "menu", rect), |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let mut menu = Menu {
                ui,
                focus,
                nav,
                next_row: 0,
            };
            rows(&mut menu);
            menu.focus.row_count = menu.next_row;
            menu.focus.row = menu.focus.row.min(menu.next_row.saturating_sub(1));
        });
}

impl Menu<'_> {
    /// Whether the row that was added last has the focus.
    pub fn has_focus(&self) -> bool {
        self.focus.row + 1 == self.next_row
    }

    /// Says what the row that was added last does.
    pub fn help(&mut self, words: &'static str) {
        if self.has_focus() {
            self.focus.help = words;
        }
    }

    pub fn gap(&mut self) {
        self.ui.add_space(12.0);
    }

    /// Adds a button in large capitals, and gives whether it was pressed.
    pub fn big_button(&mut self, label: &str) -> bool {
        let row = self.row(&label.to_uppercase(), theme::display(30.0), BIG_ROW_PT, Sense::CLICK);
        self.is_pressed(&row)
    }

    /// Adds a button, and gives whether it was pressed.
    pub fn button(&mut self, label: &str) -> bool {
        self.button_with_value(label, "")
    }

    /// Adds a button that shows a value at its right, and gives whether it was pressed.
    pub fn button_with_value(&mut self, label: &str, value: &str) -> bool {
        let row = self.plain_row(label, Sense::CLICK);
        self.write_value(&row, value);
        self.is_pressed(&row)
    }

    /// Adds a button that shows a time and its medal at its right, and gives whether it was pressed.
    pub fn button_with_medal(&mut self, label: &str, time: &str, medal: Option<Medal>) -> bool {
        let mut row = self.plain_row(label, Sense::CLICK);
        if let Some(medal) = medal {
            super::medal::draw(
                self.ui.painter(),
                row.control.right_center() - vec2(12.0, 0.0),
                12.0,
                medal,
            );
        }
        row.control.max.x -= 32.0;
        self.write_value(&row, time);
        self.is_pressed(&row)
    }

    /// Adds a row with a switch, which a click, Accept, Left or Right flips.
    pub fn toggle(&mut self, label: &str, is_on: &mut bool) {
        let row = self.plain_row(label, Sense::CLICK);
        if row.response.clicked() || matches!(row.nav, Some(Nav::Accept | Nav::Left | Nav::Right)) {
            *is_on = !*is_on;
            self.focus.cue = Some(Cue::MenuChoose);
        }
        let painter = self.ui.painter();
        let track = Align2::RIGHT_CENTER.align_size_within_rect(vec2(40.0, 20.0), row.control);
        let off_fill = if row.has_focus { INK.gamma_multiply(0.4) } else { FAINT };
        painter.rect_filled(track, 10.0, if *is_on { row.colour(BLUE) } else { off_fill });
        painter.circle_filled(
            track.center() + vec2(if *is_on { 10.0 } else { -10.0 }, 0.0),
            7.0,
            PAPER,
        );
        let word = if *is_on { "On" } else { "Off" };
        let before_track = track.left_center() - vec2(10.0, 0.0);
        painter.text(
            before_track,
            Align2::RIGHT_CENTER,
            word,
            theme::text(17.0),
            row.colour(MUTED),
        );
    }

    /// Adds a row that steps through named options, and gives whether the value changed.
    pub fn choice<T: Copy + PartialEq>(&mut self, label: &str, value: &mut T, options: &[(T, &str)]) -> bool {
        let row = self.plain_row(label, Sense::CLICK);
        let dial = row.control.with_min_x(row.control.right() - 150.0);
        let is_clicked = row.response.clicked();
        let is_on_left_arrow = row
            .response
            .interact_pointer_pos()
            .is_some_and(|at| (at.x - dial.left()).abs() < 35.0);
        let is_back = row.nav == Some(Nav::Left) || (is_clicked && is_on_left_arrow);
        let is_forward = is_clicked || matches!(row.nav, Some(Nav::Right | Nav::Accept));

        let mut index = options.iter().position(|(option, _)| option == value).unwrap_or(0);
        if is_back {
            index = (index + options.len() - 1) % options.len();
        } else if is_forward {
            index = (index + 1) % options.len();
        }
        let (option, name) = options[index];
        *value = option;
        for (anchor, words) in [
            (Align2::LEFT_CENTER, "‹"),
            (Align2::CENTER_CENTER, name),
            (Align2::RIGHT_CENTER, "›"),
        ] {
            self.ui.painter().text(
                anchor.pos_in_rect(&dial),
                anchor,
                words,
                theme::text(17.0),
                row.colour(PAPER),
            );
        }
        let has_changed = is_back || is_forward;
        if has_changed {
            self.focus.cue = Some(Cue::MenuChoose);
        }
        has_changed
    }

    /// Adds a slider that moves in steps. `describe` gives the words for a value.
    pub fn slider(
        &mut self,
        label: &str,
        value: &mut f32,
        range: RangeInclusive<f32>,
        step: f32,
        describe: fn(f32) -> String,
    ) {
        let row = self.plain_row(label, Sense::CLICK);
        let track = Align2::LEFT_CENTER.align_size_within_rect(vec2(CONTROL_PT - 66.0, 6.0), row.control);
        // Only this part takes a drag, so that a finger on the label scrolls the menu.
        let handle = row.response.rect.with_min_x(track.left() - 30.0);
        let drag = self
            .ui
            .interact(handle, row.response.id.with("handle"), Sense::CLICK | Sense::DRAG);
        let grip = drag.interact_pointer_pos();
        let wanted = match (row.nav, grip) {
            (_, Some(at)) => Some(egui::remap_clamp(at.x, track.x_range(), range.clone())),
            (Some(Nav::Left), _) => Some(*value - step),
            (Some(Nav::Right), _) => Some(*value + step),
            _ => None,
        };
        if let Some(wanted) = wanted {
            // Through hundredths, so that the file holds 0.7 and not 0.70000005.
            let hundredths = ((wanted / step).round() * step * 100.0).round();
            let snapped = (hundredths / 100.0).clamp(*range.start(), *range.end());
            if snapped != *value {
                *value = snapped;
                self.focus.cue = Some(Cue::MenuMove);
            }
        }
        let share = egui::remap(*value, range, 0.0..=1.0);
        theme::meter(self.ui.painter(), track, share, row.colour(BLUE));
        self.ui
            .painter()
            .circle_filled(track.lerp_inside([share, 0.5]), 8.0, row.colour(PAPER));
        self.write_value(&row, &describe(*value));
    }

    fn row(&mut self, label: &str, font: FontId, height_pt: f32, sense: Sense) -> Row {
        let finger_pt = fingers::size_pt(self.ui.ctx());
        let height_pt = height_pt.max(finger_pt.unwrap_or(0.0));
        let (rect, response) = self
            .ui
            .allocate_exact_size(vec2(self.ui.available_width(), height_pt), sense);
        // A mouse that lies still must not fight the keys, and a finger that scrolls is not pointing.
        let is_mouse_active = self
            .ui
            .input(|input| input.pointer.delta() != egui::Vec2::ZERO || input.pointer.any_pressed());
        let is_pointed_at =
            (response.contains_pointer() && is_mouse_active && finger_pt.is_none()) || response.clicked();
        if is_pointed_at && self.focus.row != self.next_row {
            self.focus.row = self.next_row;
            self.focus.cue = Some(Cue::MenuMove);
        }
        let has_focus = self.focus.row == self.next_row;
        self.next_row += 1;
        if has_focus {
            theme::slanted(self.ui.painter(), rect.shrink2(vec2(0.0, 1.5)), YELLOW);
            if self.focus.should_scroll || self.nav.is_some() {
                response.scroll_to_me(None);
                self.focus.should_scroll = false;
            }
        }
        let inner = rect.shrink2(vec2(INSET_PT, 0.0));
        let nav = if has_focus { self.nav } else { None };
        let row = Row {
            response,
            nav,
            has_focus,
            control: inner.with_min_x(inner.right() - CONTROL_PT),
        };
        self.ui
            .painter()
            .text(inner.left_center(), Align2::LEFT_CENTER, label, font, row.colour(PAPER));
        row
    }

    fn plain_row(&mut self, label: &str, sense: Sense) -> Row {
        self.row(label, theme::bold(18.0), ROW_PT, sense)
    }

    fn write_value(&self, row: &Row, value: &str) {
        let at = row.control.right_center();
        self.ui
            .painter()
            .text(at, Align2::RIGHT_CENTER, value, theme::text(17.0), row.colour(MUTED));
    }

    fn is_pressed(&mut self, row: &Row) -> bool {
        let is_pressed = row.response.clicked() || row.nav == Some(Nav::Accept);
        if is_pressed {
            self.focus.cue = Some(Cue::MenuChoose);
        }
        is_pressed
    }
}
