//! One participant's record as it will be after the import. Nothing is written until every row has been read.

use std::collections::{BTreeSet, HashSet};

use hairpin_store::excerpt;

use super::Imported;
use crate::record::{Answer, Event, PAPER_DEVICE, Record};
use crate::{Question, Rig, Value};

/// A question, and the condition that it is about if it is asked for each.
pub(super) struct Subject<'p> {
    pub question: &'p Question,
    pub condition: Option<String>,
}

pub(super) struct Person<'p> {
    pub record: Record,
    pub is_new: bool,
    /// The events that have yet to be written.
    pub events: Vec<Event>,
    /// The last line on which the file gives this participant an answer.
    pub last_line: Option<usize>,
    /// The groups that the file puts this participant in.
    pub stated_groups: BTreeSet<String>,
    /// The question and condition of each answer that the file gives.
    given: HashSet<(&'p str, Option<String>)>,
    /// Typed-in answers for which a correcting file has an empty cell.
    emptied: Vec<Subject<'p>>,
}

impl<'p> Person<'p> {
    pub fn new(record: Record, is_new: bool) -> Self {
        Self {
            record,
            is_new,
            events: Vec::new(),
            last_line: None,
            stated_groups: BTreeSet::new(),
            given: HashSet::new(),
            emptied: Vec::new(),
        }
    }

    fn held(&self, subject: &Subject) -> Option<&Answer> {
        let answer = self.record.answer(&subject.question.id, subject.condition.as_deref());
        answer.filter(|answer| answer.value.is_some())
    }

    fn add(&mut self, event: Event) {
        self.record.apply(event.clone());
        self.events.push(event);
    }

    fn add_answer(&mut self, subject: &Subject, value: Option<Value>) {
        let rig = Rig {
            device: PAPER_DEVICE.into(),
            frames_per_s: None,
        };
        let answer = Answer::new(subject.question, subject.condition.as_deref(), value, None, rig);
        self.add(Event::Answer(answer));
    }

    /// Adds an answer, unless it is held already. One that differs from the held one is refused, or corrects it.
    pub fn give(
        &mut self,
        subject: Subject<'p>,
        value: Value,
        may_correct: bool,
        counts: &mut Imported,
    ) -> Result<(), String> {
        let question = subject.question;
        let is_first_in_file = self.given.insert((&question.id, subject.condition.clone()));
        let Some(held) = self.held(&subject) else {
            counts.answers += 1;
            self.add_answer(&subject, Some(value));
            return Ok(());
        };
        let held_value = held.value_for(question);
        let is_equal = held_value.as_ref() == Some(&value);
        // Two rows of one file that disagree are a slip, and no correction.
        let may_replace = may_correct && held.is_typed_in() && is_first_in_file;
        if may_replace && (!is_equal || held.may_be_misread(question)) {
            counts.corrected += 1;
            self.add_answer(&subject, Some(value));
            return Ok(());
        }
        if is_equal {
            counts.repeated += 1;
            return Ok(());
        }
        let advice = if !held.is_typed_in() {
            ", at the kiosk"
        } else if is_first_in_file {
            "; --correct replaces it"
        } else {
            ", in an earlier row"
        };
        let old = held_value.or(held.value.clone()).map(|old| old.to_string());
        Err(format!(
            "{} has already answered `{}` with {}, not {}{advice}",
            self.record.header.id,
            question.id,
            excerpt(&old.unwrap_or_default()),
            excerpt(&value.to_string())
        ))
    }

    /// Counts an empty cell. If it may take an answer back, that waits, since a later row may yet give the answer.
    pub fn leave_empty(&mut self, subject: Subject<'p>, may_correct: bool, counts: &mut Imported) {
        if may_correct && self.held(&subject).is_some_and(Answer::is_typed_in) {
            self.emptied.push(subject);
        } else {
            counts.missing += 1;
        }
    }

    /// Takes back the answers that the file leaves empty in every row.
    pub fn take_back_emptied(&mut self, counts: &mut Imported) {
        for subject in std::mem::take(&mut self.emptied) {
            if self.given.insert((&subject.question.id, subject.condition.clone())) {
                counts.corrected += 1;
                self.add_answer(&subject, None);
            } else {
                counts.missing += 1;
            }
        }
    }

    /// In a study between groups, refuses someone who would be in two, and stores a group that no answer shows.
    pub fn settle_group(&mut self, may_correct: bool) -> Result<(), String> {
        let mut groups = self.stated_groups.clone();
        for (answer, _) in self
            .record
            .current_answers()
            .filter(|(answer, _)| answer.value.is_some())
        {
            groups.extend(answer.condition.clone());
        }
        let has_driven = self.record.order().next().is_some();
        if has_driven || !may_correct {
            groups.extend(self.record.group().map(String::from));
        }
        if groups.len() > 1 {
            return Err(format!(
                "{} would be in the groups {}, but with `design = \"between\"` each participant is in one; to move \
                 them, take back the other group's answers with empty cells and --correct",
                self.record.header.id,
                Vec::from_iter(groups).join(" and ")
            ));
        }
        if let Some(condition) = groups.pop_first()
            && self.record.group() != Some(&condition)
        {
            self.add(Event::Assigned { condition });
        }
        Ok(())
    }
}
