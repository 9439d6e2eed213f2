//! Leaving a participant out of the analysis, which erases nothing and can be undone.

use std::collections::BTreeSet;

use crate::error::{Result, refuse};
use crate::ids::draw_identity;
use crate::journal::Journal;
use crate::record::{Event, Record};
use crate::{Origin, Protocol, Study};

const MAX_REASON_LETTERS: usize = 1000;

impl Record {
    /// Why the participant is left out of the analysis: the researcher's reason, or the attention checks that they failed.
    pub fn exclusion(&self, protocol: &Protocol) -> Option<String> {
        let reasons: BTreeSet<&str> = self.exclusions.values().map(String::as_str).collect();
        if !reasons.is_empty() {
            return Some(Vec::from_iter(reasons).join("; "));
        }
        if self.are_checks_overruled {
            return None;
        }
        self.failed_checks(protocol)
    }

    /// Names the attention checks that were answered wrongly. One that has no answer is not failed.
    pub fn failed_checks(&self, protocol: &Protocol) -> Option<String> {
        let mut failed: Vec<&str> = Vec::new();
        for check in protocol.questions.iter().filter(|question| question.expected.is_some()) {
            let mut answers = self
                .current_answers_to(&check.id)
                .filter_map(|answer| answer.value_for(check));
            if answers.any(|value| Some(value) != check.expected) {
                failed.push(&check.id);
            }
        }
        match failed.len() {
            0 => None,
            1 => Some(format!("failed the attention check `{}`", failed[0])),
            _ => Some(format!("failed the attention checks `{}`", failed.join("`, `"))),
        }
    }
}

impl Study {
    /// Leaves a participant out of the analysis, for a reason that the report gives. Their data stays.
    pub fn exclude(&self, id: &str, reason: &str) -> Result<()> {
        if reason.trim().is_empty() {
            return refuse("an exclusion needs a reason, which the report gives".into());
        }
        let exclusion = Event::Excluded {
            key: draw_identity(),
            reason: checked_reason(reason)?,
        };
        Ok(self.open_for_decision(id)?.append(vec![exclusion])?)
    }

    /// Takes back an exclusion or, if there is none, overrules a failed attention check.
    ///
    /// Gives the reason why the participant is still left out, if they were both excluded and inattentive.
    pub fn undo_exclusion(&self, id: &str, reason: &str) -> Result<Option<String>> {
        let mut journal = self.open_for_decision(id)?;
        if journal.record.exclusion(&self.protocol).is_none() {
            return refuse(format!("{id} is not excluded"));
        }
        let lifts: Vec<String> = journal.record.exclusions.keys().cloned().collect();
        journal.append(vec![Event::Included {
            overrules_checks: lifts.is_empty(),
            lifts,
            reason: checked_reason(reason)?,
        }])?;
        Ok(journal.record.exclusion(&self.protocol))
    }

    fn open_for_decision(&self, id: &str) -> Result<Journal> {
        let journal = Journal::open(&self.existing_path_of(id)?)?;
        if journal.record.header.origin == Origin::Withdrawn {
            return refuse(format!("{id} has withdrawn, and their data is erased"));
        }
        Ok(journal)
    }
}

fn checked_reason(reason: &str) -> Result<String> {
    if reason.chars().count() > MAX_REASON_LETTERS {
        return refuse(format!("a reason has at most {MAX_REASON_LETTERS} characters"));
    }
    Ok(reason.trim().into())
}
