//! Answers that are names: counts, and exact tests of preference and of agreement with fitness.

use std::collections::BTreeMap;

use hairpin_stats::{Binomial, binomial};
use serde::Serialize;

use super::Cohort;
use super::cohort::{number, value};
use super::ratings::ALL;
use crate::record::Record;
use crate::{Kind, Protocol, Question};

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Choices {
    /// By condition, then by answer.
    pub counts: BTreeMap<String, BTreeMap<String, usize>>,
    /// For each track, against an even share of those who chose any.
    pub preference: BTreeMap<String, Vec<Split>>,
    pub agreement_with_fitness: Vec<Split>,
}

/// A test of everyone, or of those with some experience.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Split {
    pub group: String,
    #[serde(flatten)]
    pub test: Binomial,
}

pub(super) fn of(question: &Question, cohort: &Cohort) -> Choices {
    let count = |subject: Option<&str>| {
        let mut counts: BTreeMap<String, usize> = question.categories().into_iter().map(|name| (name, 0)).collect();
        cohort.values(question, subject).for_each(|(_, value)| *counts.entry(value.to_string()).or_default() += 1);
        (subject.unwrap_or(ALL).to_owned(), counts)
    };
    let among = candidates(question);
    let test = |name: &String| {
        let trials = |record: &Record| chosen(record, question).map(|chosen| chosen == name).into_iter().collect();
        (name.clone(), split_tests(cohort, 1.0 / among.len() as f64, trials))
    };
    Choices {
        counts: cohort.subjects(question).into_iter().map(count).collect(),
        preference: among.iter().map(test).collect(),
        agreement_with_fitness: agreement(&[question], cohort),
    }
}

fn candidates(question: &Question) -> &[String] {
    if let Kind::Preference { among, .. } = &question.kind { among } else { &[] }
}

pub(super) fn is_of_circuits(question: &Question, protocol: &Protocol) -> bool {
    candidates(question).first().is_some_and(|name| protocol.condition(name).is_none())
}

/// `None` for neither, too.
fn chosen<'a>(record: &Record, question: &'a Question) -> Option<&'a String> {
    let answer = value(record, question, None).ok()?.to_string();
    candidates(question).iter().find(|name| **name == answer)
}

/// Whether the fitter of two was chosen. It is empty where no choice was between circuits that differ in fitness.
pub(super) fn agreement(questions: &[&Question], cohort: &Cohort) -> Vec<Split> {
    let fitness = |record: &Record, name: &String| {
        let driven =
            record.header.slots.iter().find(|slot| slot.condition == *name).and_then(|slot| slot.circuit.as_ref());
        Some(cohort.protocol.circuits.get(driven.unwrap_or(name))?.fitness)
    };
    let agrees = |record: &Record, question: &Question| {
        let [a, b] = candidates(question) else { return None };
        let lead = fitness(record, a)? - fitness(record, b)?;
        (lead != 0.0).then_some((chosen(record, question)? == a) == (lead > 0.0))
    };
    let tests =
        split_tests(cohort, 0.5, |record| questions.iter().filter_map(|question| agrees(record, question)).collect());
    if tests[0].test.n > 0 { tests } else { Vec::new() }
}

fn split_tests(cohort: &Cohort, chance: f64, trials: impl Fn(&Record) -> Vec<bool>) -> Vec<Split> {
    let test = |(group, members): (String, Vec<&Record>)| {
        let outcomes: Vec<bool> = members.into_iter().flat_map(&trials).collect();
        let successes = outcomes.iter().filter(|is_success| **is_success).count();
        Split { group, test: binomial(successes as u64, outcomes.len() as u64, chance) }
    };
    groups(cohort).into_iter().map(test).collect()
}

/// Everyone, then each answer to the question on experience. Numbers and scales are split at their median.
fn groups<'a>(cohort: &'a Cohort) -> Vec<(String, Vec<&'a Record>)> {
    let mut groups: Vec<(String, Vec<&Record>)> = vec![(ALL.into(), cohort.members.iter().collect())];
    let Some(question) = cohort.protocol.questions.iter().find(|question| question.is_experience) else {
        return groups;
    };
    let mut add = |name: String, holds: &dyn Fn(&Record) -> bool| {
        groups
            .push((format!("{} {name}", question.id), cohort.members.iter().filter(|record| holds(record)).collect()));
    };
    for option in question.categories() {
        add(format!("= {option}"), &|record| value(record, question, None).is_ok_and(|own| own.to_string() == option));
    }
    let mut numbers: Vec<f64> = cohort.members.iter().filter_map(|record| number(record, question, None)).collect();
    numbers.sort_by(f64::total_cmp);
    if let Some(&median) = numbers.get(numbers.len().saturating_sub(1) / 2) {
        add(format!("≤ {median}"), &|record| number(record, question, None).is_some_and(|own| own <= median));
        add(format!("> {median}"), &|record| number(record, question, None).is_some_and(|own| own > median));
    }
    groups
}
