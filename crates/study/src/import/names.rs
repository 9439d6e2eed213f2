//! What a heading or a cell names in the protocol: a question, a condition or an option.

use std::collections::HashMap;

use hairpin_store::excerpt;

use super::guard::unguarded;
use crate::text::fold;
use crate::{AnswerType, Protocol, Question};

/// A heading with more parts than this is no stem and item.
const MAX_PARTS: usize = 8;
const WORD_SIGNS: [char; 2] = ['#', '+'];

/// What a question was recognised by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Clue {
    Id,
    Text,
    /// Its id, and a code such as `SQ002` for the second option.
    OptionCode,
    FormNumber,
    Map,
}

impl Clue {
    pub fn name(self) -> &'static str {
        match self {
            Clue::Id | Clue::OptionCode => "id",
            Clue::Text => "text",
            Clue::FormNumber => "form number",
            Clue::Map => "map",
        }
    }
}

/// The answers that a column holds.
#[derive(Clone, Debug)]
pub(super) struct Target<'p> {
    pub question: &'p Question,
    /// A condition's name, or a track such as `Track 2`.
    pub condition: Option<String>,
    /// The index of the option, if the column only says whether that one was ticked.
    pub option: Option<usize>,
    pub clue: Clue,
}

impl Target<'_> {
    /// Equal for two columns that hold the same answers.
    pub fn key(&self) -> (String, Option<String>, Option<usize>) {
        (self.question.id.clone(), self.condition.clone(), self.option)
    }

    /// Whether the question is asked for each condition, and the heading does not say which this is.
    pub fn lacks_condition(&self) -> bool {
        self.question.is_per_condition() && self.condition.is_none()
    }
}

/// An index of the protocol's names and wording.
pub(super) struct Names<'p> {
    pub protocol: &'p Protocol,
    /// By folded id.
    ids: HashMap<String, &'p Question>,
    /// By the [`words`] of a heading.
    targets: HashMap<String, Vec<Target<'p>>>,
    /// The [`words`] of each condition and track, with its name.
    conditions: Vec<(String, String)>,
}

/// The words of a text in lower case, without punctuation or HTML tags, and with one space between them.
pub(super) fn words(text: &str) -> String {
    let folded = fold(text).replace("&nbsp;", " ").replace("&amp;", " ");
    let mut plain = String::new();
    let mut rest = folded.as_str();
    while let Some((before, opened)) = rest.split_once('<')
        && opened.starts_with(|letter: char| letter.is_ascii_alphabetic() || letter == '/')
        && let Some((_, after)) = opened.split_once('>')
    {
        plain += before;
        plain.push(' ');
        rest = after;
    }
    plain += rest;
    // A sign at the end is a part of its word: `C#` is not `C`, and `4+` is not `4`.
    let pieces = plain.split(|letter: char| !letter.is_alphanumeric() && !WORD_SIGNS.contains(&letter));
    let all = pieces.map(|word| word.trim_start_matches(WORD_SIGNS));
    all.filter(|word| !word.is_empty()).collect::<Vec<&str>>().join(" ")
}

impl<'p> Names<'p> {
    pub fn new(protocol: &'p Protocol) -> Self {
        let mut names = Self {
            protocol,
            ids: HashMap::new(),
            targets: HashMap::new(),
            conditions: Vec::new(),
        };
        let has_numeric_id = protocol
            .questions
            .iter()
            .any(|question| question.id.parse::<u32>().is_ok());
        for (number, question) in (1..).zip(protocol.questions_as_printed()) {
            names.ids.insert(fold(&question.id), question);
            names.add(&question.id, question, None, Clue::Id);
            names.add(&question.text, question, None, Clue::Text);
            if !has_numeric_id {
                names.add(&format!("{number}"), question, None, Clue::FormNumber);
            }
            let AnswerType::Multiple(options) = &question.answer_type else {
                continue;
            };
            let Question { id, text, .. } = question;
            for (index, option) in options.iter().enumerate() {
                names.add(&format!("{id} {option}"), question, Some(index), Clue::Id);
                names.add(&format!("{text} {option}"), question, Some(index), Clue::Text);
                names.add(
                    &format!("{id} sq{:03}", index + 1),
                    question,
                    Some(index),
                    Clue::OptionCode,
                );
            }
        }
        for condition in &protocol.conditions {
            names.conditions.push((words(&condition.name), condition.name.clone()));
        }
        for number in 1..=protocol.tracks_per_participant() {
            let track = format!("{} {number}", protocol.words.track);
            names.conditions.push((words(&track).replace(' ', ""), track.clone()));
            names.conditions.push((words(&track), track));
        }
        names.conditions.retain(|(key, _)| !key.is_empty());
        names
    }

    fn add(&mut self, heading: &str, question: &'p Question, option: Option<usize>, clue: Clue) {
        let key = words(heading);
        if key.is_empty() {
            return;
        }
        let known = self.targets.entry(key).or_default();
        let is_known = known
            .iter()
            .any(|target| target.question.id == question.id && target.option == option);
        if !is_known {
            known.push(Target {
                question,
                condition: None,
                option,
                clue,
            });
        }
    }

    /// The question with this id.
    pub fn question(&self, id: &str) -> Result<&'p Question, String> {
        let found = self.ids.get(&fold(id)).or_else(|| self.ids.get(&fold(&unguarded(id))));
        found.copied().ok_or_else(|| {
            let ids: Vec<&str> = self.protocol.questions.iter().map(|known| known.id.as_str()).collect();
            format!(
                "there is no question `{}`; the protocol has {}",
                excerpt(id),
                ids.join(", ")
            )
        })
    }

    /// The name of the condition or track that this text is.
    pub fn condition_or_track(&self, text: &str) -> Option<&str> {
        let exact = self.conditions.iter().find(|(_, name)| fold(name) == fold(text));
        let (_, name) = exact.or_else(|| self.conditions.iter().find(|(key, _)| *key == words(text)))?;
        Some(name)
    }

    pub fn no_such_condition(&self, typed: &str) -> String {
        let names: Vec<&str> = self
            .protocol
            .conditions
            .iter()
            .map(|known| known.name.as_str())
            .collect();
        format!(
            "there is no condition `{}`; the protocol has {}",
            excerpt(typed),
            names.join(", ")
        )
    }

    /// All that a heading may mean. More than one meaning is for the researcher to settle.
    pub fn targets(&self, heading: &str) -> Vec<Target<'p>> {
        if let Some(question) = self.ids.get(&fold(heading)) {
            return vec![Target {
                question,
                condition: None,
                option: None,
                clue: Clue::Id,
            }];
        }
        // A grid's heading is a stem and then an item, so parts are dropped from the left until the rest is known.
        let parts = parts_of(heading);
        let mut condition: Option<String> = None;
        for (start, part) in parts.iter().enumerate().take(MAX_PARTS) {
            let mut found = self.targets_of_words(&parts[start..].join(" "));
            found.retain(|target| start == 0 || target.clue != Clue::FormNumber);
            for target in &mut found {
                if target.lacks_condition() {
                    target.condition = condition.clone();
                }
            }
            if !found.is_empty() {
                return found;
            }
            if let Some(named) = self.condition_of_stem(part) {
                condition = Some(named.into());
            } else if self
                .targets
                .get(part)
                .is_some_and(|known| known[0].clue != Clue::FormNumber)
            {
                // What follows a whole question is an extra of that question, such as its "other" field.
                break;
            }
        }
        Vec::new()
    }

    /// Reads words as a question, perhaps with a condition before or after it.
    fn targets_of_words(&self, key: &str) -> Vec<Target<'p>> {
        if let Some(found) = self.targets.get(key) {
            return found.clone();
        }
        let mut found: Vec<Target> = Vec::new();
        for (condition_key, name) in &self.conditions {
            let known = without(key, condition_key).and_then(|rest| self.targets.get(rest));
            for target in known
                .into_iter()
                .flatten()
                .filter(|target| target.question.is_per_condition())
            {
                found.push(Target {
                    condition: Some(name.clone()),
                    ..target.clone()
                });
            }
        }
        // A form may number its questions itself, as in `3. How old are you?`.
        if found.is_empty()
            && let Some((first, rest)) = key.split_once(' ')
            && first.parse::<u32>().is_ok()
            && let Some(known) = self.targets.get(rest)
        {
            found.extend(known.iter().filter(|target| target.clue == Clue::Text).cloned());
        }
        found
    }

    /// The condition that a stem names, alone or with a scale. A sentence that only has the word in it names none.
    fn condition_of_stem(&self, stem: &str) -> Option<&str> {
        let is_scale = |rest: &str| {
            let mut scales = self.protocol.scales.iter();
            scales.any(|scale| words(&scale.id) == rest || words(&scale.text) == rest)
        };
        let is_named = |key: &str| stem == key || without(stem, key).is_some_and(is_scale);
        let (_, name) = self.conditions.iter().find(|(key, _)| is_named(key))?;
        Some(name)
    }
}

/// What is left of some words without their first or last ones, if those are `end`.
fn without<'a>(key: &'a str, end: &str) -> Option<&'a str> {
    let before = key.strip_suffix(end).and_then(|rest| rest.strip_suffix(' '));
    before.or_else(|| key.strip_prefix(end)?.strip_prefix(' '))
}

/// The [`words`] of each part of a heading such as `stem [item]`, `stem - item` or `stem?.item`.
fn parts_of(heading: &str) -> Vec<String> {
    let mut marked = heading.to_string();
    for mark in [" - ", " – ", "?.", ":.", "..", "?-", ":-", ".-"] {
        marked = marked.replace(mark, "[");
    }
    let parts = marked.split(['[', ']']).map(words);
    // Qualtrics adds these words to a question that has an "other" field.
    parts
        .filter(|part| !part.is_empty() && part != "selected choice")
        .collect()
}
