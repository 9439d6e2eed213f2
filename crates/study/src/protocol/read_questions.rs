//! Reading and checking the questions and text pages of a protocol file.

use std::collections::HashSet;

use hairpin_store::StoreError;
use toml::Spanned;

use super::condition::Condition;
use super::file::{Design, File, QuestionEntry};
use super::pages::{Part, TextPage};
use super::question::{AnswerType, Question};
use super::read_answer_type::{answer_type, check_keys};
use super::source::Source;
use crate::value::Value;

/// The number of questions is limited because each is compared with every imported row.
const MAX_QUESTIONS: usize = 1000;

pub(super) fn check_id(id: &Spanned<String>, source: &Source) -> Result<(), StoreError> {
    let is_allowed = |letter: char| letter.is_alphanumeric() || "-_".contains(letter);
    let is_plain = !id.get_ref().is_empty() && id.get_ref().chars().all(is_allowed);
    source.ensure(is_plain, id, "an `id` is made of letters, digits, `-` and `_`")
}

/// The questions and text pages, in the file's order.
pub(super) fn parts(file: &File, conditions: &[Condition], source: &mut Source) -> Result<Vec<Part>, StoreError> {
    let mut all: Vec<Part> = Vec::new();
    let mut ids: HashSet<String> = HashSet::new();
    let mut has_experience = false;
    for entry in &file.questions {
        let asked = entry.get_ref();
        for part in parts_of_entry(entry, file, conditions, source)? {
            let is_free = ids.insert(part.id().to_lowercase());
            source.ensure(
                is_free,
                &asked.id,
                format!("there is already a question `{}`", part.id()),
            )?;
            source.ensure(
                all.len() < MAX_QUESTIONS,
                entry,
                format!("a study has at most {MAX_QUESTIONS} questions"),
            )?;
            all.push(part);
        }
        if let Some(flag) = asked.experience.as_ref().filter(|flag| *flag.get_ref()) {
            source.ensure(!has_experience, flag, "only one question can be `experience`")?;
            has_experience = true;
        }
    }
    Ok(all)
}

/// A text page, or a question and then its comment if it has one.
fn parts_of_entry(
    entry: &Spanned<QuestionEntry>,
    file: &File,
    conditions: &[Condition],
    source: &mut Source,
) -> Result<Vec<Part>, StoreError> {
    let asked = entry.get_ref();
    let id = asked.id.get_ref().clone();
    let text = asked.text.clone();
    let when = *asked.when.get_ref();
    check_id(&asked.id, source)?;
    source.ensure(!text.trim().is_empty(), entry, "the question's `text` is empty")?;
    check_keys(entry, source)?;
    let answer_type = answer_type(entry, conditions, source)?;
    let has_subject = !when.is_per_condition() || !conditions.is_empty();
    source.ensure(has_subject, &asked.when, "there are no conditions to ask about")?;
    let Some(answer_type) = answer_type else {
        return Ok(vec![Part::Text(TextPage { id, text, when })]);
    };
    if let AnswerType::Preference { among, .. } = &answer_type {
        let compares_conditions = conditions.iter().any(|condition| condition.name == among[0]);
        source.ensure(
            !(compares_conditions && file.design() == Design::Between),
            entry,
            "with `design = \"between\"` each participant drives one condition, so nobody can compare them",
        )?;
    }

    let comment = asked.comment.clone().map(|text| {
        let mut comment = Question::new(format!("{id}_comment"), text, AnswerType::Text, when);
        comment.is_optional = true;
        comment
    });
    let mut question = Question::new(id, text, answer_type, when);
    question.is_optional = asked.optional.unwrap_or(question.answer_type == AnswerType::Text);
    question.is_reversed = asked.reversed.unwrap_or(false);
    question.is_experience = is_experience(asked, &question, source)?;
    question.expected = expected(asked, &question, source)?;
    Ok([question].into_iter().chain(comment).map(Part::Question).collect())
}

fn is_experience(asked: &QuestionEntry, question: &Question, source: &Source) -> Result<bool, StoreError> {
    let Some(flag) = asked.experience.as_ref().filter(|flag| *flag.get_ref()) else {
        return Ok(false);
    };
    let has_one_value = question.range().is_some() || matches!(question.answer_type, AnswerType::Choice(_));
    source.ensure(
        has_one_value && !question.is_per_condition(),
        flag,
        "`experience` goes with a likert, choice or number that is asked once",
    )?;
    Ok(true)
}

/// The right answer to an attention check.
fn expected(asked: &QuestionEntry, question: &Question, source: &Source) -> Result<Option<Value>, StoreError> {
    let Some(at) = &asked.expect else { return Ok(None) };
    source.ensure(!question.is_optional, at, "an attention check cannot be `optional`")?;
    let typed = match at.get_ref() {
        toml::Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    match question.parse(&typed) {
        Ok(value) => Ok(Some(value)),
        Err(accepted) => Err(source.error(
            at,
            format!("nobody can give this answer: the question takes {accepted}"),
        )),
    }
}
