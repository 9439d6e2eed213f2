//! Reading and checking the questions of a protocol file.

use std::collections::{BTreeSet, HashSet};

use hairpin_store::StoreError;
use toml::Spanned;

use super::condition::Condition;
use super::file::{File, KindName, QuestionEntry};
use super::question::{Kind, Question, When};
use super::source::Source;

/// The number of questions is limited because each is compared with every imported row.
const MAX_QUESTIONS: usize = 1000;
/// A scale from 0 to 100 has this many points.
const MAX_POINTS: usize = 101;
const DEFAULT_POINTS: usize = 5;

pub(super) fn questions(
    file: &File,
    conditions: &[Condition],
    source: &mut Source,
) -> Result<Vec<Question>, StoreError> {
    let mut all: Vec<Question> = Vec::new();
    let mut ids: HashSet<String> = HashSet::new();
    for entry in &file.questions {
        let asked = entry.get_ref();
        let id = asked.id.get_ref();
        let when = *asked.when.get_ref();
        let is_plain = !id.is_empty()
            && id
                .chars()
                .all(|letter| letter.is_alphanumeric() || "-_".contains(letter));
        source.ensure(is_plain, &asked.id, "an `id` is made of letters, digits, `-` and `_`")?;
        source.ensure(!asked.text.trim().is_empty(), entry, "the question's `text` is empty")?;
        let question = Question {
            id: id.clone(),
            text: asked.text.clone(),
            kind: kind(entry, conditions, source)?,
            when,
            is_optional: asked.optional.unwrap_or(asked.kind == KindName::Text),
            is_experience: asked.experience.as_ref().is_some_and(|flag| *flag.get_ref()),
        };
        let has_subject = !question.is_per_condition() || !conditions.is_empty();
        source.ensure(has_subject, &asked.when, "there are no conditions to ask about")?;
        if let Some(flag) = &asked.experience
            && question.is_experience
        {
            let can_split =
                !question.is_per_condition() && !matches!(question.kind, Kind::Text | Kind::Preference { .. });
            source.ensure(
                can_split,
                flag,
                "`experience` goes with a likert, choice or number that is asked once",
            )?;
            source.ensure(
                !all.iter().any(|other| other.is_experience),
                flag,
                "only one question can be `experience`",
            )?;
        }
        let comment = asked.comment.clone().map(|text| Question {
            id: format!("{id}_comment"),
            text,
            kind: Kind::Text,
            when,
            is_optional: true,
            is_experience: false,
        });
        for next in [question].into_iter().chain(comment) {
            let is_free = ids.insert(next.id.to_lowercase());
            source.ensure(is_free, &asked.id, format!("there is already a question `{}`", next.id))?;
            source.ensure(
                all.len() < MAX_QUESTIONS,
                entry,
                format!("a study has at most {MAX_QUESTIONS} questions"),
            )?;
            all.push(next);
        }
    }
    Ok(all)
}

fn kind(entry: &Spanned<QuestionEntry>, conditions: &[Condition], source: &mut Source) -> Result<Kind, StoreError> {
    let asked = entry.get_ref();
    let keys: [(&str, bool, &[KindName]); _] = [
        ("points", asked.points.is_some(), &[KindName::Likert]),
        ("labels", asked.labels.is_some(), &[KindName::Likert]),
        ("options", asked.options.is_some(), &[KindName::Choice]),
        ("between", asked.between.is_some(), &[KindName::Pair]),
        (
            "neither",
            asked.neither.is_some(),
            &[KindName::Pair, KindName::Preference],
        ),
        ("min", asked.min.is_some(), &[KindName::Number]),
        ("max", asked.max.is_some(), &[KindName::Number]),
    ];
    for (key, is_given, kinds) in keys {
        source.ensure(
            !is_given || kinds.contains(&asked.kind),
            entry,
            format!("this kind of question has no `{key}`"),
        )?;
    }
    match asked.kind {
        KindName::Likert => likert(entry, source),
        KindName::Choice => {
            let at = asked
                .options
                .as_ref()
                .ok_or_else(|| source.error(entry, "a choice needs `options`"))?;
            let options: Vec<String> = at.get_ref().iter().map(|option| option.trim().into()).collect();
            source.ensure(
                are_distinct(&options),
                at,
                "give two or more options, all different and none empty",
            )?;
            Ok(Kind::Choice(options))
        }
        KindName::Preference | KindName::Pair => preference(entry, conditions, source),
        KindName::Number => {
            let min = asked.min.as_ref().map_or(0.0, |min| *min.get_ref());
            let max = asked.max.as_ref().map_or(1e6, |max| *max.get_ref());
            let is_range = min < max && min.abs() <= 1e12 && max.abs() <= 1e12;
            source.ensure(is_range, entry, "`min` must be less than `max`, and both within ±1e12")?;
            Ok(Kind::Number([min, max]))
        }
        KindName::Text => Ok(Kind::Text),
    }
}

/// Whether there are two or more names, none empty and no two alike but for case.
fn are_distinct(names: &[String]) -> bool {
    let set: BTreeSet<String> = names.iter().map(|name| name.to_lowercase()).collect();
    set.len() == names.len() && set.len() >= 2 && !set.contains("")
}

fn likert(entry: &Spanned<QuestionEntry>, source: &Source) -> Result<Kind, StoreError> {
    let QuestionEntry { points, labels, .. } = entry.get_ref();
    let given: &[String] = labels.as_ref().map_or(&[], |labels| labels.get_ref());
    let count = match points {
        Some(points) => *points.get_ref(),
        None if given.is_empty() => DEFAULT_POINTS,
        None => given.len(),
    };
    if !(2..=MAX_POINTS).contains(&count) {
        let cause = format!("a scale has from 2 to {MAX_POINTS} points, not {count}");
        return Err(match points {
            Some(at) => source.error(at, cause),
            None => source.error(entry, cause),
        });
    }
    let mut all: Vec<String> = vec![String::new(); count];
    if given.len() == count {
        all = given.into();
    } else if let [first, last] = given {
        all[0] = first.clone();
        all[count - 1] = last.clone();
    } else if let Some(at) = labels {
        return Err(source.error(at, format!("give {count} labels, or two for the ends")));
    }
    Ok(Kind::Likert(all))
}

fn preference(
    entry: &Spanned<QuestionEntry>,
    conditions: &[Condition],
    source: &mut Source,
) -> Result<Kind, StoreError> {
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
    Ok(Kind::Preference {
        among,
        allows_neither: asked.neither.as_ref().is_some_and(|flag| *flag.get_ref()),
    })
}
