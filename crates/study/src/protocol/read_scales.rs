//! Reading and checking the scales of a protocol file.

use hairpin_store::StoreError;
use toml::Spanned;

use super::file::{File, ScaleEntry};
use super::question::Question;
use super::read_questions::check_id;
use super::scale::Scale;
use super::source::Source;

/// A kiosk's page has room for this many items of two lines each.
const MAX_ITEMS_PER_PAGE: usize = 8;
const MAX_SCALES: usize = 200;

pub(super) fn scales(file: &File, questions: &[Question], source: &Source) -> Result<Vec<Scale>, StoreError> {
    let mut all: Vec<Scale> = Vec::new();
    for entry in &file.scales {
        let id = &entry.get_ref().id;
        check_id(id, source)?;
        let question_ids = questions.iter().map(|question| &question.id);
        let mut taken = question_ids.chain(all.iter().map(|scale| &scale.id));
        source.ensure(
            !taken.any(|other| other.to_lowercase() == id.get_ref().to_lowercase()),
            id,
            format!("there is already a question or scale `{}`", id.get_ref()),
        )?;
        source.ensure(
            all.len() < MAX_SCALES,
            entry,
            format!("a study has at most {MAX_SCALES} scales"),
        )?;
        all.push(scale(entry, file, questions, source)?);
    }
    Ok(all)
}

fn scale(
    entry: &Spanned<ScaleEntry>,
    file: &File,
    questions: &[Question],
    source: &Source,
) -> Result<Scale, StoreError> {
    let given = entry.get_ref();
    let is_scored = given.score.unwrap_or(true);
    let shown = members(given, file, questions, source)?;
    let items: Vec<Question> = shown
        .iter()
        .filter(|item| item.expected.is_none())
        .map(|item| (*item).clone())
        .collect();
    let Some(first) = items.first() else {
        return Err(source.error(entry, "a scale needs `items`, besides attention checks"));
    };
    for item in &shown {
        let id = &item.id;
        source.ensure(
            item.when == first.when,
            entry,
            format!(
                "`{id}` is asked at another moment than `{}`; give them the same `when`",
                first.id
            ),
        )?;
        let has_comment = questions.iter().any(|other| other.id == format!("{id}_comment"));
        source.ensure(
            !(given.shuffle && has_comment),
            entry,
            format!("`{id}` has a comment, which shuffling would part from it"),
        )?;
    }
    if is_scored {
        check_scorable(&items, entry, source)?;
    }
    Ok(Scale {
        id: given.id.get_ref().clone(),
        shown_ids: shown.iter().map(|item| item.id.clone()).collect(),
        when: first.when,
        is_scored,
        min_items: count_up_to(given.min_items.as_ref(), items.len(), source)?,
        text: given.text.clone(),
        is_shuffled: given.shuffle,
        items_per_page: count_up_to(given.per_page.as_ref(), MAX_ITEMS_PER_PAGE, source)?,
        items,
    })
}

/// A number from 1 to `max`, which is also the default.
fn count_up_to(given: Option<&Spanned<usize>>, max: usize, source: &Source) -> Result<usize, StoreError> {
    let Some(given) = given else { return Ok(max) };
    let count = *given.get_ref();
    source.ensure(
        (1..=max).contains(&count),
        given,
        format!("give a number from 1 to {max}"),
    )?;
    Ok(count)
}

fn check_scorable(items: &[Question], entry: &Spanned<ScaleEntry>, source: &Source) -> Result<(), StoreError> {
    for item in items {
        let id = &item.id;
        source.ensure(
            item.range().is_some(),
            entry,
            format!("`{id}` is not answered with a number, so it cannot be averaged; `score = false` only shows it"),
        )?;
        source.ensure(
            item.range() == items[0].range(),
            entry,
            format!(
                "`{id}` has another range than `{}`, so their mean would say nothing; `score = false` only shows them",
                items[0].id
            ),
        )?;
    }
    Ok(())
}

/// The questions that a scale lists, with each subscale replaced by its own questions.
fn members<'a>(
    scale: &ScaleEntry,
    file: &File,
    questions: &'a [Question],
    source: &Source,
) -> Result<Vec<&'a Question>, StoreError> {
    let find_question = |name: &Spanned<String>| questions.iter().find(|question| question.id == *name.get_ref());
    let find_scale = |name: &Spanned<String>| file.scales.iter().map(Spanned::get_ref).find(|other| other.id == *name);
    let mut names: Vec<&Spanned<String>> = Vec::new();
    for name in &scale.items {
        match find_scale(name) {
            Some(subscale) if find_question(name).is_none() => names.extend(&subscale.items),
            _ => names.push(name),
        }
    }
    let mut members: Vec<&Question> = Vec::new();
    for name in names {
        let id = name.get_ref();
        let Some(question) = find_question(name) else {
            let cause = if find_scale(name).is_some() {
                format!("`{id}` is a scale, and a subscale lists only questions")
            } else {
                format!("there is no question or scale `{id}`")
            };
            return Err(source.error(name, cause));
        };
        source.ensure(
            !members.iter().any(|member| member.id == *id),
            name,
            format!("`{id}` is twice in the scale `{}`", scale.id.get_ref()),
        )?;
        members.push(question);
    }
    Ok(members)
}
