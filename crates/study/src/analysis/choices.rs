//! Answers that are names: counts, and exact tests of preference and of agreement with fitness.

use std::collections::BTreeMap;

use hairpin_stats::{Binomial, binomial};
use serde::Serialize;

use super::cohort::{ALL, Cohort, Sample, number, value};
use super::sentences::Wording;
use crate::record::Record;
use crate::{AnswerType, OPTION_SEPARATOR, Protocol, Question, Value};

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Choices {
    /// How often each answer was given, by sample and then by answer. Each tick of a multiple choice counts.
    pub counts: BTreeMap<String, BTreeMap<String, usize>>,
    /// For each track, a test against an even share of those who chose any track.
    pub preference: BTreeMap<String, Vec<Split>>,
    pub agreement_with_fitness: Vec<Split>,
}

/// A binomial test of one group: everyone, or those with one level of experience.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Split {
    pub group: String,
    #[serde(flatten)]
    pub test: Binomial,
    pub sentence: String,
}

/// Whether an answer is this option or, in a multiple choice, includes it.
pub(crate) fn is_ticked(question: &Question, answer: &Value, option: &str) -> bool {
    let answer = answer.to_string();
    match question.answer_type {
        AnswerType::Multiple(_) => answer.split(OPTION_SEPARATOR).any(|ticked| ticked == option),
        _ => answer == option,
    }
}

pub(super) fn of(question: &Question, cohort: &Cohort) -> Choices {
    let count = |sample: Sample| {
        let answers: Vec<Value> = cohort.values(question, sample).map(|(_, answer)| answer).collect();
        let mut counts: BTreeMap<String, usize> = BTreeMap::new();
        for option in question.categories() {
            let ticks = answers
                .iter()
                .filter(|answer| is_ticked(question, answer, &option))
                .count();
            counts.insert(option, ticks);
        }
        (sample.name().to_owned(), counts)
    };
    let among = candidates(question);
    let test = |name: &String| {
        let trials = |record: &Record| match chosen(record, question) {
            Some(chosen) => vec![chosen == name],
            None => Vec::new(),
        };
        let noun = format!("choices of {name} in “{}”", question.id);
        (
            name.clone(),
            split_tests(cohort, &noun, 1.0 / among.len() as f64, trials),
        )
    };
    let samples = cohort.described_samples(question.is_per_condition());
    Choices {
        counts: samples.into_iter().map(count).collect(),
        preference: among.iter().map(test).collect(),
        agreement_with_fitness: agreement(&[question], cohort),
    }
}

fn candidates(question: &Question) -> &[String] {
    if let AnswerType::Preference { among, .. } = &question.answer_type {
        among
    } else {
        &[]
    }
}

pub(super) fn is_of_circuits(question: &Question, protocol: &Protocol) -> bool {
    candidates(question)
        .first()
        .is_some_and(|name| protocol.condition(name).is_none())
}

/// The track that a participant preferred, or `None` if they chose neither or did not answer.
fn chosen<'a>(record: &Record, question: &'a Question) -> Option<&'a String> {
    let answer = value(record, question, None).ok()?.to_string();
    candidates(question).iter().find(|name| **name == answer)
}

/// Tests how often the fitter of two circuits was chosen. It is empty if no two circuits differed in fitness.
pub(super) fn agreement(questions: &[&Question], cohort: &Cohort) -> Vec<Split> {
    let fitness = |record: &Record, name: &String| {
        let slot = record.header.slots.iter().find(|slot| slot.condition == *name);
        let driven = slot.and_then(|slot| slot.circuit.as_ref());
        Some(cohort.protocol.circuits.get(driven.unwrap_or(name))?.fitness)
    };
    let agrees = |record: &Record, question: &Question| {
        let [a, b] = candidates(question) else { return None };
        let lead = fitness(record, a)? - fitness(record, b)?;
        if lead == 0.0 {
            return None;
        }
        let chose_a = chosen(record, question)? == a;
        let is_a_fitter = lead > 0.0;
        Some(chose_a == is_a_fitter)
    };
    let tests = split_tests(cohort, "choices of the fitter circuit", 0.5, |record| {
        questions
            .iter()
            .filter_map(|question| agrees(record, question))
            .collect()
    });
    if tests[0].test.n > 0 { tests } else { Vec::new() }
}

/// A binomial test for each group. `trials` gives a participant's successes and failures, and `noun` names the successes.
fn split_tests(cohort: &Cohort, noun: &str, chance: f64, trials: impl Fn(&Record) -> Vec<bool>) -> Vec<Split> {
    let test = |(group, members): (String, Vec<&Record>)| {
        let outcomes: Vec<bool> = members.into_iter().flat_map(&trials).collect();
        let successes = outcomes.iter().filter(|is_success| **is_success).count();
        let test = binomial(successes as u64, outcomes.len() as u64, chance);
        let whose = if group == ALL {
            noun.into()
        } else {
            format!("{noun} by those with {group}")
        };
        Split {
            sentence: Wording::new(whose, cohort).choice(&test, chance),
            group,
            test,
        }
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
        let members = cohort.members.iter().filter(|record| holds(record)).collect();
        groups.push((format!("{} {name}", question.id), members));
    };
    for option in question.categories() {
        add(format!("= {option}"), &|record| {
            value(record, question, None).is_ok_and(|own| is_ticked(question, &own, &option))
        });
    }
    let mut numbers: Vec<f64> = cohort
        .members
        .iter()
        .filter_map(|record| number(record, question, None))
        .collect();
    numbers.sort_by(f64::total_cmp);
    if let Some(&median) = numbers.get(numbers.len().saturating_sub(1) / 2) {
        add(format!("≤ {median}"), &|record| {
            number(record, question, None).is_some_and(|own| own <= median)
        });
        add(format!("> {median}"), &|record| {
            number(record, question, None).is_some_and(|own| own > median)
        });
    }
    groups
}
