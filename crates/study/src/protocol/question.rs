//! Questions, and the answers that each accepts.

use std::collections::HashSet;

use hairpin_store::{StoreError, parse_number};
use serde::Deserialize;
use toml::Spanned;

use super::Condition;
use super::file::{Asked, File, KindName};
use super::source::Source;
use crate::Value;

/// The answer of someone who prefers none.
pub const NEITHER: &str = "neither";
/// Each is compared with every imported row.
const MOST_QUESTIONS: usize = 1000;
/// A scale from 0 to 100 has this many.
const MOST_POINTS: usize = 101;

/// The moment at which a question is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum When {
    /// Before any driving.
    Before,
    /// Straight after each condition, about it.
    AfterEach,
    /// After all driving, about each condition in turn.
    EndEach,
    /// Last.
    End,
}

/// What an answer looks like.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// A label for each point from one; some may be empty.
    Likert(Vec<String>),
    /// One of some texts.
    Choice(Vec<String>),
    /// One of some conditions or circuits.
    Preference {
        /// Their names.
        among: Vec<String>,
        /// Whether [`NEITHER`] is an answer.
        allows_neither: bool,
    },
    /// From the least to the most.
    Number([f64; 2]),
    /// Any words.
    Text,
}

/// One question.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Question {
    /// Its name in the data.
    pub id: String,
    /// What participants read.
    pub text: String,
    /// What they can answer.
    pub kind: Kind,
    /// When they are asked.
    pub when: When,
    /// Whether the kiosk offers to skip it.
    pub is_optional: bool,
    /// Whether the report splits preferences by it.
    pub(crate) is_experience: bool,
}

impl Question {
    pub(crate) fn is_per_condition(&self) -> bool {
        matches!(self.when, When::AfterEach | When::EndEach)
    }

    /// Reads an answer as someone typed it. The error says what would do.
    pub fn parse(&self, typed: &str) -> Result<Value, String> {
        let typed = typed.trim();
        let place_in = |names: &[String]| names.iter().position(|name| name.to_lowercase() == typed.to_lowercase());
        let quoted = |names: &[String]| format!("one of `{}`", names.join("`, `"));
        match &self.kind {
            Kind::Likert(labels) => parse_number(typed)
                .or_else(|| place_in(labels).filter(|_| !typed.is_empty()).map(|index| index as f64 + 1.0))
                .filter(|point| point.fract() == 0.0 && (1.0..=labels.len() as f64).contains(point))
                .map(Value::Number)
                .ok_or_else(|| format!("a whole number from 1 to {}", labels.len())),
            Kind::Number([least, most]) => parse_number(typed)
                .filter(|number| (least..=most).contains(&number))
                .map(Value::Number)
                .ok_or_else(|| format!("a number from {least} to {most}")),
            Kind::Choice(options) => {
                place_in(options).map(|index| Value::Text(options[index].clone())).ok_or_else(|| quoted(options))
            }
            Kind::Preference { among, .. } => {
                let names = self.categories();
                // The printed form letters a pair in the protocol's order.
                let letters: Vec<String> =
                    ["A", "B"].into_iter().filter(|_| among.len() == 2).map(From::from).collect();
                let index = place_in(&names).or_else(|| place_in(&letters));
                index.map(|index| Value::Text(names[index].clone())).ok_or_else(|| quoted(&[names, letters].concat()))
            }
            Kind::Text => Ok(Value::Text(typed.into())),
        }
    }

    /// Every answer to a choice or a preference.
    pub(crate) fn categories(&self) -> Vec<String> {
        match &self.kind {
            Kind::Choice(options) => options.clone(),
            Kind::Preference { among, allows_neither } => {
                among.iter().cloned().chain(allows_neither.then(|| NEITHER.into())).collect()
            }
            _ => Vec::new(),
        }
    }
}

pub(super) fn questions(
    file: &File,
    conditions: &[Condition],
    source: &mut Source,
) -> Result<Vec<Question>, StoreError> {
    let (mut all, mut ids): (Vec<Question>, HashSet<String>) = Default::default();
    for entry in &file.questions {
        let asked = entry.get_ref();
        let (id, when) = (asked.id.get_ref(), *asked.when.get_ref());
        let is_plain = !id.is_empty() && id.chars().all(|letter| letter.is_alphanumeric() || "-_".contains(letter));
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
        if let Some(flag) = asked.experience.as_ref().filter(|_| question.is_experience) {
            let can_split =
                !question.is_per_condition() && !matches!(question.kind, Kind::Text | Kind::Preference { .. });
            source.ensure(can_split, flag, "`experience` goes with a likert, choice or number that is asked once")?;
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
                all.len() < MOST_QUESTIONS,
                entry,
                format!("a study has at most {MOST_QUESTIONS} questions"),
            )?;
            all.push(next);
        }
    }
    Ok(all)
}

fn kind(entry: &Spanned<Asked>, conditions: &[Condition], source: &mut Source) -> Result<Kind, StoreError> {
    let asked = entry.get_ref();
    let keys: [(&str, bool, &[KindName]); _] = [
        ("points", asked.points.is_some(), &[KindName::Likert]),
        ("labels", asked.labels.is_some(), &[KindName::Likert]),
        ("options", asked.options.is_some(), &[KindName::Choice]),
        ("between", asked.between.is_some(), &[KindName::Pair]),
        ("neither", asked.neither.is_some(), &[KindName::Pair, KindName::Preference]),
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
            let at = asked.options.as_ref().ok_or_else(|| source.error(entry, "a choice needs `options`"))?;
            let options: Vec<String> = at.get_ref().iter().map(|option| option.trim().into()).collect();
            source.ensure(are_distinct(&options), at, "give two or more options, all different and none empty")?;
            Ok(Kind::Choice(options))
        }
        KindName::Preference | KindName::Pair => preference(entry, conditions, source),
        KindName::Number => {
            let range = [(&asked.min, 0.0), (&asked.max, 1e6)]
                .map(|(given, default)| given.as_ref().map_or(default, |limit| *limit.get_ref()));
            let is_range = range[0] < range[1] && range.iter().all(|limit| limit.abs() <= 1e12);
            source.ensure(is_range, entry, "`min` must be less than `max`, and both within ±1e12")?;
            Ok(Kind::Number(range))
        }
        KindName::Text => Ok(Kind::Text),
    }
}

fn are_distinct(names: &[String]) -> bool {
    let set: std::collections::BTreeSet<String> = names.iter().map(|name| name.to_lowercase()).collect();
    set.len() == names.len() && set.len() >= 2 && !set.contains("")
}

fn likert(entry: &Spanned<Asked>, source: &Source) -> Result<Kind, StoreError> {
    let Asked { points, labels, .. } = entry.get_ref();
    let given: &[String] = labels.as_ref().map_or(&[], |labels| labels.get_ref());
    let count = points.as_ref().map_or(if given.is_empty() { 5 } else { given.len() }, |points| *points.get_ref());
    if !(2..=MOST_POINTS).contains(&count) {
        let cause = format!("a scale has from 2 to {MOST_POINTS} points, not {count}");
        return Err(points.as_ref().map_or_else(|| source.error(entry, &cause), |at| source.error(at, &cause)));
    }
    let mut all: Vec<String> = vec![String::new(); count];
    match (given, labels) {
        _ if given.len() == count => all = given.into(),
        ([first, last], _) => (all[0], all[count - 1]) = (first.clone(), last.clone()),
        (_, Some(at)) => return Err(source.error(at, format!("give {count} labels, or two for the ends"))),
        _ => {}
    }
    Ok(Kind::Likert(all))
}

fn preference(entry: &Spanned<Asked>, conditions: &[Condition], source: &mut Source) -> Result<Kind, StoreError> {
    let asked = entry.get_ref();
    let is_condition = |name: &str| conditions.iter().any(|condition| condition.name == name);
    let mut among: Vec<String> = conditions.iter().map(|condition| condition.name.clone()).collect();
    if asked.kind == KindName::Pair {
        let at = asked.between.as_ref().ok_or_else(|| source.error(entry, "a pair needs `between`"))?;
        among.clear();
        for name in at.get_ref() {
            among.push(if is_condition(name.get_ref()) { name.get_ref().clone() } else { source.circuit(name)? });
        }
        let is_pair = among.len() == 2 && are_distinct(&among) && is_condition(&among[0]) == is_condition(&among[1]);
        source.ensure(is_pair, at, "`between` names two different conditions, or two different circuits")?;
    }
    source.ensure(among.len() >= 2, entry, "a preference needs two conditions or more")?;
    let is_timely = match asked.when.get_ref() {
        When::End => true,
        When::Before => !is_condition(&among[0]),
        When::AfterEach | When::EndEach => false,
    };
    source.ensure(is_timely, &asked.when, "ask this at the `end`")?;
    Ok(Kind::Preference { among, allows_neither: asked.neither.as_ref().is_some_and(|flag| *flag.get_ref()) })
}
