//! Sharing a table's answers out among the participants.

use std::collections::BTreeMap;

use super::Imported;
use super::condition;
use super::entry::{Cell, Entry};
use super::guard::unguarded;
use super::names::Names;
use super::notes::{Faults, Notes};
use super::person::{Person, Subject};
use super::value::{ValueReader, of_ticked};
use crate::ids::{check_id, id_key, near_match_warnings};
use crate::record::{Header, Record};
use crate::text::composed;
use crate::{AnswerType, Design, Origin, Value};

/// Everyone in the study, with what the table has added so far.
pub(super) struct Intake<'a> {
    pub names: &'a Names<'a>,
    pub values: ValueReader<'a>,
    pub may_correct: bool,
    /// By [`id_key`].
    pub people: BTreeMap<String, Person<'a>>,
    pub counts: Imported,
}

impl Intake<'_> {
    pub fn take(&mut self, entry: &Entry, notes: &mut Notes) -> Result<(), String> {
        let names = self.names;
        let protocol = names.protocol;
        let question = names.question(&entry.question.id)?;
        // An earlier release took a report's apostrophe for a part of the id.
        let is_held_as_typed = self.people.contains_key(&id_key(&entry.participant));
        let id = if is_held_as_typed {
            entry.participant.clone()
        } else {
            unguarded(&entry.participant)
        };
        check_id(&id).map_err(|cause| format!("`participant`: {cause}"))?;
        let person = self.people.entry(id_key(&id)).or_insert_with(|| {
            let header = Header::new(&composed(&id), Origin::Paper, &protocol.hash, 0, Vec::new());
            Person::new(Record::new(header), true)
        });
        match person.record.header.origin {
            Origin::Withdrawn => return Err(format!("participant {id} has withdrawn; delete their rows")),
            Origin::Simulated => return Err(format!("{id} is a simulated participant")),
            _ => {}
        }

        let value = read_value(entry, &self.values, names, &person.record, notes)?;
        let in_row = condition::stated_in_row(entry, names, self.values.map);
        if protocol.design == Design::Between
            && value.is_some()
            && let Some(cell) = in_row
        {
            person
                .stated_groups
                .insert(condition::resolve(cell, names, &person.record)?);
        }
        let mut condition = None;
        if question.is_per_condition() {
            condition = match entry.column_condition.or(in_row) {
                Some(cell) => Some(condition::resolve(cell, names, &person.record)?),
                None => condition::implied(protocol, &person.record),
            };
            if condition.is_none() && value.is_some() {
                return Err(format!("`{}` is asked for each condition; say which", question.id));
            }
        }
        let subject = Subject { question, condition };
        let Some(value) = value else {
            person.leave_empty(subject, self.may_correct, &mut self.counts);
            return Ok(());
        };
        person.last_line = Some(entry.line);
        let mut given = person.give(subject, value, self.may_correct, &mut self.counts);
        if let Err(cause) = &mut given
            && self.values.map.id_prefix().is_some()
        {
            *cause += ". But these ids only count the rows: if rows have moved, this is another person";
        }
        given
    }

    /// Does what has to wait until every row is read.
    pub fn finish(&mut self, faults: &mut Faults) {
        for person in self.people.values_mut() {
            person.take_back_emptied(&mut self.counts);
            if self.names.protocol.design == Design::Between
                && let Some(line) = person.last_line
                && let Err(cause) = person.settle_group(self.may_correct)
            {
                faults.add(line, self.values.sheet.error(line, cause));
            }
        }
    }

    /// A warning for each id that this file brings and that is much like another.
    pub fn id_warnings(&self) -> Vec<String> {
        let warnings_among = |is_counted: fn(&Person) -> bool| {
            let counted = self.people.values().filter(|person| is_counted(person));
            near_match_warnings(counted.map(|person| person.record.header.id.as_str()))
        };
        let before = warnings_among(|person| !person.is_new);
        let mut after = warnings_among(|person| !person.is_new || !person.events.is_empty());
        after.retain(|warning| !before.contains(warning));
        after
    }
}

fn read_value(
    entry: &Entry,
    values: &ValueReader,
    names: &Names,
    record: &Record,
    notes: &mut Notes,
) -> Result<Option<Value>, String> {
    let question = entry.question;
    let cell = match &entry.cell {
        Cell::Ticked(ticked) => return Ok(of_ticked(question, ticked)),
        Cell::Typed(cell) => *cell,
    };
    let is_of_tracks = matches!(&question.answer_type, AnswerType::Preference { among, .. } if names.protocol.condition(&among[0]).is_some());
    let translated = values.map.translate_value(question, cell);
    let is_position = translated.is_none() && values.counts_positions(question) && cell.parse::<usize>().is_ok();
    if is_of_tracks
        && !is_position
        && !values.map.is_missing(cell)
        && let Some(name) = condition::of_track(translated.unwrap_or(cell), names.protocol, record)?
    {
        notes.say_of_line(
            entry.line,
            "A preferred track's number is read by that participant's own order",
        );
        let value = question.parse(name);
        return value
            .map(Some)
            .map_err(|expected| format!("`{name}` is no answer to `{}`, which takes {expected}", question.id));
    }
    values.read(question, cell, entry.line, notes)
}
