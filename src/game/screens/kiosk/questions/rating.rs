//! One Likert question, with a button for each point.

use bevy_egui::egui::{Align, Painter, Rect, vec2};
use hairpin_study::Points;

use crate::game::screens::kiosk::layout::PageLayout;
use crate::game::ui::button_grid::{Buttons, GAP_PT, PADDING_PT};
use crate::game::ui::text_size::common_font;
use crate::game::ui::theme::{self, PAPER};

const MAX_BUTTON_PT: f32 = 200.0;
const NUMBER_HEIGHT_PT: f32 = 56.0;
const LABEL_HEIGHT_PT: f32 = 92.0;
const LABEL_PT: f32 = 19.0;
/// Where the labels would be smaller than this side by side, the points are listed one below the other.
const MIN_LABEL_PT: f32 = 14.0;
/// The size of labels that stand alone, and of those as short as an emoji with its variation selector.
const SYMBOL_PT: f32 = 48.0;
const MAX_SYMBOL_LETTERS: usize = 2;
const LIST_ROW_PT: f32 = 56.0;

/// Each point's words, without its number.
pub fn words_of(points: &Points) -> Vec<&str> {
    (0..points.count()).map(|index| points.shown_words(index)).collect()
}

/// Whether words are missing from all points but the two ends, whose own can then spread out.
pub fn has_words_only_at_ends(points: &Points) -> bool {
    words_of(points)[1..points.count() - 1]
        .iter()
        .all(|words| words.is_empty())
        && points.count() > 2
}

/// Writes the words of the first and the last point at the two ends of a strip.
pub fn draw_end_words(painter: &Painter, strip: Rect, points: &Points, alignment: Align) {
    let ends = [points.shown_words(0), points.shown_words(points.count() - 1)];
    let space_pt = vec2(0.45 * strip.width(), strip.height());
    let font = common_font(painter, &ends, space_pt, theme::text(LABEL_PT));
    let left = strip.with_max_x(strip.left() + space_pt.x);
    let right = strip.with_min_x(strip.right() - space_pt.x);
    theme::aligned(painter, left, ends[0], font.clone(), PAPER, [Align::Min, alignment]);
    theme::aligned(painter, right, ends[1], font, PAPER, [Align::Max, alignment]);
}

/// Draws the points, and gives the one that was pressed.
pub fn choose(layout: &mut PageLayout, points: &Points, marked: &[usize]) -> Option<usize> {
    if has_words_only_at_ends(points) {
        return choose_number(layout, points, marked);
    }
    let count = points.count();
    let words = words_of(points);
    layout.widen();
    let area = layout.centred(
        MAX_BUTTON_PT * count as f32,
        NUMBER_HEIGHT_PT + LABEL_HEIGHT_PT + 2.0 * PADDING_PT.y,
    );
    let label_width_pt = (area.width() + GAP_PT) / count as f32 - GAP_PT - 2.0 * PADDING_PT.x;
    let has_numbers = !points.shown_number(0).is_empty();
    let are_symbols = words.iter().all(|label| label.chars().count() <= MAX_SYMBOL_LETTERS);
    let largest = theme::text(if has_numbers && !are_symbols {
        LABEL_PT
    } else {
        SYMBOL_PT
    });
    let font = common_font(
        &layout.grid.painter,
        &words,
        vec2(label_width_pt, LABEL_HEIGHT_PT),
        largest,
    );
    if font.size < MIN_LABEL_PT {
        return choose_from_list(layout, points, marked);
    }
    let buttons = Buttons {
        area,
        count,
        columns: count,
        marked,
    };
    layout.grid.add(buttons, |painter, index, rect, colour| {
        if !has_numbers {
            return theme::aligned(painter, rect, words[index], font.clone(), colour, [Align::Center; 2]);
        }
        let (top, bottom) = rect.split_top_bottom_at_y(rect.top() + NUMBER_HEIGHT_PT);
        theme::fitted(painter, top, &points.shown_number(index), theme::display(36.0), colour);
        theme::aligned(
            painter,
            bottom,
            words[index],
            font.clone(),
            colour,
            [Align::Center, Align::Min],
        );
    })
}

fn choose_number(layout: &mut PageLayout, points: &Points, marked: &[usize]) -> Option<usize> {
    let count = points.count();
    let whole = layout.centred(150.0 * count as f32, 160.0);
    let (area, below) = whole.split_top_bottom_at_y(whole.top() + 90.0);
    draw_end_words(&layout.grid.painter, below.shrink2(vec2(4.0, 10.0)), points, Align::Min);
    let buttons = Buttons {
        area,
        count,
        columns: count,
        marked,
    };
    layout.grid.add(buttons, |painter, index, rect, colour| {
        theme::fitted(painter, rect, &points.shown_number(index), theme::display(34.0), colour);
    })
}

fn choose_from_list(layout: &mut PageLayout, points: &Points, marked: &[usize]) -> Option<usize> {
    let label = |index: usize| format!("{}   {}", points.shown_number(index), points.shown_words(index));
    let labels: Vec<String> = (0..points.count()).map(label).collect();
    let labels: Vec<&str> = labels.iter().map(|label| label.trim()).collect();
    let area = layout.centred(760.0, LIST_ROW_PT * labels.len() as f32);
    layout.grid.add_labelled(area, &labels, 1, marked)
}
