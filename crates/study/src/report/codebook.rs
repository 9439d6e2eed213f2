//! The codebook: the meaning of each column, question and scale.

use super::columns::{ANSWERS, CODEBOOK, SCORES, TABLES, WIDE};
use super::files::Files;
use super::wide::Variable;
use crate::protocol::Scale;
use crate::{AnswerType, OPTION_SEPARATOR, Points, Protocol, Question};

/// A scale with more points than this is described by its range and its labelled points.
const MAX_LISTED_POINTS: usize = 21;

/// A row holds the file, the variable, its meaning and its values.
pub(super) fn rows(protocol: &Protocol, variables: &[Variable], files: &Files) -> Vec<[String; 4]> {
    let mut rows: Vec<[String; 4]> = Vec::new();
    let mut add = |file: &'static str, variable: &str, meaning: &str, values: &str| {
        rows.push([files.name(file), variable, meaning, values].map(String::from));
    };
    for table in TABLES.iter().filter(|table| table.file != CODEBOOK.file) {
        for (name, meaning) in table.columns {
            add(table.file, name, meaning, "");
        }
    }
    for variable in variables {
        add(WIDE.file, &variable.name, &variable.meaning, &variable.values);
    }
    for scale in protocol.scored_scales() {
        let variable = format!("scale {}", scale.id);
        add(SCORES.file, &variable, &scale_meaning(scale), &scale_values(scale));
    }
    for question in &protocol.questions {
        let variable = format!("question {}", question.id);
        add(ANSWERS.file, &variable, &question.text, &values_of(question));
    }
    rows
}

/// A point's number, and its label if it has one.
pub(super) fn point_name(points: &Points, index: usize) -> String {
    let name = format!("{} {}", points.value(index), points.shown_words(index));
    name.trim().into()
}

fn points_text(points: &Points) -> String {
    let mut parts: Vec<String> = Vec::new();
    let is_long = points.count() > MAX_LISTED_POINTS;
    if is_long {
        let [lowest, highest] = points.range();
        parts.push(format!("{} points from {lowest} to {highest}", points.count()));
    }
    let listed = (0..points.count()).filter(|index| !is_long || !points.shown_words(*index).is_empty());
    parts.extend(listed.map(|index| point_name(points, index)));
    parts.join("; ")
}

/// The answers that a question takes, and its role.
pub(super) fn values_of(question: &Question) -> String {
    let mut text = match &question.answer_type {
        AnswerType::Likert(points) | AnswerType::Slider(points) => points_text(points),
        AnswerType::Number([min, max]) => format!("from {min} to {max}"),
        AnswerType::Text => "free text".into(),
        AnswerType::Multiple(options) => format!("one or more, joined by {OPTION_SEPARATOR}: {}", options.join("; ")),
        _ => question.categories().join("; "),
    };
    if question.is_reversed {
        text += " (as answered; it is reversed only in the score)";
    }
    if let Some(expected) = &question.expected {
        text += &format!(" (an attention check, whose right answer is {expected})");
    }
    text
}

pub(super) fn scale_meaning(scale: &Scale) -> String {
    let name = |item: &Question| {
        let mark = if item.is_reversed { " (reversed)" } else { "" };
        format!("{}{mark}", item.id)
    };
    let names: Vec<String> = scale.items.iter().map(name).collect();
    let needed = if scale.min_items == scale.items.len() {
        "all".into()
    } else {
        format!("at least {}", scale.min_items)
    };
    format!("The mean of {}, if {needed} are answered.", names.join(", "))
}

pub(super) fn scale_values(scale: &Scale) -> String {
    match scale.items.first().and_then(Question::range) {
        Some([lowest, highest]) => format!("from {lowest} to {highest}"),
        None => String::new(),
    }
}
