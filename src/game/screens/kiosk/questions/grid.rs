//! Several Likert items with the same points, as the rows of one grid.

use bevy_egui::egui::{Align, FontId, Painter, Rect, Vec2, pos2, vec2};
use hairpin_study::{Points, QuestionPage, Recalled, Words};

use super::draft::{Draft, Typed};
use super::rating::{draw_end_words, has_words_only_at_ends, words_of};
use super::tracks;
use crate::game::screens::kiosk::layout::PageLayout;
use crate::game::ui::button_grid::{ButtonGrid, draw_button};
use crate::game::ui::text_size::common_font;
use crate::game::ui::theme::{self, MUTED, PANEL, PAPER, ROUNDING, YELLOW};

const HEAD_PT: f32 = 78.0;
const MAX_ROW_PT: f32 = 72.0;
const ROW_GAP_PT: f32 = 5.0;
const ITEM_PT: f32 = 19.0;
const LABEL_PT: f32 = 16.0;
const LABEL_GAP_PT: f32 = 8.0;
const ITEM_PADDING_PT: Vec2 = vec2(12.0, 1.0);
/// The shares of the width that are tried for the items' text.
const TEXT_SHARES: [f32; 6] = [0.5, 0.45, 0.4, 0.36, 0.32, 0.28];

/// How a grid shares out its width, and the type that this leaves room for.
struct Columns {
    text_width_pt: f32,
    point_width_pt: f32,
    item_font: FontId,
    label_font: FontId,
}

impl Columns {
    /// The division in which neither the items nor the labels have to shrink much.
    fn fitting(painter: &Painter, page: &QuestionPage, points: &Points, row_pt: Vec2) -> Self {
        let items: Vec<&str> = page.questions.iter().map(|question| question.text.trim()).collect();
        let mut labels = words_of(points);
        if has_words_only_at_ends(points) {
            labels.clear();
        }
        let with_share = |share: f32| {
            let text_width_pt = share * row_pt.x;
            let point_width_pt = (row_pt.x - text_width_pt) / points.count() as f32;
            let item_space_pt = vec2(text_width_pt, row_pt.y) - 2.0 * ITEM_PADDING_PT;
            let label_space_pt = vec2(point_width_pt - LABEL_GAP_PT, HEAD_PT);
            Self {
                text_width_pt,
                point_width_pt,
                item_font: common_font(painter, &items, item_space_pt, theme::text(ITEM_PT)),
                label_font: common_font(painter, &labels, label_space_pt, theme::text(LABEL_PT)),
            }
        };
        let mut best = with_share(TEXT_SHARES[0]);
        for share in &TEXT_SHARES[1..] {
            let next = with_share(*share);
            if next.shrinkage_pt() < best.shrinkage_pt() {
                best = next;
            }
        }
        best
    }

    fn shrinkage_pt(&self) -> f32 {
        (ITEM_PT - self.item_font.size).max(LABEL_PT - self.label_font.size)
    }

    /// A row's cells: that of its text, and then one for each point.
    fn cells(&self, row: Rect, point_count: usize) -> Vec<Rect> {
        let text = row.with_max_x(row.left() + self.text_width_pt);
        let point = |index: usize| {
            let corner = pos2(text.right() + self.point_width_pt * index as f32, row.top());
            Rect::from_min_size(corner, vec2(self.point_width_pt, row.height()))
        };
        [text].into_iter().chain((0..point_count).map(point)).collect()
    }
}

/// Draws the grid. A row's text can have the focus, so that moving on to a row suggests no answer.
pub fn fill_in(
    layout: &mut PageLayout,
    draft: &mut Draft,
    page: &QuestionPage,
    points: &Points,
    track: Option<&Recalled>,
    words: &Words,
) {
    layout.widen();
    layout.body.min.y -= 16.0;
    layout.grown_line(&page.instruction, theme::bold(22.0), 64.0, PAPER);
    let (head, rest) = layout.body.split_top_bottom_at_y(layout.body.top() + HEAD_PT);
    let pitch_pt = (rest.height() / page.questions.len() as f32).min(MAX_ROW_PT);
    let row_pt = vec2(rest.width(), pitch_pt - ROW_GAP_PT);
    let painter = layout.grid.painter.clone();
    let columns = Columns::fitting(&painter, page, points, row_pt);

    let head_cells = columns.cells(head, points.count());
    if let Some(track) = track {
        tracks::draw_in_line(&painter, head_cells[0], track, words, MUTED);
    }
    if has_words_only_at_ends(points) {
        let strip = head.with_min_x(head_cells[1].left()).shrink(4.0);
        draw_end_words(&painter, strip, points, Align::Max);
    } else {
        for (label, cell) in words_of(points).into_iter().zip(&head_cells[1..]) {
            theme::aligned(
                &painter,
                cell.shrink2(vec2(0.5 * LABEL_GAP_PT, 0.0)),
                label,
                columns.label_font.clone(),
                PAPER,
                [Align::Center, Align::Max],
            );
        }
    }

    layout.grid.focus_first_by_default();
    // A key that marks one row moves the focus to the next, which must not take the same key.
    let mut letter = layout.grid.press.letter;
    for index in 0..page.questions.len() {
        let corner = rest.min + vec2(0.0, ROW_GAP_PT + pitch_pt * index as f32);
        let row = Row {
            rect: Rect::from_min_size(corner, row_pt),
            index,
            page,
            points,
            columns: &columns,
        };
        row.show(&mut layout.grid, draft, &mut letter);
    }
}

/// One item of the grid.
struct Row<'a> {
    rect: Rect,
    index: usize,
    page: &'a QuestionPage,
    points: &'a Points,
    columns: &'a Columns,
}

impl Row<'_> {
    fn show(&self, grid: &mut ButtonGrid, draft: &mut Draft, letter: &mut Option<char>) {
        let question = &self.page.questions[self.index];
        let cells = self.columns.cells(self.rect, self.points.count());
        let states = grid.add_row(&cells);
        let has_focus = states.iter().any(|state| state.has_focus);

        let entry = &mut draft.entries[self.index];
        let mut is_done = states[0].was_pressed && !entry.marked.is_empty();
        if let Some(point) = states[1..].iter().position(|state| state.was_pressed) {
            if question.is_optional && entry.marked == [point] {
                entry.clear();
            } else {
                entry.mark(point);
                is_done = true;
            }
        } else if has_focus {
            is_done |= entry.type_point(letter.take(), self.points) == Typed::Point;
        }
        if is_done {
            entry.typed.clear();
            draft.assign_time(self.index);
            grid.focus_next_block();
        }

        let painter = &grid.painter;
        painter.rect_filled(self.rect, ROUNDING, PANEL);
        if has_focus {
            painter.rect_filled(self.rect.with_max_x(self.rect.left() + 5.0), 2.0, YELLOW);
        }
        let font = self.columns.item_font.clone();
        let colour = if has_focus { YELLOW } else { PAPER };
        let text_cell = cells[0].shrink2(ITEM_PADDING_PT);
        theme::aligned(
            painter,
            text_cell,
            question.text.trim(),
            font,
            colour,
            [Align::Min, Align::Center],
        );
        for (point, (cell, state)) in cells[1..].iter().zip(&states[1..]).enumerate() {
            let face = cell.shrink(4.0);
            let is_marked = draft.entries[self.index].marked == [point];
            let colour = draw_button(painter, face, is_marked, state.has_focus);
            theme::fitted(
                painter,
                face,
                &self.points.shown_number(point),
                theme::bold(20.0),
                colour,
            );
        }
    }
}
