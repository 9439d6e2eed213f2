//! Rows of large buttons, which keyboard, pad and mouse all work.

use bevy_egui::egui::{self, Color32, Painter, Rect, Sense, Stroke, StrokeKind, Vec2, vec2};
use hairpin_sound::Cue;

use super::layers::region;
use super::theme::{self, BLUE, FAINT, INK, PAPER, ROUNDING, YELLOW};
use crate::game::input::{Nav, Press};

pub const GAP_PT: f32 = 12.0;

/// The place of a button among all those of a page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Cell {
    row: usize,
    column: usize,
}

/// Which button has the focus. It lasts from frame to frame.
#[derive(Default)]
pub struct GridFocus {
    /// No button has it at first, so that no answer is suggested and a stray press gives none.
    cell: Option<Cell>,
    /// The number of buttons in each row of the last frame.
    row_lengths: Vec<usize>,
}

/// A block of buttons of one size.
pub struct Buttons {
    pub area: Rect,
    pub count: usize,
    pub columns: usize,
    /// The button that is drawn as the present answer.
    pub marked: Option<usize>,
}

/// One frame of a page's buttons. Blocks are added from top to bottom.
pub struct ButtonGrid<'a> {
    pub painter: Painter,
    pub press: Press,
    /// The sound that this frame's input has earned.
    pub cue: Option<Cue>,
    /// Whether it was the mouse that pressed a button in this frame.
    pub was_clicked: bool,
    focus: &'a mut GridFocus,
    /// The button that Accept presses. It is fixed as the frame begins, so that one press works one button.
    accepted: Option<Cell>,
}

impl GridFocus {
    fn after_move(&self, nav: Nav) -> Option<Cell> {
        let last_row = self.row_lengths.len().checked_sub(1)?;
        let Some(Cell { row, column }) = self.cell.filter(|cell| cell.row <= last_row) else {
            return Some(Cell::default());
        };
        let length = self.row_lengths[row];
        let nearest_in = |row: usize| Cell {
            row,
            column: (2 * column + 1) * self.row_lengths[row] / (2 * length),
        };
        Some(match nav {
            Nav::Up => nearest_in(row.saturating_sub(1)),
            Nav::Down => nearest_in(last_row.min(row + 1)),
            Nav::Left => Cell {
                row,
                column: (column + length - 1) % length,
            },
            _ => Cell {
                row,
                column: (column + 1) % length,
            },
        })
    }
}

impl<'a> ButtonGrid<'a> {
    pub fn new(painter: Painter, press: Press, focus: &'a mut GridFocus) -> Self {
        let mut cue: Option<Cue> = None;
        let mut accepted: Option<Cell> = None;
        match press.nav {
            Some(nav @ (Nav::Up | Nav::Down | Nav::Left | Nav::Right)) => {
                // In a page's first frame no rows are known yet, and a move reaches the first button.
                focus.cell = Some(focus.after_move(nav).or(focus.cell).unwrap_or_default());
                cue = Some(Cue::MenuMove);
            }
            Some(Nav::Accept) => accepted = focus.cell,
            _ => {}
        }
        focus.row_lengths.clear();
        Self {
            painter,
            press,
            cue,
            was_clicked: false,
            focus,
            accepted,
        }
    }

    pub fn has_focus(&self) -> bool {
        self.focus.cell.is_some()
    }

    /// Gives the focus to the page's first button, unless some button has it.
    pub fn focus_first_by_default(&mut self) {
        if self.has_focus() {
            return;
        }
        self.focus.cell = Some(Cell::default());
        // On a slow machine, Accept can arrive in the very frame that first draws the page.
        if self.press.nav == Some(Nav::Accept) {
            self.accepted = self.focus.cell;
        }
    }

    /// Gives the focus to the first button of the block that is added next.
    pub fn focus_next_block(&mut self) {
        self.focus.cell = Some(Cell {
            row: self.focus.row_lengths.len(),
            column: 0,
        });
    }

    /// Adds a block, and gives the index of the button that was pressed.
    /// `draw_face` is given each button's index, its inside, and the colour to write in.
    pub fn add(&mut self, buttons: Buttons, draw_face: impl Fn(&Painter, usize, Rect, Color32)) -> Option<usize> {
        let Buttons {
            area,
            count,
            columns,
            marked,
        } = buttons;
        let gap = Vec2::splat(if count > 12 { 0.5 * GAP_PT } else { GAP_PT });
        let pitch = (area.size() + gap) / vec2(columns as f32, count.div_ceil(columns) as f32);
        let first_row = self.focus.row_lengths.len();
        self.focus
            .row_lengths
            .extend((0..count).step_by(columns).map(|first| columns.min(count - first)));
        let ui = region(self.painter.ctx(), &format!("row {first_row}"), area);
        let is_mouse_moving = ui.input(|input| input.pointer.delta() != Vec2::ZERO);

        let mut pressed: Option<usize> = None;
        for index in 0..count {
            let cell = Cell {
                row: first_row + index / columns,
                column: index % columns,
            };
            let corner = area.min + pitch * vec2(cell.column as f32, (index / columns) as f32);
            let rect = Rect::from_min_size(corner, pitch - gap);
            let response = ui.interact(rect, egui::Id::new(("button grid", cell)), Sense::CLICK);
            if response.clicked() || (response.hovered() && is_mouse_moving) {
                self.focus.cell = Some(cell);
            }
            if response.clicked() || self.accepted == Some(cell) {
                pressed = Some(index);
                self.cue = Some(Cue::MenuChoose);
                self.was_clicked = response.clicked();
            }
            let is_marked = marked == Some(index);
            self.painter
                .rect_filled(rect, ROUNDING, if is_marked { BLUE } else { FAINT });
            if self.focus.cell == Some(cell) {
                self.painter
                    .rect_stroke(rect, ROUNDING, Stroke::new(4.0, YELLOW), StrokeKind::Inside);
            }
            draw_face(
                &self.painter,
                index,
                rect.shrink2(vec2(10.0, 5.0)),
                if is_marked { INK } else { PAPER },
            );
        }
        pressed
    }

    /// Adds a block of buttons that show only words.
    pub fn add_labelled(
        &mut self,
        area: Rect,
        labels: &[&str],
        columns: usize,
        marked: Option<usize>,
    ) -> Option<usize> {
        self.add(
            Buttons {
                area,
                count: labels.len(),
                columns,
                marked,
            },
            |painter, index, rect, colour| {
                theme::fitted(painter, rect, labels[index], theme::bold(21.0), colour);
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_move_reaches_the_first_button_and_rows_of_any_length_are_reached() {
        let mut focus = GridFocus {
            row_lengths: vec![5, 2],
            cell: None,
        };
        let walked = [Nav::Left, Nav::Left, Nav::Down, Nav::Down, Nav::Right, Nav::Up].map(|nav| {
            focus.cell = focus.after_move(nav);
            focus.cell.map(|cell| (cell.row, cell.column)).unwrap()
        });
        assert_eq!(walked, [(0, 0), (0, 4), (1, 1), (1, 1), (1, 0), (0, 1)]);
    }
}
