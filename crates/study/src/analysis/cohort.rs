//! Who is analysed, and in which samples.

use std::collections::BTreeMap;

use super::left_out::LeftOut;
use crate::record::{Answer, Record, Status};
use crate::{Design, Origin, Protocol, Question, Value};

/// The name of the sample of everyone, for something that is asked once.
pub(crate) const ALL: &str = "all";

/// A study's records, sorted by whether they are analysed.
pub(crate) struct Cohort<'a> {
    pub protocol: &'a Protocol,
    /// Those who are analysed.
    pub members: Vec<Record>,
    pub is_simulated: bool,
    /// Those who are only in the CSV files, each with the reason for their exclusion.
    excluded: Vec<(Record, String)>,
    /// Those who are in no file: pilots, those who withdrew, and simulated participants who have been superseded.
    pub(super) set_aside: Vec<LeftOut>,
    pub(super) withdrawals: usize,
}

/// Someone who is in the CSV files.
#[derive(Clone, Copy)]
pub(crate) struct Participant<'a> {
    pub record: &'a Record,
    /// Why they are not analysed, if they are not.
    pub exclusion: Option<&'a str>,
}

/// The values that are summarised together: those about one condition, those of one group, or everyone's.
#[derive(Clone, Copy)]
pub(crate) struct Sample<'a> {
    /// The condition that the values are about, or `None` for something that is asked once.
    pub about: Option<&'a str>,
    /// The group that the values come from, or `None` if they come from everyone.
    pub group: Option<&'a str>,
}

impl<'a> Sample<'a> {
    pub const EVERYONE: Self = Self {
        about: None,
        group: None,
    };

    pub fn name(self) -> &'a str {
        self.about.or(self.group).unwrap_or(ALL)
    }

    pub fn includes(self, record: &Record) -> bool {
        self.group.is_none() || self.group == record.group()
    }
}

impl<'a> Cohort<'a> {
    /// Chooses whom to analyse. People and simulated participants are never mixed.
    pub fn new(protocol: &'a Protocol, records: Vec<Record>) -> Self {
        let has_people = records.iter().any(|record| record.header.origin.is_participant());
        let mut cohort = Self {
            protocol,
            members: Vec::new(),
            is_simulated: false,
            excluded: Vec::new(),
            set_aside: Vec::new(),
            withdrawals: 0,
        };
        for record in records {
            if record.header.origin == Origin::Withdrawn {
                cohort.withdrawals += 1;
            }
            if let Some(reason) = reason_to_set_aside(&record, protocol, has_people) {
                cohort.set_aside.push(LeftOut::of_everything(&record, reason));
            } else if let Some(reason) = record.exclusion(protocol) {
                cohort.excluded.push((record, reason));
            } else {
                cohort.members.push(record);
            }
        }
        cohort.is_simulated = !has_people && cohort.everyone().next().is_some();
        cohort
    }

    /// The members, and then those who are excluded.
    pub fn everyone(&self) -> impl Iterator<Item = Participant<'_>> {
        let members = self.members.iter().map(|record| Participant {
            record,
            exclusion: None,
        });
        let excluded = self.excluded.iter().map(|(record, reason)| Participant {
            record,
            exclusion: Some(reason),
        });
        members.chain(excluded)
    }

    pub fn has_groups(&self) -> bool {
        self.protocol.design == Design::Between
    }

    /// A participant's group, if the study has groups and theirs is known.
    pub fn group_of(&self, record: &Record) -> Option<&'a str> {
        if !self.has_groups() {
            return None;
        }
        let group = record.group()?;
        self.condition_names().find(|name| *name == group)
    }

    pub fn condition_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.protocol.conditions.iter().map(|condition| condition.name.as_str())
    }

    /// The samples that are tested against each other. There are none for what is asked once of a single group.
    pub fn compared_samples(&self, is_per_condition: bool) -> Vec<Sample<'a>> {
        if !is_per_condition && !self.has_groups() {
            return Vec::new();
        }
        let sample = |name: &'a str| Sample {
            about: if is_per_condition { Some(name) } else { None },
            group: if self.has_groups() { Some(name) } else { None },
        };
        self.condition_names().map(sample).collect()
    }

    /// The samples that together hold each value once.
    pub fn whole_samples(&self, is_per_condition: bool) -> Vec<Sample<'a>> {
        if is_per_condition {
            self.compared_samples(true)
        } else {
            vec![Sample::EVERYONE]
        }
    }

    /// The samples that are described: those that are compared, and everyone for what is asked once.
    pub fn described_samples(&self, is_per_condition: bool) -> Vec<Sample<'a>> {
        let mut samples = self.compared_samples(is_per_condition);
        // A group may itself be called `all`.
        if !is_per_condition && samples.iter().all(|sample| sample.name() != ALL) {
            samples.push(Sample::EVERYONE);
        }
        samples
    }

    /// The whole samples that a participant can have a value in.
    pub fn samples_of(&self, record: &Record, is_per_condition: bool) -> Vec<Sample<'a>> {
        let mut samples = self.whole_samples(is_per_condition);
        samples.retain(|sample| sample.includes(record));
        samples
    }

    pub fn members_in(&self, sample: Sample) -> impl Iterator<Item = &Record> {
        self.members.iter().filter(move |record| sample.includes(record))
    }

    /// The members of a sample who answered, with their answers.
    pub fn values(&self, question: &Question, sample: Sample) -> impl Iterator<Item = (&Record, Value)> {
        self.members_in(sample)
            .filter_map(move |record| Some((record, value(record, question, sample.about).ok()?)))
    }

    pub fn question_of(&self, answer: &Answer) -> Option<&'a Question> {
        let mut questions = self.protocol.questions.iter();
        questions.find(|question| question.id == answer.question)
    }

    /// Whether the protocol still has an answer's question, condition and value.
    pub fn fits_protocol(&self, answer: &Answer) -> bool {
        let Some(question) = self.question_of(answer) else {
            return false;
        };
        let is_asked = match answer.condition.as_deref() {
            Some(about) => question.is_per_condition() && self.condition_names().any(|name| name == about),
            None => !question.is_per_condition(),
        };
        is_asked && answer.value_for(question).is_some()
    }

    pub fn drives_by_physics_version(&self) -> BTreeMap<u32, usize> {
        let mut counts: BTreeMap<u32, usize> = BTreeMap::new();
        for drive in self.members.iter().flat_map(Record::finished_drives) {
            *counts.entry(drive.physics_version).or_default() += 1;
        }
        counts
    }
}

fn reason_to_set_aside(record: &Record, protocol: &Protocol, has_people: bool) -> Option<&'static str> {
    match record.header.origin {
        Origin::Pilot => Some("a pilot"),
        Origin::Withdrawn => Some("withdrew; their data is erased"),
        Origin::Simulated if has_people => Some("simulated, and the study has people"),
        Origin::Simulated if record.header.protocol_hash != protocol.hash => {
            Some("simulated under an earlier protocol")
        }
        _ => None,
    }
}

/// An answer that can be analysed, or why there is none.
pub(crate) fn value(record: &Record, question: &Question, about: Option<&str>) -> Result<Value, &'static str> {
    match record.answer(&question.id, about) {
        Some(answer) if answer.value.is_none() => Err("skipped it"),
        Some(answer) => answer
            .value_for(question)
            .ok_or("the answer does not fit the changed protocol"),
        None if record.status == Status::Completed => Err("no answer"),
        None => Err("left before answering"),
    }
}

/// An answer that can be analysed, if there is one and it is a number.
pub(crate) fn number(record: &Record, question: &Question, about: Option<&str>) -> Option<f64> {
    if let Ok(Value::Number(number)) = value(record, question, about) {
        Some(number)
    } else {
        None
    }
}
