//! The page of one question. An answer is first marked or typed, and then confirmed.

use bevy::math::DVec2;
use bevy_egui::egui::{Color32, FontId, Painter, Rect, Stroke, pos2, vec2};
use hairpin_study::{Kind, NEITHER, Question, Recalled, Sitting, Value, Words};

use super::layout::PageLayout;
use crate::game::ui::button_grid::Buttons;
use crate::game::ui::keyboard::{Keystroke, OnScreenKeyboard};
use crate::game::ui::map::MapScale;
use crate::game::ui::theme::{self, INK, MUTED, PAPER, ROUNDING, YELLOW};

const MAX_TEXT_LETTERS: usize = 2000;
const MAX_NUMBER_LETTERS: usize = 14;
const NUMBER_KEYS: &str = "0123456789.-";
const SCALE_POINTS_PER_ROW: usize = 11;
const OPTIONS_PER_COLUMN: usize = 6;

/// The answer so far.
#[derive(Default)]
pub(super) struct Draft {
    marked: Option<usize>,
    typed: String,
}

pub(super) enum Reply {
    NotYet,
    Skipped,
    Answered(Value),
}

/// Draws a question. `about` names the track that it asks about, if any.
pub(super) fn ask(
    layout: &mut PageLayout,
    draft: &mut Draft,
    question: &Question,
    about: Option<&str>,
    sitting: &Sitting,
    words: &Words,
) -> Reply {
    if let Some(name) = about {
        let strip = layout.take(0.36 * layout.body.height());
        draw_track(&layout.grid.painter, strip, &sitting.recall(name), words, PAPER);
    }
    layout.heading(&question.text);
    let value = draw_answers(layout, draft, question, sitting, words);

    // An optional text is skipped by leaving it blank, so it needs no button for that.
    let is_blank_allowed = question.is_optional && question.kind == Kind::Text;
    let mut labels: Vec<&str> = vec![&words.next];
    if question.is_optional && !is_blank_allowed {
        labels.push(&words.skip);
    }
    let pressed = layout.actions_when_ready(&labels, |index| index == 1 || value.is_some() || is_blank_allowed);
    match (pressed, value) {
        (None, _) => Reply::NotYet,
        (Some(0), Some(value)) => Reply::Answered(value),
        (Some(_), _) => Reply::Skipped,
    }
}

/// Draws the ways to answer, and gives the answer that the draft now holds.
fn draw_answers(
    layout: &mut PageLayout,
    draft: &mut Draft,
    question: &Question,
    sitting: &Sitting,
    words: &Words,
) -> Option<Value> {
    match &question.kind {
        Kind::Likert(labels) => {
            let pressed = draw_scale(layout, labels, draft.marked);
            let index = draft.mark(layout, pressed, labels.len())?;
            Some(Value::Number(index as f64 + 1.0))
        }
        Kind::Choice(options) => {
            let pressed = draw_options(layout, options, draft.marked);
            let index = draft.mark(layout, pressed, options.len())?;
            Some(Value::Text(options[index].clone()))
        }
        Kind::Preference { allows_neither, .. } => {
            let tracks = sitting.candidates(question);
            let pressed = draw_tracks(layout, &tracks, *allows_neither, draft.marked, words);
            let index = draft.mark(layout, pressed, tracks.len() + usize::from(*allows_neither))?;
            Some(Value::Text(
                tracks.get(index).map_or(NEITHER, |track| &track.name).into(),
            ))
        }
        Kind::Number([min, max]) => {
            type_number(layout, &mut draft.typed, &format!("{min} … {max}"), words);
            question.parse(&draft.typed).ok()
        }
        Kind::Text => {
            type_text(layout, &mut draft.typed, words);
            let text = draft.typed.trim();
            if text.is_empty() {
                None
            } else {
                Some(Value::Text(text.into()))
            }
        }
    }
}

impl Draft {
    /// Marks the button that was pressed, or whose digit was typed, and gives the one that is marked now.
    /// Marking moves the focus on to the button that confirms.
    fn mark(&mut self, layout: &mut PageLayout, pressed: Option<usize>, count: usize) -> Option<usize> {
        let digit = layout.grid.press.letter.and_then(|letter| letter.to_digit(10));
        let typed = match digit.map(|digit| digit as usize) {
            Some(number) if count <= 9 && (1..=count).contains(&number) => Some(number - 1),
            _ => None,
        };
        if let Some(index) = pressed.or(typed) {
            self.marked = Some(index);
            layout.grid.focus_next_block();
        }
        self.marked
    }
}

fn draw_scale(layout: &mut PageLayout, labels: &[String], marked: Option<usize>) -> Option<usize> {
    let columns = labels.len().min(SCALE_POINTS_PER_ROW);
    let area = layout.centred(200.0 * columns as f32, 140.0 * labels.len().div_ceil(columns) as f32);
    let label_pt = if columns > 7 { 14.0 } else { 18.0 };
    layout.grid.add(
        Buttons {
            area,
            count: labels.len(),
            columns,
            marked,
        },
        |painter, index, rect, colour| {
            let (top, bottom) = rect.split_top_bottom_at_fraction(0.5);
            theme::fitted(painter, top, &(index + 1).to_string(), theme::display(36.0), colour);
            theme::fitted(painter, bottom, &labels[index], theme::text(label_pt), colour);
        },
    )
}

fn draw_options(layout: &mut PageLayout, options: &[String], marked: Option<usize>) -> Option<usize> {
    let columns = options.len().div_ceil(OPTIONS_PER_COLUMN).min(5);
    let area = layout.centred(620.0 * columns as f32, 68.0 * options.len().div_ceil(columns) as f32);
    let labels: Vec<&str> = options.iter().map(String::as_str).collect();
    layout.grid.add_labelled(area, &labels, columns, marked)
}

/// Draws a button for each track, and after them one for neither if that is allowed.
fn draw_tracks(
    layout: &mut PageLayout,
    tracks: &[Recalled],
    allows_neither: bool,
    marked: Option<usize>,
    words: &Words,
) -> Option<usize> {
    let area = layout.take(layout.body.height() - if allows_neither { 60.0 } else { 0.0 });
    let columns = if tracks.len() <= 6 { 2 } else { 3 };
    let buttons = Buttons {
        area,
        count: tracks.len(),
        columns,
        marked,
    };
    let pressed = layout.grid.add(buttons, |painter, index, rect, colour| {
        draw_track(painter, rect, &tracks[index], words, colour)
    });
    if allows_neither {
        let strip = layout.body.shrink2(vec2(0.36 * layout.body.width(), 0.0));
        let own_mark = marked.and_then(|index| index.checked_sub(tracks.len()));
        if layout
            .grid
            .add_labelled(strip, &[&words.neither], 1, own_mark)
            .is_some()
        {
            return Some(tracks.len());
        }
    }
    pressed
}

/// Draws a track's map. One that was driven has its number above it, and a dot at its start.
fn draw_track(painter: &Painter, mut rect: Rect, track: &Recalled, words: &Words, colour: Color32) {
    if let Some(number) = track.number {
        let (top, rest) = rect.split_top_bottom_at_y(rect.top() + 36.0);
        theme::fitted(
            painter,
            top,
            &format!("{} {number}", words.track),
            theme::display(26.0),
            colour,
        );
        rect = rest;
    }
    let outline_m: Vec<DVec2> = track
        .outline_m
        .iter()
        .map(|[x, y]| DVec2::new((*x).into(), (*y).into()))
        .collect();
    let scale = MapScale::fitting(&outline_m, 1.0, rect.shrink(12.0));
    scale.draw_line(painter, &outline_m, Stroke::new(3.5, colour));
    if track.number.is_some()
        && let Some(start_m) = outline_m.first()
    {
        painter.circle(scale.to_screen(*start_m), 6.0, YELLOW, Stroke::new(2.0, INK));
    }
}

fn type_number(layout: &mut PageLayout, typed: &mut String, range: &str, words: &Words) {
    let strip = layout.take(64.0);
    draw_field(
        &layout.grid.painter,
        strip.shrink2(vec2(0.36 * strip.width(), 0.0)),
        typed,
        theme::text(34.0),
    );
    layout.line(28.0, range, theme::text(18.0), MUTED);
    match draw_keys(
        layout,
        OnScreenKeyboard {
            letters: NUMBER_KEYS,
            columns: 5,
            erase_label: &words.erase,
        },
    ) {
        // Many countries write a decimal comma.
        Some(Keystroke::Letter(letter)) if !NUMBER_KEYS.contains(letter) && letter != ',' => {}
        Some(keystroke) => keystroke.apply(typed, MAX_NUMBER_LETTERS),
        None => {}
    }
}

fn type_text(layout: &mut PageLayout, typed: &mut String, words: &Words) {
    let strip = layout.take(0.3 * layout.body.height());
    draw_field(&layout.grid.painter, strip, typed, theme::text(22.0));
    let letters = format!("{} ", words.keyboard);
    if let Some(keystroke) = draw_keys(
        layout,
        OnScreenKeyboard {
            letters: &letters,
            columns: 12,
            erase_label: &words.erase,
        },
    ) {
        keystroke.apply(typed, MAX_TEXT_LETTERS);
    }
}

fn draw_keys(layout: &mut PageLayout, keyboard: OnScreenKeyboard) -> Option<Keystroke> {
    let area = layout.centred(110.0 * keyboard.columns as f32, 56.0 * keyboard.rows() as f32);
    keyboard.show(&mut layout.grid, area)
}

fn draw_field(painter: &Painter, field: Rect, typed: &str, font: FontId) {
    painter.rect_filled(field, ROUNDING, PAPER);
    let inner = field.shrink2(vec2(16.0, 10.0));
    let galley = painter.layout(format!("{typed}|"), font, INK, inner.width());
    // Text that is too long slides out at the top, so that its end stays in view.
    let corner = pos2(inner.left(), inner.top().min(inner.bottom() - galley.size().y));
    painter.with_clip_rect(inner.expand(4.0)).galley(corner, galley, INK);
}
