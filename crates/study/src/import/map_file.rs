//! The map file, in which a researcher says what a table does not. `docs/study-import.md` gives its format.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use hairpin_store::{Header, StoreError, check_version, excerpt, parse_toml, read_typed};
use serde::Deserialize;
use toml::Spanned;

use super::names::Names;
use crate::text::fold;
use crate::{AnswerType, Question};

pub(super) const VERSION: u32 = 1;

/// What a bare number says about a point or an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Numbers {
    /// It is the number that participants see.
    Published,
    /// It counts from 1 at the left.
    Positions,
}

/// What the map says that a column holds.
#[derive(Clone, Debug)]
pub(super) enum Rule<'p> {
    Participant,
    Condition,
    /// The questions of a long table.
    Question,
    /// The answers of a long table.
    Value,
    Ignore,
    Answers {
        question: &'p Question,
        condition: Option<String>,
        option: Option<usize>,
    },
}

/// One entry of the map's `columns`.
pub(super) struct MappedColumn<'p> {
    pub heading: Spanned<String>,
    pub rule: Rule<'p>,
}

/// A map file that has been checked against the protocol. The default is that of an import with no map.
#[derive(Default)]
pub(super) struct MapFile<'p> {
    path: PathBuf,
    text: String,
    file: File,
    /// By folded heading.
    pub columns: BTreeMap<String, MappedColumn<'p>>,
    /// By the question's id as the protocol spells it.
    questions: BTreeMap<&'p str, QuestionEntry>,
}

/// Cells of the table, each with what to read in its place.
type Translations = BTreeMap<String, Scalar>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    version: Option<u32>,
    sheet: Option<String>,
    condition: Option<Spanned<String>>,
    numbered_ids: Option<String>,
    skip_unfinished: bool,
    numbers: Option<Numbers>,
    missing: Vec<Scalar>,
    columns: BTreeMap<Spanned<String>, ColumnEntry>,
    conditions: Translations,
    values: Translations,
    questions: BTreeMap<Spanned<String>, QuestionEntry>,
}

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields)]
#[serde(expecting = "a column takes a word in quotes, or { question = \"..\", condition = \"..\", option = \"..\" }")]
enum ColumnEntry {
    Word(String),
    Answers {
        question: String,
        #[serde(default)]
        condition: String,
        #[serde(default)]
        option: String,
    },
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct QuestionEntry {
    numbers: Option<Numbers>,
    values: Translations,
}

/// A text or a number, as text.
#[derive(Deserialize)]
#[serde(try_from = "toml::Value")]
struct Scalar(String);

impl TryFrom<toml::Value> for Scalar {
    type Error = &'static str;

    fn try_from(value: toml::Value) -> Result<Self, Self::Error> {
        match value {
            toml::Value::String(text) => Ok(Self(text)),
            toml::Value::Integer(number) => Ok(Self(number.to_string())),
            toml::Value::Float(number) => Ok(Self(number.to_string())),
            _ => Err("expected a text or a number; put quotes round a key that has a full stop"),
        }
    }
}

impl<'p> MapFile<'p> {
    pub fn load(path: &Path, names: &Names<'p>) -> Result<Self, StoreError> {
        let text = read_typed(path)?;
        // The version is checked first, since a later version's keys would otherwise be reported as mistakes.
        let version = Header::from_toml(path, &text)?.version;
        check_version(path, "map", version.unwrap_or(VERSION), VERSION)?;
        let mut map = Self {
            path: path.into(),
            file: parse_toml(path, &text)?,
            text,
            ..Self::default()
        };
        if let Some(condition) = &map.file.condition {
            let checked = optional_condition(condition.get_ref(), names);
            checked.map_err(|cause| map.error(condition, cause))?;
        }
        for (heading, entry) in std::mem::take(&mut map.file.columns) {
            let Some(rule) = rule(&entry, names).map_err(|cause| map.error(&heading, cause))? else {
                continue;
            };
            let key = fold(heading.get_ref());
            if map.columns.contains_key(&key) {
                return Err(map.error(&heading, "this column is named twice"));
            }
            map.columns.insert(key, MappedColumn { heading, rule });
        }
        for (id, entry) in std::mem::take(&mut map.file.questions) {
            let question = names.question(id.get_ref()).map_err(|cause| map.error(&id, cause))?;
            map.questions.insert(&question.id, entry);
        }
        Ok(map)
    }

    pub fn error(&self, at: &Spanned<String>, cause: impl Display) -> StoreError {
        StoreError::invalid_at(&self.path, &self.text, at.span().start, cause)
    }

    pub fn is_given(&self) -> bool {
        !self.text.is_empty()
    }

    pub fn rule(&self, heading: &str) -> Option<&Rule<'p>> {
        Some(&self.columns.get(&fold(heading))?.rule)
    }

    /// The name of the workbook's sheet to read.
    pub fn sheet(&self) -> Option<&str> {
        self.file.sheet.as_deref()
    }

    /// The condition of every answer that names none.
    pub fn condition(&self) -> Option<&str> {
        let condition = self.file.condition.as_ref()?.get_ref().trim();
        (!condition.is_empty()).then_some(condition)
    }

    /// What goes before a row's number to make an id, in a table that has no ids.
    pub fn id_prefix(&self) -> Option<&str> {
        self.file.numbered_ids.as_deref()
    }

    pub fn skips_unfinished(&self) -> bool {
        self.file.skip_unfinished
    }

    pub fn numbers(&self, question: &Question) -> Option<Numbers> {
        let entry = self.questions.get(question.id.as_str());
        entry.and_then(|entry| entry.numbers).or(self.file.numbers)
    }

    pub fn is_missing(&self, cell: &str) -> bool {
        self.file.missing.iter().any(|Scalar(code)| fold(code) == fold(cell))
    }

    pub fn translate_condition<'a>(&'a self, cell: &'a str) -> &'a str {
        translate(&self.file.conditions, cell).unwrap_or(cell)
    }

    /// What to read in place of an answer. Free text is changed only by its question's own table.
    pub fn translate_value(&self, question: &Question, cell: &str) -> Option<&str> {
        let entry = self.questions.get(question.id.as_str());
        let own = entry.and_then(|entry| translate(&entry.values, cell));
        match question.answer_type {
            AnswerType::Text => own,
            AnswerType::Preference { .. } => own
                .or_else(|| translate(&self.file.conditions, cell))
                .or_else(|| translate(&self.file.values, cell)),
            _ => own.or_else(|| translate(&self.file.values, cell)),
        }
    }
}

fn translate<'a>(translations: &'a Translations, cell: &str) -> Option<&'a str> {
    let (_, Scalar(meant)) = translations.iter().find(|(from, _)| fold(from) == fold(cell))?;
    Some(meant.trim())
}

/// Gives `None` for an entry that is left empty, as those of a map to complete are.
fn rule<'p>(entry: &ColumnEntry, names: &Names<'p>) -> Result<Option<Rule<'p>>, String> {
    let rule = match entry {
        ColumnEntry::Word(word) => match fold(word).as_str() {
            "" => return Ok(None),
            "participant" => Rule::Participant,
            "condition" => Rule::Condition,
            "question" => Rule::Question,
            "value" => Rule::Value,
            "ignore" => Rule::Ignore,
            _ => answers_rule(word, "", "", names)?,
        },
        ColumnEntry::Answers {
            question,
            condition,
            option,
        } => answers_rule(question, condition, option, names)?,
    };
    Ok(Some(rule))
}

fn answers_rule<'p>(id: &str, condition: &str, option: &str, names: &Names<'p>) -> Result<Rule<'p>, String> {
    let question = names.question(id)?;
    let id = &question.id;
    let condition = optional_condition(condition, names)?;
    if condition.is_some() && !question.is_per_condition() {
        return Err(format!("`{id}` is asked only once; leave its condition out"));
    }
    let mut index = None;
    if !option.is_empty() {
        let AnswerType::Multiple(options) = &question.answer_type else {
            return Err(format!("`{id}` is no multiple choice, so it has no `option`"));
        };
        index = options.iter().position(|known| fold(known) == fold(option));
        if index.is_none() {
            let known = options.join("`, `");
            return Err(format!("`{id}` has no option `{}`; it has `{known}`", excerpt(option)));
        }
    }
    Ok(Rule::Answers {
        question,
        condition,
        option: index,
    })
}

fn optional_condition(typed: &str, names: &Names) -> Result<Option<String>, String> {
    if typed.trim().is_empty() {
        return Ok(None);
    }
    match names.condition_or_track(typed) {
        Some(name) => Ok(Some(name.into())),
        None => Err(names.no_such_condition(typed)),
    }
}
