//! The page of one question. An answer is first marked or typed, and then confirmed.

use bevy::prelude::KeyCode;
use bevy_egui::egui::{Color32, Pos2, Rect, Stroke, pos2, vec2};
use hairpin_study::{Kind, NEITHER, Question, Recalled, Sitting, Value, Words};

use super::board::Board;
use crate::game::ui::theme::{self, INK, MUTED, PAPER, ROUNDING, YELLOW};

const LONGEST_TEXT: usize = 2000;
const POINTS_A_ROW: usize = 11;
const OPTIONS_A_COLUMN: usize = 6;
const KEYS_A_ROW: usize = 12;

#[derive(Default)]
pub(super) struct Draft {
    marked: Option<usize>,
    typed: String,
}

/// Gives the answer once it is confirmed; inside, `None` is a skip.
pub(super) fn ask(
    board: &mut Board,
    draft: &mut Draft,
    question: &Question,
    about: Option<&str>,
    sitting: &Sitting,
    words: &Words,
) -> Option<Option<Value>> {
    if let Some(name) = about {
        let strip = board.take(0.36 * board.body.height());
        draw_track(board, strip, &sitting.recall(name), words, PAPER);
    }
    board.heading(&question.text);
    let value = match &question.kind {
        Kind::Likert(labels) => mark(board, draft, labels.len(), |board, marked| scale(board, labels, marked))
            .map(|index| Value::Number(index as f64 + 1.0)),
        Kind::Choice(options) => mark(board, draft, options.len(), |board, marked| choice(board, options, marked))
            .map(|index| Value::Text(options[index].clone())),
        Kind::Preference { allows_neither, .. } => {
            let tracks = sitting.candidates(question);
            let count = tracks.len() + usize::from(*allows_neither);
            mark(board, draft, count, |board, marked| preference(board, &tracks, *allows_neither, marked, words))
                .map(|index| Value::Text(tracks.get(index).map_or(NEITHER, |track| &track.name).into()))
        }
        Kind::Number([least, most]) => {
            typing(board, &mut draft.typed, "0123456789.-", &format!("{least} … {most}"), words);
            question.parse(&draft.typed).ok()
        }
        Kind::Text => {
            typing(board, &mut draft.typed, &format!("{} ", words.keyboard), "", words);
            Some(Value::Text(draft.typed.trim().into())).filter(|_| !draft.typed.trim().is_empty())
        }
    };
    let is_blank_allowed = question.is_optional && question.kind == Kind::Text;
    let labels: [&str; 2] = [&words.next, &words.skip];
    let shown = &labels[..1 + usize::from(question.is_optional && !is_blank_allowed)];
    let pressed = board.actions(shown, |index| index == 1 || value.is_some() || is_blank_allowed)?;
    Some(value.filter(|_| pressed == 0))
}

/// A digit marks its button too. Marking moves on to the way out.
fn mark(
    board: &mut Board,
    draft: &mut Draft,
    count: usize,
    buttons: impl FnOnce(&mut Board, Option<usize>) -> Option<usize>,
) -> Option<usize> {
    let digit = board.press.letter.and_then(|letter| letter.to_digit(10)?.checked_sub(1)).map(|index| index as usize);
    if let Some(index) = buttons(board, draft.marked).or(digit.filter(|index| *index < count && count <= 9)) {
        draft.marked = Some(index);
        board.light_next_row();
    }
    draft.marked
}

fn centred(board: &Board, size_pt: [f32; 2]) -> Rect {
    let size = board.body.size().min(size_pt.into());
    Rect::from_center_size(board.body.center() - vec2(0.0, 0.2 * (board.body.height() - size.y)), size)
}

fn scale(board: &mut Board, labels: &[String], marked: Option<usize>) -> Option<usize> {
    let columns = labels.len().min(POINTS_A_ROW);
    let area = centred(board, [200.0 * columns as f32, 140.0 * labels.len().div_ceil(columns) as f32]);
    board.grid(area, (labels.len(), columns), marked, |board, index, rect, ink| {
        let (top, bottom) = rect.split_top_bottom_at_fraction(0.5);
        board.fitted(top, &(index + 1).to_string(), theme::display(36.0), ink);
        board.fitted(bottom, &labels[index], theme::text(if columns > 7 { 14.0 } else { 18.0 }), ink);
    })
}

fn choice(board: &mut Board, options: &[String], marked: Option<usize>) -> Option<usize> {
    let columns = options.len().div_ceil(OPTIONS_A_COLUMN).min(5);
    let area = centred(board, [620.0 * columns as f32, 68.0 * options.len().div_ceil(columns) as f32]);
    board.labelled(area, &options.iter().map(String::as_str).collect::<Vec<&str>>(), columns, marked)
}

fn preference(
    board: &mut Board,
    tracks: &[Recalled],
    allows_neither: bool,
    marked: Option<usize>,
    words: &Words,
) -> Option<usize> {
    let area = board.take(board.body.height() - if allows_neither { 60.0 } else { 0.0 });
    let columns = if tracks.len() <= 6 { 2 } else { 3 };
    let pressed = board.grid(area, (tracks.len(), columns), marked, |board, index, rect, ink| {
        draw_track(board, rect, &tracks[index], words, ink);
    });
    let strip = board.body.shrink2(vec2(0.36 * board.body.width(), 0.0));
    let own_mark = marked.and_then(|index| index.checked_sub(tracks.len()));
    let is_neither = allows_neither && board.labelled(strip, &[&words.neither], 1, own_mark).is_some();
    pressed.or(is_neither.then_some(tracks.len()))
}

/// Its number, if it was driven, over its map.
fn draw_track(board: &Board, mut rect: Rect, track: &Recalled, words: &Words, ink: Color32) {
    let points: Vec<Pos2> = track.outline_m.iter().map(|[x, y]| pos2(*x, -*y)).collect();
    if let Some(number) = track.number {
        let (top, rest) = rect.split_top_bottom_at_y(rect.top() + 36.0);
        board.fitted(top, &format!("{} {number}", words.track), theme::display(26.0), ink);
        rect = rest;
    }
    let bounds = Rect::from_points(&points).expand(1.0);
    let scale = (rect.shrink(12.0).size() / bounds.size()).min_elem();
    let placed: Vec<Pos2> = points.iter().map(|point| rect.center() + (*point - bounds.center()) * scale).collect();
    let start = placed.first().copied().filter(|_| track.number.is_some());
    board.painter.line(placed, Stroke::new(3.5, ink));
    start.into_iter().for_each(|start| _ = board.painter.circle(start, 6.0, YELLOW, Stroke::new(2.0, INK)));
}

/// A field, and keys on the screen for pad and mouse.
fn typing(board: &mut Board, typed: &mut String, letters: &str, advice: &str, words: &Words) {
    let is_number = !advice.is_empty();
    let strip = board.take(if is_number { 64.0 } else { 0.3 * board.body.height() });
    let field = strip.shrink2(vec2(if is_number { 0.36 * strip.width() } else { 0.0 }, 0.0));
    board.painter.rect_filled(field, ROUNDING, PAPER);
    let inner = field.shrink2(vec2(16.0, 10.0));
    let galley =
        board.painter.layout(format!("{typed}|"), theme::text(if is_number { 34.0 } else { 22.0 }), INK, inner.width());
    // Text that is too long slides out at the top, so that its end stays in view.
    let corner = pos2(inner.left(), inner.top().min(inner.bottom() - galley.size().y));
    board.painter.with_clip_rect(inner.expand(4.0)).galley(corner, galley, INK);
    if is_number {
        let strip = board.take(28.0);
        board.fitted(strip, advice, theme::text(18.0), MUTED);
    }

    let letters: Vec<char> = letters.chars().collect();
    let caps: Vec<String> = letters.iter().map(|letter| if *letter == ' ' { '␣' } else { *letter }.into()).collect();
    let labels: Vec<&str> = caps.iter().map(String::as_str).chain([words.erase.as_str()]).collect();
    let columns = if is_number { 5 } else { KEYS_A_ROW };
    let area = centred(board, [110.0 * columns as f32, 56.0 * labels.len().div_ceil(columns) as f32]);
    let clicked = board.labelled(area, &labels, columns, None);
    let keyed = board.press.letter.filter(|letter| !is_number || letters.contains(letter) || *letter == ',');
    if clicked == Some(letters.len()) || board.press.key == Some(KeyCode::Backspace) {
        typed.pop();
    } else if typed.chars().count() < if is_number { 14 } else { LONGEST_TEXT } {
        typed.extend(keyed.or(clicked.map(|index| letters[index])));
    }
    if keyed.is_some() || board.focus.lit.is_none() {
        board.light_next_row();
    }
}
