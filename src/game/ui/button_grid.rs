//! Rows of large buttons, which keyboard, pad and mouse all work.

use bevy_egui::egui::{Align, Color32, Event, Painter, PointerButton, Pos2, Rect, Stroke, StrokeKind, Vec2, vec2};
use hairpin_sound::Cue;

use super::text_size::common_font;
use super::theme::{self, BLUE, FAINT, INK, PAPER, ROUNDING, YELLOW};
use crate::game::input::{Nav, Press};

pub const GAP_PT: f32 = 12.0;
/// The room between a button's edge and what is on it.
pub const PADDING_PT: Vec2 = vec2(6.0, 5.0);

/// The place of a button among all those of a page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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
    /// The row that is always entered at its first button.
    action_row: Option<usize>,
    /// Where the mouse's button went down on this page, while it is held.
    held_from: Option<Pos2>,
}

/// A block of buttons of one size.
pub struct Buttons<'a> {
    pub area: Rect,
    pub count: usize,
    pub columns: usize,
    /// The buttons that are drawn as the present answer.
    pub marked: &'a [usize],
}

/// What has happened to one button in this frame.
#[derive(Clone, Copy)]
pub struct ButtonState {
    pub has_focus: bool,
    pub was_pressed: bool,
}

/// Where the mouse's button went down, and where it came up or is now.
#[derive(Clone, Copy)]
struct MouseStroke {
    from: Pos2,
    to: Pos2,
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
    clicks: Vec<MouseStroke>,
    /// Where the mouse is, if it has moved in this frame.
    moved_to: Option<Pos2>,
}

impl GridFocus {
    fn after_move(&self, nav: Nav) -> Option<Cell> {
        let last_row = self.row_lengths.len().checked_sub(1)?;
        let Some(Cell { row, column }) = self.cell.filter(|cell| cell.row <= last_row) else {
            return Some(Cell::default());
        };
        let length = self.row_lengths[row];
        let nearest_in = |next_row: usize| {
            let mut column = (2 * column + 1) * self.row_lengths[next_row] / (2 * length);
            if next_row != row && self.action_row == Some(next_row) {
                column = 0;
            }
            Cell { row: next_row, column }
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

    /// This frame's clicks, each at its own place. egui would give them all to where the mouse is as the frame ends.
    fn read_clicks(&mut self, events: &[Event]) -> Vec<MouseStroke> {
        let mut clicks: Vec<MouseStroke> = Vec::new();
        for event in events {
            let Event::PointerButton {
                pos,
                button: PointerButton::Primary,
                pressed,
                ..
            } = event
            else {
                continue;
            };
            if *pressed {
                self.held_from = Some(*pos);
            } else if let Some(from) = self.held_from.take() {
                clicks.push(MouseStroke { from, to: *pos });
            }
        }
        clicks
    }
}

/// Draws a button with nothing on it, and gives the colour to write on it in.
pub fn draw_button(painter: &Painter, rect: Rect, is_marked: bool, has_focus: bool) -> Color32 {
    painter.rect_filled(rect, ROUNDING, if is_marked { BLUE } else { FAINT });
    if has_focus {
        painter.rect_stroke(rect, ROUNDING, Stroke::new(4.0, YELLOW), StrokeKind::Inside);
    }
    if is_marked { INK } else { PAPER }
}

impl Buttons<'_> {
    fn rects(&self) -> Vec<Rect> {
        let rows = self.count.div_ceil(self.columns);
        let is_crowded = self.count > 12 || rows > 6;
        let gap = Vec2::splat(if is_crowded { 0.5 * GAP_PT } else { GAP_PT });
        let pitch = (self.area.size() + gap) / vec2(self.columns as f32, rows as f32);
        let rect = |index: usize| {
            let place = vec2((index % self.columns) as f32, (index / self.columns) as f32);
            Rect::from_min_size(self.area.min + pitch * place, pitch - gap)
        };
        (0..self.count).map(rect).collect()
    }
}

impl<'a> ButtonGrid<'a> {
    pub fn new(painter: Painter, press: Press, focus: &'a mut GridFocus) -> Self {
        let mut cue: Option<Cue> = None;
        let mut accepted: Option<Cell> = None;
        match press.nav {
            Some(nav @ (Nav::Up | Nav::Down | Nav::Left | Nav::Right)) => {
                focus.cell = focus.after_move(nav);
                cue = Some(Cue::MenuMove);
            }
            Some(Nav::Accept) => accepted = focus.cell,
            _ => {}
        }
        focus.row_lengths.clear();
        let clicks = painter.ctx().input(|input| focus.read_clicks(&input.events));
        let moved_to = painter.ctx().input(|input| {
            let has_moved = input.pointer.delta() != Vec2::ZERO;
            input.pointer.hover_pos().filter(|_| has_moved)
        });
        Self {
            painter,
            press,
            cue,
            was_clicked: false,
            focus,
            accepted,
            clicks,
            moved_to,
        }
    }

    pub fn has_focus(&self) -> bool {
        self.focus.cell.is_some()
    }

    /// Gives the focus to the page's first button, unless some button has it.
    pub fn focus_first_by_default(&mut self) {
        self.focus.cell.get_or_insert_default();
    }

    /// Gives the focus to the first button of a row.
    pub fn focus_row(&mut self, row: usize) {
        self.focus.cell = Some(Cell { row, column: 0 });
    }

    /// Gives the focus to the first button of the block that is added next.
    pub fn focus_next_block(&mut self) {
        self.focus_row(self.focus.row_lengths.len());
    }

    /// Makes keys enter the next row at its first button, from wherever they come.
    pub fn begin_action_row(&mut self) {
        self.focus.action_row = Some(self.focus.row_lengths.len());
    }

    /// Where the mouse is, or was let go, if its button went down in this rectangle.
    pub fn dragged_in(&self, rect: Rect) -> Option<Pos2> {
        let pointer = self.painter.ctx().input(|input| input.pointer.latest_pos());
        let held = self
            .focus
            .held_from
            .zip(pointer)
            .map(|(from, to)| MouseStroke { from, to });
        let mut strokes = self.clicks.iter().copied().chain(held);
        Some(strokes.rfind(|stroke| rect.contains(stroke.from))?.to)
    }

    /// Adds a row of buttons that the caller draws, and gives the state of each.
    pub fn add_row(&mut self, rects: &[Rect]) -> Vec<ButtonState> {
        let row = self.focus.row_lengths.len();
        self.focus.row_lengths.push(rects.len());
        let mut states: Vec<ButtonState> = Vec::new();
        for (column, rect) in rects.iter().enumerate() {
            let cell = Cell { row, column };
            let is_on_button = |click: &MouseStroke| rect.contains(click.from) && rect.contains(click.to);
            let was_clicked = self.clicks.iter().any(is_on_button);
            if was_clicked || self.moved_to.is_some_and(|place| rect.contains(place)) {
                self.focus.cell = Some(cell);
            }
            let was_pressed = was_clicked || self.accepted == Some(cell);
            if was_pressed {
                self.cue = Some(Cue::MenuChoose);
                self.was_clicked = was_clicked;
            }
            states.push(ButtonState {
                has_focus: self.focus.cell == Some(cell),
                was_pressed,
            });
        }
        states
    }

    /// Adds a block, and gives the index of the button that was pressed.
    /// `draw_face` is given each button's index, its inside, and the colour to write in.
    pub fn add(&mut self, buttons: Buttons, draw_face: impl Fn(&Painter, usize, Rect, Color32)) -> Option<usize> {
        let rects = buttons.rects();
        let states: Vec<ButtonState> = rects
            .chunks(buttons.columns)
            .flat_map(|row| self.add_row(row))
            .collect();
        for (index, (rect, state)) in rects.iter().zip(&states).enumerate() {
            let colour = draw_button(&self.painter, *rect, buttons.marked.contains(&index), state.has_focus);
            draw_face(&self.painter, index, rect.shrink2(PADDING_PT), colour);
        }
        states.iter().rposition(|state| state.was_pressed)
    }

    /// Adds a block of buttons that show only words, all in one size.
    pub fn add_labelled(&mut self, area: Rect, labels: &[&str], columns: usize, marked: &[usize]) -> Option<usize> {
        let buttons = Buttons {
            area,
            count: labels.len(),
            columns,
            marked,
        };
        let face_pt = buttons.rects().first()?.shrink2(PADDING_PT).size();
        // A lone letter, as on a keyboard, need not shrink with the key that has a word on it.
        let words: Vec<&str> = labels.iter().copied().filter(|label| !is_one_letter(label)).collect();
        let word_font = common_font(&self.painter, &words, face_pt, theme::bold(21.0));
        self.add(buttons, |painter, index, rect, colour| {
            if is_one_letter(labels[index]) {
                theme::fitted(painter, rect, labels[index], theme::bold(21.0), colour);
            } else {
                theme::aligned(
                    painter,
                    rect,
                    labels[index],
                    word_font.clone(),
                    colour,
                    [Align::Center; 2],
                );
            }
        })
    }
}

fn is_one_letter(label: &str) -> bool {
    label.chars().count() == 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_move_reaches_the_first_button_and_rows_of_any_length_are_reached() {
        let mut focus = GridFocus {
            row_lengths: vec![5, 2],
            ..GridFocus::default()
        };
        let walked = [Nav::Left, Nav::Left, Nav::Down, Nav::Down, Nav::Right, Nav::Up].map(|nav| {
            focus.cell = focus.after_move(nav);
            focus.cell.map(|cell| (cell.row, cell.column)).unwrap()
        });
        assert_eq!(walked, [(0, 0), (0, 4), (1, 1), (1, 1), (1, 0), (0, 1)]);
    }
}
