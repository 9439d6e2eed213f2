//! Who is analysed, who is not, and why.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::record::{Answer, Record, Status};
use crate::{Kind, Origin, Protocol, Question, Value};

pub(crate) struct Cohort<'a> {
    pub protocol: &'a Protocol,
    pub members: Vec<Record>,
    pub is_simulated: bool,
    others: Vec<LeftOut>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct LeftOut {
    pub participant: String,
    /// `None` for all of them.
    pub question: Option<String>,
    pub tests: String,
    pub reason: String,
}

impl<'a> Cohort<'a> {
    /// People and simulated participants are never mixed.
    pub fn new(protocol: &'a Protocol, records: Vec<Record>) -> Self {
        let has_people = records.iter().any(|record| record.header.origin.is_participant());
        let (mut members, mut others): (Vec<Record>, Vec<LeftOut>) = Default::default();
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
            others.push(LeftOut {
                participant: record.header.id,
                question: None,
                tests: "all".into(),
                reason: reason.into(),
            });
        }
        Self { protocol, is_simulated: !has_people && !members.is_empty(), members, others }
    }

    /// The conditions that a question is asked about, or a single `None`.
    pub fn subjects(&self, question: &Question) -> Vec<Option<&'a str>> {
        let conditions = self.protocol.conditions.iter().map(|condition| Some(condition.name.as_str()));
        if question.is_per_condition() { conditions.collect() } else { vec![None] }
    }

    /// The members who answered, with their answers.
    pub fn values(&self, question: &Question, subject: Option<&str>) -> impl Iterator<Item = (&Record, Value)> {
        self.members.iter().filter_map(move |record| Some((record, value(record, question, subject).ok()?)))
    }

    pub fn warnings(&self) -> Vec<String> {
        let simulated =
            "These participants are simulated. Their answers are made up, and say nothing about people or fun.";
        let changed = self.members.iter().filter(|record| record.hashes.iter().any(|hash| *hash != self.protocol.hash));
        let resumed = self.members.iter().filter(|record| record.resumes > 0).count();
        let unused: usize = self.members.iter().map(|record| self.unused_answers(record)).sum();
        let all = [
            (self.members.is_empty(), "There are no participants yet.".to_owned()),
            (self.is_simulated, simulated.into()),
            (
                changed.clone().count() > 0,
                format!(
                    "The protocol has changed since data was collected. Participants under another one: {}; \
                     participants.csv gives their hashes.",
                    changed.count()
                ),
            ),
            (unused > 0, format!("Answers that no longer fit the protocol, and are only in answers.csv: {unused}.")),
            (
                resumed > 0,
                format!("Participants who were interrupted and resumed: {resumed}. The CSV files flag where."),
            ),
        ];
        let mut warnings: Vec<String> =
            all.into_iter().filter_map(|(holds, warning)| holds.then_some(warning)).collect();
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
        let parts: Vec<String> =
            counts.iter().map(|(version, count)| format!("{count} with version {version}")).collect();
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
                if drive.pad_disconnections.is_some_and(|count| count > 0) {
                    drives.push(format!("{} in {}", record.header.id, drive.condition));
                }
            }
        }
        if drives.is_empty() {
            return None;
        }
        Some(format!("Drives in which the pad was disconnected: {}. tracks.csv gives the counts.", drives.join(", ")))
    }

    /// Those whose question, condition or value is gone.
    fn unused_answers(&self, record: &Record) -> usize {
        let is_used = |answer: &Answer| {
            let subject = answer.condition.as_deref();
            let question = self.protocol.questions.iter().find(|question| question.id == answer.question);
            question.is_some_and(|own| self.subjects(own).contains(&subject) && value(record, own, subject).is_ok())
        };
        record.standing_answers().filter(|(answer, _)| answer.value.is_some() && !is_used(answer)).count()
    }

    pub fn left_out(&self) -> Vec<LeftOut> {
        let mut all = self.others.clone();
        for question in self.protocol.questions.iter().filter(|question| question.kind != Kind::Text) {
            for record in &self.members {
                let gaps = self.subjects(question).into_iter();
                let (conditions, mut reasons): (Vec<&str>, Vec<&str>) = gaps
                    .filter_map(|subject| Some((subject.unwrap_or_default(), value(record, question, subject).err()?)))
                    .unzip();
                reasons.dedup();
                let has_pairs = question.is_per_condition() && !matches!(question.kind, Kind::Choice(_));
                let is_partial = has_pairs && conditions.len() < self.protocol.conditions.len();
                all.extend((!reasons.is_empty()).then(|| LeftOut {
                    participant: record.header.id.clone(),
                    question: Some(question.id.clone()),
                    tests: if is_partial {
                        format!("Friedman, and pairs with {}", conditions.join(", "))
                    } else {
                        "all".into()
                    },
                    reason: reasons.join("; "),
                }));
            }
        }
        all
    }
}

/// An answer that can be analysed, or why there is none.
pub(crate) fn value(record: &Record, question: &Question, subject: Option<&str>) -> Result<Value, &'static str> {
    match record.answer(&question.id, subject).map(|answer| &answer.value) {
        Some(Some(value)) => {
            question.parse(&value.to_string()).map_err(|_| "the answer does not fit the changed protocol")
        }
        Some(None) => Err("skipped it"),
        None if record.status == Status::Completed => Err("no answer"),
        None => Err("left before answering"),
    }
}

pub(crate) fn number(record: &Record, question: &Question, subject: Option<&str>) -> Option<f64> {
    if let Ok(Value::Number(number)) = value(record, question, subject) { Some(number) } else { None }
}
