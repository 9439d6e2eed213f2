//! A column of rows that keyboard, pad and mouse all work.

use std::ops::RangeInclusive;

use bevy_egui::egui::{self, Align2, Color32, FontId, Rect, Response, Sense, vec2};
use hairpin_sound::Cue;

use super::theme::{self, BLUE, FAINT, INK, MUTED, PAPER, YELLOW};
use crate::game::input::Nav;

const ROW_PT: f32 = 37.0;
const BIG_ROW_PT: f32 = 46.0;
const INSET_PT: f32 = 20.0;
const CONTROL_PT: f32 = 200.0;

/// Which row is lit.
#[derive(Default)]
pub struct Focus {
    pub row: usize,
    rows: usize,
    /// The sound that the last input has earned.
    pub cue: Option<Cue>,
    /// What the lit row does.
    pub help: &'static str,
    has_jumped: bool,
}

impl Focus {
    /// Lights a row and scrolls to it.
    pub fn jump_to(&mut self, row: usize) {
        (self.row, self.has_jumped) = (row, true);
    }
}

pub struct Menu<'a> {
    ui: &'a mut egui::Ui,
    focus: &'a mut Focus,
    nav: Option<Nav>,
    next_row: usize,
}

/// A row that has been laid out and labelled.
struct Row {
    response: Response,
    /// The press, if this row is lit.
    nav: Option<Nav>,
    is_lit: bool,
    /// Where its value goes.
    control: Rect,
}

impl Row {
    fn ink(&self, unlit: Color32) -> Color32 {
        if self.is_lit { INK } else { unlit }
    }
}

/// Lays rows out in `rect`, which scrolls if they do not fit.
pub fn show(context: &egui::Context, rect: Rect, focus: &mut Focus, nav: Option<Nav>, rows: impl FnOnce(&mut Menu)) {
    if focus.rows > 0 && matches!(nav, Some(Nav::Up | Nav::Down)) {
        focus.row = (focus.row + if nav == Some(Nav::Up) { focus.rows - 1 } else { 1 }) % focus.rows;
        focus.cue = Some(Cue::MenuMove);
    }
    focus.help = "";
    egui::ScrollArea::vertical().animated(false).show(&mut super::region(context, "menu", rect), |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut menu = Menu { ui, focus, nav, next_row: 0 };
        rows(&mut menu);
        menu.focus.rows = menu.next_row;
        menu.focus.row = menu.focus.row.min(menu.next_row.saturating_sub(1));
    });
}

impl Menu<'_> {
    fn row(&mut self, label: &str, font: FontId, height_pt: f32, sense: Sense) -> Row {
        let (rect, response) = self.ui.allocate_exact_size(vec2(self.ui.available_width(), height_pt), sense);
        // A mouse that lies still must not fight the keys.
        let is_mouse_active =
            self.ui.input(|input| input.pointer.delta() != egui::Vec2::ZERO || input.pointer.any_pressed());
        if (response.hovered() && is_mouse_active || response.clicked()) && self.focus.row != self.next_row {
            (self.focus.row, self.focus.cue) = (self.next_row, Some(Cue::MenuMove));
        }
        let is_lit = self.focus.row == self.next_row;
        self.next_row += 1;
        if is_lit {
            theme::slanted(self.ui.painter(), rect.shrink2(vec2(0.0, 1.5)), YELLOW);
            if std::mem::take(&mut self.focus.has_jumped) || self.nav.is_some() {
                response.scroll_to_me(None);
            }
        }
        let inner = rect.shrink2(vec2(INSET_PT, 0.0));
        let row = Row {
            response,
            nav: self.nav.filter(|_| is_lit),
            is_lit,
            control: inner.with_min_x(inner.right() - CONTROL_PT),
        };
        self.ui.painter().text(inner.left_center(), Align2::LEFT_CENTER, label, font, row.ink(PAPER));
        row
    }

    fn plain_row(&mut self, label: &str, sense: Sense) -> Row {
        self.row(label, theme::bold(18.0), ROW_PT, sense)
    }

    fn chose(&mut self, is_chosen: bool) -> bool {
        if is_chosen {
            self.focus.cue = Some(Cue::MenuChoose);
        }
        is_chosen
    }

    fn finish_button(&mut self, row: &Row, value: &str) -> bool {
        self.ui.painter().text(
            row.control.right_center(),
            Align2::RIGHT_CENTER,
            value,
            theme::text(17.0),
            row.ink(MUTED),
        );
        self.chose(row.response.clicked() || row.nav == Some(Nav::Accept))
    }

    /// Whether the row before is lit.
    pub fn is_lit(&self) -> bool {
        self.focus.row + 1 == self.next_row
    }

    /// Says what the row before does.
    pub fn help(&mut self, words: &'static str) {
        if self.is_lit() {
            self.focus.help = words;
        }
    }

    pub fn gap(&mut self) {
        self.ui.add_space(12.0);
    }

    pub fn big_button(&mut self, label: &str) -> bool {
        let row = self.row(&label.to_uppercase(), theme::display(30.0), BIG_ROW_PT, Sense::CLICK);
        self.finish_button(&row, "")
    }

    pub fn button(&mut self, label: &str, value: &str) -> bool {
        let row = self.plain_row(label, Sense::CLICK);
        self.finish_button(&row, value)
    }

    pub fn toggle(&mut self, label: &str, is_on: &mut bool) {
        let row = self.plain_row(label, Sense::CLICK);
        *is_on ^= self.chose(row.response.clicked() || matches!(row.nav, Some(Nav::Accept | Nav::Left | Nav::Right)));
        let (painter, track) =
            (self.ui.painter(), Align2::RIGHT_CENTER.align_size_within_rect(vec2(40.0, 20.0), row.control));
        painter.rect_filled(
            track,
            10.0,
            if *is_on {
                row.ink(BLUE)
            } else if row.is_lit {
                INK.gamma_multiply(0.4)
            } else {
                FAINT
            },
        );
        painter.circle_filled(track.center() + vec2(if *is_on { 10.0 } else { -10.0 }, 0.0), 7.0, PAPER);
        let word = if *is_on { "On" } else { "Off" };
        painter.text(
            track.left_center() - vec2(10.0, 0.0),
            Align2::RIGHT_CENTER,
            word,
            theme::text(17.0),
            row.ink(MUTED),
        );
    }

    /// True if it changed.
    pub fn choice<T: Copy + PartialEq>(&mut self, label: &str, value: &mut T, options: &[(T, &str)]) -> bool {
        let row = self.plain_row(label, Sense::CLICK);
        let dial = row.control.with_min_x(row.control.right() - 150.0);
        let click = row.response.interact_pointer_pos().filter(|_| row.response.clicked());
        let step = match (row.nav, click) {
            (Some(Nav::Left), _) => options.len() - 1,
            (_, Some(at)) if (at.x - dial.left()).abs() < 35.0 => options.len() - 1,
            (Some(Nav::Right | Nav::Accept), _) | (_, Some(_)) => 1,
            _ => 0,
        };
        let index = (options.iter().position(|(option, _)| option == value).unwrap_or(0) + step) % options.len();
        *value = options[index].0;
        for (anchor, words) in
            [(Align2::LEFT_CENTER, "‹"), (Align2::CENTER_CENTER, options[index].1), (Align2::RIGHT_CENTER, "›")]
        {
            self.ui.painter().text(anchor.pos_in_rect(&dial), anchor, words, theme::text(17.0), row.ink(PAPER));
        }
        self.chose(step > 0)
    }

    pub fn slider(
        &mut self,
        label: &str,
        value: &mut f32,
        range: RangeInclusive<f32>,
        step: f32,
        name: fn(f32) -> String,
    ) {
        let row = self.plain_row(label, Sense::CLICK | Sense::DRAG);
        let track = Align2::LEFT_CENTER.align_size_within_rect(vec2(CONTROL_PT - 66.0, 6.0), row.control);
        let grip = row.response.interact_pointer_pos().filter(|at| at.x > track.left() - 30.0);
        let wanted = match (row.nav, grip) {
            (_, Some(at)) => Some(egui::remap_clamp(at.x, track.x_range(), range.clone())),
            (Some(Nav::Left), _) => Some(*value - step),
            (Some(Nav::Right), _) => Some(*value + step),
            _ => None,
        };
        // Through hundredths, so that the file holds 0.7 and not 0.70000005.
        let snapped = wanted.map(|wanted| {
            (((wanted / step).round() * step * 100.0).round() / 100.0).clamp(*range.start(), *range.end())
        });
        if let Some(snapped) = snapped.filter(|snapped| snapped != value) {
            (*value, self.focus.cue) = (snapped, Some(Cue::MenuMove));
        }
        let (painter, share) = (self.ui.painter(), egui::remap(*value, range, 0.0..=1.0));
        theme::meter(painter, track, share, row.ink(BLUE));
        painter.circle_filled(track.lerp_inside([share, 0.5]), 8.0, row.ink(PAPER));
        painter.text(row.control.right_center(), Align2::RIGHT_CENTER, name(*value), theme::text(17.0), row.ink(MUTED));
    }
}
