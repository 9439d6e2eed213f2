//! Who is left out of which tests, and why.

use serde::Serialize;

use super::cohort::{Cohort, value};
use super::measure::Measure;
use crate::record::Record;
use crate::{AnswerType, Question};

const EVERY_TEST: &str = "all";

#[derive(Clone, Debug, Serialize)]
pub(crate) struct LeftOut {
    pub participant: String,
    /// The question or scale that the participant is left out of, or `None` for every one.
    pub question: Option<String>,
    pub tests: String,
    pub reason: String,
}

impl LeftOut {
    pub(super) fn of_everything(record: &Record, reason: &str) -> Self {
        Self {
            participant: record.header.id.clone(),
            question: None,
            tests: EVERY_TEST.into(),
            reason: reason.into(),
        }
    }
}

pub(super) fn all(cohort: &Cohort) -> Vec<LeftOut> {
    let mut all = cohort.set_aside.clone();
    for participant in cohort.everyone() {
        let record = participant.record;
        if let Some(reason) = participant.exclusion {
            all.push(LeftOut::of_everything(record, &format!("excluded: {reason}")));
        } else if cohort.has_groups() && cohort.group_of(record).is_none() {
            all.push(LeftOut {
                tests: "between groups".into(),
                ..LeftOut::of_everything(record, "their group is not known")
            });
        }
    }
    let is_tested = |question: &&Question| question.answer_type != AnswerType::Text && question.expected.is_none();
    let questions = cohort.protocol.questions.iter().filter(is_tested);
    let scales = cohort.protocol.scored_scales();
    for measure in questions.map(Measure::Question).chain(scales.map(Measure::Scale)) {
        all.extend(cohort.members.iter().filter_map(|record| gap(record, measure, cohort)));
    }
    all
}

fn reason_for_no_value(record: &Record, measure: Measure, about: Option<&str>) -> Option<&'static str> {
    match measure {
        Measure::Question(question) => value(record, question, about).err(),
        _ if measure.of(record, about).is_none() => Some("too few items were answered"),
        _ => None,
    }
}

/// The tests of a measure that a member is left out of for lack of answers, if there are any.
fn gap(record: &Record, measure: Measure, cohort: &Cohort) -> Option<LeftOut> {
    let samples = cohort.samples_of(record, measure.is_per_condition());
    let mut conditions: Vec<&str> = Vec::new();
    let mut reasons: Vec<&str> = Vec::new();
    for sample in &samples {
        if let Some(reason) = reason_for_no_value(record, measure, sample.about) {
            conditions.push(sample.name());
            reasons.push(reason);
        }
    }
    if reasons.is_empty() {
        return None;
    }
    reasons.dedup();
    let is_only_counted = matches!(measure, Measure::Question(question) if question.range().is_none());
    let tests = if !is_only_counted && conditions.len() < samples.len() {
        format!("Friedman, and pairs with {}", conditions.join(", "))
    } else {
        EVERY_TEST.into()
    };
    Some(LeftOut {
        participant: record.header.id.clone(),
        question: Some(measure.id().into()),
        tests,
        reason: reasons.join("; "),
    })
}
