//! A page of questions. Answers are first marked or typed, and then confirmed.

mod draft;
mod grid;
mod line;
mod rating;
mod tracks;
mod typing;

use hairpin_study::{AnswerType, MAX_BUTTON_POINTS, Question, QuestionPage, Sitting, Words};

use super::layout::{Action, PageLayout};
use crate::game::ui::theme::{self, MUTED, PAPER};
pub use draft::Draft;
use draft::{Entry, Typed};

const OPTIONS_PER_COLUMN: usize = 6;
/// The digits 1 to 9 choose among at most this many options.
const MAX_KEYED_OPTIONS: usize = 9;

/// What the participant has done with a page in this frame.
pub enum PageChoice {
    NotYet,
    Back,
    Confirmed,
}

pub fn ask(
    layout: &mut PageLayout,
    draft: &mut Draft,
    page: &QuestionPage,
    sitting: &Sitting,
    words: &Words,
) -> PageChoice {
    draft.prepare(page, sitting);
    let track = page.condition.as_deref().map(|name| sitting.recall(name));
    let first = &page.questions[0];
    let mut labels: Vec<&str> = vec![&words.next];
    match first.points() {
        Some(points) if page.questions.len() > 1 => grid::fill_in(layout, draft, page, points, track.as_ref(), words),
        _ => {
            if let Some(track) = &track {
                let strip = layout.take(0.3 * layout.body.height());
                tracks::draw(&layout.grid.painter, strip, track, words, PAPER);
            }
            layout.grown_line(&page.instruction, theme::text(20.0), 56.0, MUTED);
            layout.heading(&first.text);
            ask_one(layout, &mut draft.entries[0], first, sitting, words);
            if has_skip_button(first) {
                labels.push(&words.skip);
            }
        }
    }

    let is_grid = page.questions.len() > 1;
    let is_open = |(entry, question): (&Entry, &Question)| {
        let may_stay_blank = question.is_optional && (is_grid || !has_skip_button(question));
        !may_stay_blank && entry.value(question, sitting).is_none()
    };
    let first_open = draft.entries.iter().zip(&page.questions).position(is_open);
    let back = sitting.can_go_back().then_some(words.back.as_str());
    match layout.actions_with_back(&labels, back, first_open.is_none()) {
        None => PageChoice::NotYet,
        Some(Action::Back) => PageChoice::Back,
        Some(Action::Button(0)) => {
            let Some(row) = first_open else {
                return PageChoice::Confirmed;
            };
            if is_grid {
                layout.grid.focus_row(row);
            }
            PageChoice::NotYet
        }
        Some(Action::Button(_)) => {
            draft.entries[0].clear();
            PageChoice::Confirmed
        }
    }
}

/// An optional text is skipped by leaving it blank, so it needs no button for that.
fn has_skip_button(question: &Question) -> bool {
    question.is_optional && question.answer_type != AnswerType::Text
}

/// Draws the ways to answer a question that has the page to itself.
fn ask_one(layout: &mut PageLayout, entry: &mut Entry, question: &Question, sitting: &Sitting, words: &Words) {
    match &question.answer_type {
        AnswerType::Likert(points) if points.count() <= MAX_BUTTON_POINTS => {
            let pressed = rating::choose(layout, points, &entry.marked);
            mark(layout, entry, pressed);
            if entry.type_point(layout.grid.press.letter, points) != Typed::Nothing {
                layout.grid.focus_next_block();
            }
        }
        AnswerType::Likert(points) => line::adjust(layout, points, false, entry),
        AnswerType::Slider(points) => line::adjust(layout, points, true, entry),
        AnswerType::Choice(options) => {
            let pressed = choose_option(layout, options, &entry.marked);
            mark(layout, entry, pressed);
        }
        AnswerType::Multiple(options) => {
            layout.line(28.0, &words.any_options, theme::text(19.0), MUTED);
            if let Some(index) = choose_option(layout, options, &entry.marked) {
                entry.toggle(index);
            }
        }
        AnswerType::Preference { allows_neither, .. } => {
            let candidates = sitting.candidates(question);
            let pressed = tracks::choose(layout, &candidates, *allows_neither, &entry.marked, words);
            let keyed = keyed_option(layout, candidates.len() + usize::from(*allows_neither));
            mark(layout, entry, pressed.or(keyed));
        }
        AnswerType::Number([min, max]) => {
            typing::type_number(layout, &mut entry.typed, &format!("{min} … {max}"), words)
        }
        _ => typing::type_text(layout, &mut entry.typed, words),
    }
}

/// Marks the button that was pressed, and moves the focus on to the one that confirms.
fn mark(layout: &mut PageLayout, entry: &mut Entry, pressed: Option<usize>) {
    if let Some(index) = pressed {
        entry.mark(index);
        layout.grid.focus_next_block();
    }
}

/// Draws the options, and gives the one that was pressed or whose digit was typed.
fn choose_option(layout: &mut PageLayout, options: &[String], marked: &[usize]) -> Option<usize> {
    let columns = options.len().div_ceil(OPTIONS_PER_COLUMN).min(5);
    let area = layout.centred(620.0 * columns as f32, 68.0 * options.len().div_ceil(columns) as f32);
    let labels: Vec<&str> = options.iter().map(String::as_str).collect();
    let pressed = layout.grid.add_labelled(area, &labels, columns, marked);
    // A digit on an option that is itself a number, such as `3+`, would be taken for its place.
    let has_numbers = options
        .iter()
        .any(|option| option.contains(|letter: char| letter.is_ascii_digit()));
    if has_numbers {
        return pressed;
    }
    pressed.or(keyed_option(layout, options.len()))
}

fn keyed_option(layout: &PageLayout, count: usize) -> Option<usize> {
    let number = layout.grid.press.letter?.to_digit(10)? as usize;
    let is_offered = count <= MAX_KEYED_OPTIONS && (1..=count).contains(&number);
    is_offered.then(|| number - 1)
}
