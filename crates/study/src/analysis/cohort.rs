//! Who is analysed, who is not, and why.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::record::{Answer, Record, Status};
use crate::{AnswerType, Origin, Protocol, Question, Value};

/// The participants who are analysed, and those who are left out altogether.
pub(crate) struct Cohort<'a> {
    pub protocol: &'a Protocol,
    pub members: Vec<Record>,
    pub is_simulated: bool,
    excluded: Vec<LeftOut>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct LeftOut {
    pub participant: String,
    /// The question that the participant is left out of, or `None` for every question.
    pub question: Option<String>,
    pub tests: String,
    pub reason: String,
}

impl<'a> Cohort<'a> {
    /// Chooses whom to analyse. People and simulated participants are never mixed.
    pub fn new(protocol: &'a Protocol, records: Vec<Record>) -> Self {
        let has_people = records.iter().any(|record| record.header.origin.is_participant());
        let mut members: Vec<Record> = Vec::new();
        let mut excluded: Vec<LeftOut> = Vec::new();
        for record in records {
            let reason = match record.header.origin {
                Origin::Pilot => "a pilot",
                Origin::Withdrawn => "withdrew; their data is erased",
                Origin::Simulated if has_people => "simulated, and the study has people",
                Origin::Simulated if record.header.protocol_hash != protocol.hash => {
                    "simulated under an earlier protocol"
                }
                _ => {
                    members.push(record);
                    continue;
                }
            };
            excluded.push(LeftOut {
                participant: record.header.id,
                question: None,
                tests: "all".into(),
                reason: reason.into(),
            });
        }
        Self {
            protocol,
            is_simulated: !has_people && !members.is_empty(),
            members,
            excluded,
        }
    }

    /// The conditions that a question is asked about, or a single `None`.
    pub fn subjects(&self, question: &Question) -> Vec<Option<&'a str>> {
        let conditions = self
            .protocol
            .conditions
            .iter()
            .map(|condition| Some(condition.name.as_str()));
        if question.is_per_condition() {
            conditions.collect()
        } else {
            vec![None]
        }
    }

    /// The members who answered, with their answers.
    pub fn values(&self, question: &Question, subject: Option<&str>) -> impl Iterator<Item = (&Record, Value)> {
        self.members
            .iter()
            .filter_map(move |record| Some((record, value(record, question, subject).ok()?)))
    }

    pub fn warnings(&self) -> Vec<String> {
        let mut warnings: Vec<String> = Vec::new();
        if self.members.is_empty() {
            warnings.push("There are no participants yet.".into());
        }
        if self.is_simulated {
            warnings.push(
                "These participants are simulated. Their answers are made up, and say nothing about people or fun."
                    .into(),
            );
        }
        let had_other_protocol = |record: &&Record| record.hashes.iter().any(|hash| *hash != self.protocol.hash);
        let changed = self.members.iter().filter(had_other_protocol).count();
        if changed > 0 {
            warnings.push(format!(
                "The protocol has changed since data was collected. Participants under another one: {changed}; \
                 participants.csv gives their hashes."
            ));
        }
        let unused: usize = self.members.iter().map(|record| self.unused_answers(record)).sum();
        if unused > 0 {
            warnings.push(format!(
                "Answers that no longer fit the protocol, and are only in answers.csv: {unused}."
            ));
        }
        let resumed = self.members.iter().filter(|record| record.resumes > 0).count();
        if resumed > 0 {
            warnings.push(format!(
                "Participants who were interrupted and resumed: {resumed}. The CSV files flag where."
            ));
        }
        warnings.extend(self.mixed_physics_warning());
        warnings.extend(self.pad_warning());
        warnings
    }

    pub fn drives_by_physics_version(&self) -> BTreeMap<u32, usize> {
        let mut counts: BTreeMap<u32, usize> = BTreeMap::new();
        for drive in self.members.iter().flat_map(Record::finished_drives) {
            *counts.entry(drive.physics_version).or_default() += 1;
        }
        counts
    }

    fn mixed_physics_warning(&self) -> Option<String> {
        let counts = self.drives_by_physics_version();
        if counts.len() < 2 {
            return None;
        }
        let parts: Vec<String> = counts
            .iter()
            .map(|(version, count)| format!("{count} with version {version}"))
            .collect();
        Some(format!(
            "Physics versions are mixed, so times, wall hits, skill and ratings may not be comparable. Drives: {}. \
             tracks.csv gives the version of each.",
            parts.join(", ")
        ))
    }

    fn pad_warning(&self) -> Option<String> {
        let mut drives: Vec<String> = Vec::new();
        for record in &self.members {
            for drive in record.finished_drives() {
                if drive.conduct.pad_disconnections.is_some_and(|count| count > 0) {
                    drives.push(format!("{} in {}", record.header.id, drive.condition));
                }
            }
        }
        if drives.is_empty() {
            return None;
        }
        Some(format!(
            "Drives in which the pad was disconnected: {}. tracks.csv gives the counts.",
            drives.join(", ")
        ))
    }

    /// How many of a record's answers have a question, condition or value that the protocol no longer has.
    fn unused_answers(&self, record: &Record) -> usize {
        let is_used = |answer: &Answer| {
            let subject = answer.condition.as_deref();
            let question = self
                .protocol
                .questions
                .iter()
                .find(|question| question.id == answer.question);
            question.is_some_and(|own| self.subjects(own).contains(&subject) && value(record, own, subject).is_ok())
        };
        record
            .current_answers()
            .filter(|(answer, _)| answer.value.is_some() && !is_used(answer))
            .count()
    }

    pub fn left_out(&self) -> Vec<LeftOut> {
        let mut all = self.excluded.clone();
        for question in self
            .protocol
            .questions
            .iter()
            .filter(|question| question.answer_type != AnswerType::Text)
        {
            for record in &self.members {
                if let Some(gap) = self.missing_answers(record, question) {
                    all.push(gap);
                }
            }
        }
        all
    }

    /// The tests of a question that a member is left out of for lack of answers, if there are any.
    fn missing_answers(&self, record: &Record, question: &Question) -> Option<LeftOut> {
        let mut conditions: Vec<&str> = Vec::new();
        let mut reasons: Vec<&str> = Vec::new();
        for subject in self.subjects(question) {
            if let Err(reason) = value(record, question, subject) {
                conditions.push(subject.unwrap_or_default());
                reasons.push(reason);
            }
        }
        if reasons.is_empty() {
            return None;
        }
        reasons.dedup();
        let has_pairs = question.is_per_condition() && !matches!(question.answer_type, AnswerType::Choice(_));
        let is_partial = has_pairs && conditions.len() < self.protocol.conditions.len();
        let tests = if is_partial {
            format!("Friedman, and pairs with {}", conditions.join(", "))
        } else {
            "all".into()
        };
        Some(LeftOut {
            participant: record.header.id.clone(),
            question: Some(question.id.clone()),
            tests,
            reason: reasons.join("; "),
        })
    }
}

/// An answer that can be analysed, or why there is none.
pub(crate) fn value(record: &Record, question: &Question, subject: Option<&str>) -> Result<Value, &'static str> {
    match record.answer(&question.id, subject) {
        Some(answer) if answer.value.is_none() => Err("skipped it"),
        Some(answer) => answer
            .value_for(question)
            .ok_or("the answer does not fit the changed protocol"),
        None if record.status == Status::Completed => Err("no answer"),
        None => Err("left before answering"),
    }
}

/// An answer that can be analysed, if there is one and it is a number.
pub(crate) fn number(record: &Record, question: &Question, subject: Option<&str>) -> Option<f64> {
    if let Ok(Value::Number(number)) = value(record, question, subject) {
        Some(number)
    } else {
        None
    }
}
