//! Reading and checking what a question of a protocol file takes as an answer.

use std::collections::BTreeSet;

use hairpin_store::StoreError;
use toml::Spanned;

use super::condition::Condition;
use super::file::{KindName, QuestionEntry};
use super::points::{Numbering, Points};
use super::question::{AnswerType, OPTION_SEPARATOR, When};
use super::source::Source;

/// A scale from 0 to 100 has this many points.
const MAX_POINTS: usize = 101;
const DEFAULT_POINTS: usize = 5;
const MAX_SLIDER_POINTS: usize = 1001;
const DEFAULT_SLIDER_RANGE: [f64; 2] = [0.0, 100.0];
/// Points within these limits stay distinct when they are rounded to nine decimal places.
const MAX_POINT_SIZE: f64 = 1e6;
const MIN_STEP: f64 = 1e-3;

/// Refuses a key that belongs to another kind of question.
pub(super) fn check_keys(entry: &Spanned<QuestionEntry>, source: &Source) -> Result<(), StoreError> {
    use KindName::{Choice, Likert, Multiple, Number, Pair, Preference, Slider, Text};

    const ANSWERED: &[KindName] = &[Likert, Slider, Choice, Multiple, Preference, Pair, Number, Text];
    let asked = entry.get_ref();
    let keys: [(&str, bool, &[KindName]); _] = [
        ("points", asked.points.is_some(), &[Likert]),
        ("first", asked.first.is_some(), &[Likert]),
        ("step", asked.step.is_some(), &[Likert, Slider]),
        ("labels", asked.labels.is_some(), &[Likert, Slider]),
        ("reversed", asked.reversed.is_some(), &[Likert, Slider, Number]),
        ("options", asked.options.is_some(), &[Choice, Multiple]),
        ("between", asked.between.is_some(), &[Pair]),
        ("neither", asked.neither.is_some(), &[Pair, Preference]),
        ("min", asked.min.is_some(), &[Number, Slider]),
        ("max", asked.max.is_some(), &[Number, Slider]),
        (
            "expect",
            asked.expect.is_some(),
            &[Likert, Slider, Choice, Multiple, Number],
        ),
        ("comment", asked.comment.is_some(), ANSWERED),
        ("optional", asked.optional.is_some(), ANSWERED),
        ("experience", asked.experience.is_some(), ANSWERED),
    ];
    for (key, is_given, kinds) in keys {
        source.ensure(
            !is_given || kinds.contains(&asked.kind),
            entry,
            format!("this kind of question has no `{key}`"),
        )?;
    }
    Ok(())
}

/// Gives `None` for a page of text, which takes no answer.
pub(super) fn answer_type(
    entry: &Spanned<QuestionEntry>,
    conditions: &[Condition],
    source: &mut Source,
) -> Result<Option<AnswerType>, StoreError> {
    let asked = entry.get_ref();
    Ok(Some(match asked.kind {
        KindName::Likert => AnswerType::Likert(likert(entry, source)?),
        KindName::Slider => AnswerType::Slider(slider(entry, source)?),
        KindName::Choice => AnswerType::Choice(options(entry, source)?),
        KindName::Multiple => {
            let options = options(entry, source)?;
            source.ensure(
                !options.iter().any(|option| option.contains(OPTION_SEPARATOR)),
                entry,
                format!("an option cannot hold `{OPTION_SEPARATOR}`, which parts the options in an answer"),
            )?;
            AnswerType::Multiple(options)
        }
        KindName::Preference | KindName::Pair => preference(entry, conditions, source)?,
        KindName::Number => AnswerType::Number(range(entry, [0.0, 1e6], source)?),
        KindName::Text => AnswerType::Text,
        KindName::Page => return Ok(None),
    }))
}

fn range(entry: &Spanned<QuestionEntry>, default: [f64; 2], source: &Source) -> Result<[f64; 2], StoreError> {
    let min = entry.get_ref().min.unwrap_or(default[0]);
    let max = entry.get_ref().max.unwrap_or(default[1]);
    let is_range = min < max && min.abs() <= 1e12 && max.abs() <= 1e12;
    source.ensure(is_range, entry, "`min` must be less than `max`, and both within ±1e12")?;
    Ok([min, max])
}

fn options(entry: &Spanned<QuestionEntry>, source: &Source) -> Result<Vec<String>, StoreError> {
    let Some(at) = &entry.get_ref().options else {
        return Err(source.error(entry, "a choice needs `options`"));
    };
    let options: Vec<String> = at.get_ref().iter().map(|option| option.trim().into()).collect();
    source.ensure(
        are_distinct(&options),
        at,
        "give two or more options, all different and none empty",
    )?;
    Ok(options)
}

/// Whether there are two or more names, none empty and no two alike but for case.
fn are_distinct(names: &[String]) -> bool {
    let set: BTreeSet<String> = names.iter().map(|name| name.to_lowercase()).collect();
    set.len() == names.len() && set.len() >= 2 && !set.contains("")
}

fn likert(entry: &Spanned<QuestionEntry>, source: &Source) -> Result<Points, StoreError> {
    let asked = entry.get_ref();
    let label_count = asked.labels.as_ref().map_or(0, |labels| labels.get_ref().len());
    let count = match &asked.points {
        Some(points) => *points.get_ref(),
        None if label_count == 0 => DEFAULT_POINTS,
        None => label_count,
    };
    if !(2..=MAX_POINTS).contains(&count) {
        let cause = format!("a scale has from 2 to {MAX_POINTS} points, not {count}");
        return Err(match &asked.points {
            Some(at) => source.error(at, cause),
            None => source.error(entry, cause),
        });
    }
    let labels = labels(asked, count, source)?;
    let stated = Numbering::stated_by(&labels).filter(|stated| is_usable(*stated, count));
    let implied = stated.unwrap_or(Numbering::FROM_ONE);
    let numbering = Numbering {
        first: asked.first.unwrap_or(implied.first),
        step: asked.step.unwrap_or(implied.step),
    };
    check_numbering(numbering, count, entry, source)?;
    if let Some(stated) = stated {
        let last = count - 1;
        source.ensure(
            stated.value(0) == numbering.value(0) && stated.value(last) == numbering.value(last),
            entry,
            format!(
                "the labels run from {} to {}, but `first` and `step` from {} to {}; leave those two out",
                stated.value(0),
                stated.value(last),
                numbering.value(0),
                numbering.value(last)
            ),
        )?;
    }
    Ok(Points::new(numbering, labels))
}

fn slider(entry: &Spanned<QuestionEntry>, source: &Source) -> Result<Points, StoreError> {
    let [min, max] = range(entry, DEFAULT_SLIDER_RANGE, source)?;
    let numbering = Numbering {
        first: min,
        step: entry.get_ref().step.unwrap_or(1.0),
    };
    let last = numbering
        .index_of(max)
        .filter(|last| (1..MAX_SLIDER_POINTS).contains(last));
    let Some(last) = last else {
        return Err(source.error(
            entry,
            format!(
                "`step` must part `min` to `max` into at most {} equal steps",
                MAX_SLIDER_POINTS - 1
            ),
        ));
    };
    check_numbering(numbering, last + 1, entry, source)?;
    Ok(Points::new(numbering, labels(entry.get_ref(), last + 1, source)?))
}

fn is_usable(numbering: Numbering, count: usize) -> bool {
    let is_within_limits = |index: usize| numbering.value(index).abs() <= MAX_POINT_SIZE;
    numbering.step.abs() >= MIN_STEP && is_within_limits(0) && is_within_limits(count - 1)
}

fn check_numbering(
    numbering: Numbering,
    count: usize,
    entry: &Spanned<QuestionEntry>,
    source: &Source,
) -> Result<(), StoreError> {
    source.ensure(
        is_usable(numbering, count),
        entry,
        format!("the points must be within ±{MAX_POINT_SIZE}, and at least {MIN_STEP} apart"),
    )
}

/// A label for each point, from one for each or from two for the ends.
fn labels(asked: &QuestionEntry, count: usize, source: &Source) -> Result<Vec<String>, StoreError> {
    let mut all: Vec<String> = vec![String::new(); count];
    let Some(at) = &asked.labels else { return Ok(all) };
    match at.get_ref().as_slice() {
        given if given.len() == count => all = given.into(),
        [left, right] => {
            all[0] = left.clone();
            all[count - 1] = right.clone();
        }
        _ => return Err(source.error(at, format!("give {count} labels, or two for the ends"))),
    }
    Ok(all)
}

fn preference(
    entry: &Spanned<QuestionEntry>,
    conditions: &[Condition],
    source: &mut Source,
) -> Result<AnswerType, StoreError> {
    let asked = entry.get_ref();
    let is_condition = |name: &str| conditions.iter().any(|condition| condition.name == name);
    let mut among: Vec<String> = conditions.iter().map(|condition| condition.name.clone()).collect();
    if asked.kind == KindName::Pair {
        let at = asked
            .between
            .as_ref()
            .ok_or_else(|| source.error(entry, "a pair needs `between`"))?;
        among.clear();
        for name in at.get_ref() {
            among.push(if is_condition(name.get_ref()) {
                name.get_ref().clone()
            } else {
                source.circuit(name)?
            });
        }
        let is_pair = among.len() == 2 && are_distinct(&among) && is_condition(&among[0]) == is_condition(&among[1]);
        source.ensure(
            is_pair,
            at,
            "`between` names two different conditions, or two different circuits",
        )?;
    }
    source.ensure(among.len() >= 2, entry, "a preference needs two conditions or more")?;
    let is_timely = match asked.when.get_ref() {
        When::End => true,
        When::Before => !is_condition(&among[0]),
        When::AfterEach | When::EndEach => false,
    };
    source.ensure(is_timely, &asked.when, "ask this at the `end`")?;
    Ok(AnswerType::Preference {
        among,
        allows_neither: asked.neither.as_ref().is_some_and(|flag| *flag.get_ref()),
    })
}
