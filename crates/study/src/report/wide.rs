//! The variables of the wide table, which has one row for each participant, as SPSS and JASP expect.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::codebook::{scale_meaning, scale_values, values_of};
use super::columns::WIDE;
use crate::analysis::{Behaviour, Cohort, Measure, is_ticked, value};
use crate::record::Record;
use crate::{AnswerType, Question, Value};

/// SPSS takes 64 bytes, and some are kept for the number that makes a name unique.
const MAX_STEM_BYTES: usize = 58;
const RESERVED_IN_SPSS: [&str; 13] = [
    "all", "and", "by", "eq", "ge", "gt", "le", "lt", "ne", "not", "or", "to", "with",
];

/// One column of the wide table.
pub(super) struct Variable<'a> {
    pub name: String,
    pub meaning: String,
    pub values: String,
    content: Content<'a>,
    /// The condition that the column is about. It is `None` for what is asked once, and where there are groups.
    about: Option<&'a str>,
}

#[derive(Clone, Copy)]
enum Content<'a> {
    Number(Measure<'a>),
    Words(&'a Question),
    /// Whether this option of a multiple choice was ticked.
    Tick(&'a Question, &'a str),
}

impl Content<'_> {
    fn is_per_condition(self) -> bool {
        match self {
            Self::Number(measure) => measure.is_per_condition(),
            Self::Words(question) | Self::Tick(question, _) => question.is_per_condition(),
        }
    }

    fn name(self) -> String {
        match self {
            Self::Number(measure) => measure.id().into(),
            Self::Words(question) => question.id.clone(),
            Self::Tick(question, option) => format!("{}_{option}", question.id),
        }
    }

    fn meaning(self) -> String {
        match self {
            Self::Number(Measure::Scale(scale)) => scale_meaning(scale),
            Self::Number(Measure::Behaviour(behaviour)) => behaviour.meaning().into(),
            Self::Number(Measure::Question(question)) | Self::Words(question) => question.text.clone(),
            Self::Tick(question, option) => format!("{} ({option})", question.text),
        }
    }

    fn values(self) -> String {
        match self {
            Self::Number(Measure::Scale(scale)) => scale_values(scale),
            Self::Number(Measure::Behaviour(_)) => String::new(),
            Self::Number(Measure::Question(question)) | Self::Words(question) => values_of(question),
            Self::Tick(..) => "0 not ticked; 1 ticked".into(),
        }
    }
}

impl Variable<'_> {
    /// A participant's value. `group` is theirs, if the study has groups.
    pub fn cell(&self, record: &Record, group: Option<&str>) -> Option<Value> {
        let about = if self.content.is_per_condition() {
            Some(self.about.or(group)?)
        } else {
            None
        };
        match self.content {
            Content::Number(measure) => measure.of(record, about).map(Value::Number),
            Content::Words(question) => {
                let words = value(record, question, about).ok()?.to_string();
                // SPSS begins a new case at a line break, even in quotes.
                Some(Value::Text(words.replace(['\r', '\n'], " ")))
            }
            Content::Tick(question, option) => {
                let answer = value(record, question, about).ok()?;
                Some(Value::Number(is_ticked(question, &answer, option).into()))
            }
        }
    }
}

fn contents<'a>(cohort: &Cohort<'a>) -> Vec<Content<'a>> {
    let protocol = cohort.protocol;
    let mut contents: Vec<Content> = Vec::new();
    contents.extend(protocol.scored_scales().map(Measure::Scale).map(Content::Number));
    for question in &protocol.questions {
        if let AnswerType::Multiple(options) = &question.answer_type {
            contents.extend(options.iter().map(|option| Content::Tick(question, option)));
        } else if question.range().is_some() {
            contents.push(Content::Number(Measure::Question(question)));
        } else {
            contents.push(Content::Words(question));
        }
    }
    if !protocol.conditions.is_empty() {
        contents.extend(Behaviour::ALL.map(Measure::Behaviour).map(Content::Number));
    }
    contents
}

/// The columns that follow the fixed ones. They depend on the protocol alone.
pub(super) fn variables<'a>(cohort: &Cohort<'a>) -> Vec<Variable<'a>> {
    let mut taken: HashSet<String> = WIDE.columns.iter().map(|(name, _)| (*name).into()).collect();
    let mut variables: Vec<Variable> = Vec::new();
    for content in contents(cohort) {
        if cohort.has_groups() || !content.is_per_condition() {
            variables.push(Variable {
                name: unique_name(&content.name(), &mut taken),
                meaning: content.meaning(),
                values: content.values(),
                content,
                about: None,
            });
            continue;
        }
        for condition in cohort.condition_names() {
            variables.push(Variable {
                name: unique_name(&format!("{}_{condition}", content.name()), &mut taken),
                meaning: format!("In {condition}: {}", content.meaning()),
                values: content.values(),
                content,
                about: Some(condition),
            });
        }
    }
    variables
}

/// The nearest name that SPSS, JASP and R all accept: ASCII letters, digits and underscores, with a letter first.
fn legal_name(wanted: &str) -> String {
    let without_accents: String = wanted.nfkd().filter(|letter| !is_combining_mark(*letter)).collect();
    let spelt_out = without_accents.replace('ß', "ss");
    let words = spelt_out.split(|letter: char| !letter.is_ascii_alphanumeric());
    let mut name = words.filter(|word| !word.is_empty()).collect::<Vec<&str>>().join("_");
    let is_reserved = RESERVED_IN_SPSS.contains(&name.to_lowercase().as_str());
    if is_reserved || !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name.insert_str(0, "v_");
    }
    name.truncate(MAX_STEM_BYTES);
    name.trim_end_matches('_').into()
}

/// A legal name that is not among the lower-case names in `taken`, to which it is added. SPSS ignores case.
fn unique_name(wanted: &str, taken: &mut HashSet<String>) -> String {
    let stem = legal_name(wanted);
    let mut name = stem.clone();
    let mut number = 1;
    while !taken.insert(name.to_lowercase()) {
        number += 1;
        name = format!("{stem}_{number}");
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_legal_and_unique() {
        let mut taken = HashSet::new();
        let wanted = ["Spaß-öde", "spass_ode", "3d", "WITH", "楽しい", "難しい", "a (b)"];
        let names = wanted.map(|name| unique_name(name, &mut taken));
        assert_eq!(names, ["Spass_ode", "spass_ode_2", "v_3d", "v_WITH", "v", "v_2", "a_b"]);
        assert_eq!(legal_name(&"x".repeat(99)).len(), MAX_STEM_BYTES);
    }
}
