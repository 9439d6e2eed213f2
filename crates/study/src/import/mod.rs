//! Answers that were given on paper.

mod answer;
mod sheet;

use std::collections::BTreeMap;
use std::path::Path;

use hairpin_store::{StoreError, excerpt, read_imported};
use serde::Serialize;

use self::sheet::Sheet;
use crate::error::{Result, refuse};
use crate::ids::check_id;
use crate::journal::{self, Journal};
use crate::record::{Event, Header, Record};
use crate::{Origin, Study};

const MAX_FAULTS_SHOWN: usize = 20;

/// What an import did.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Imported {
    /// How many participants have new answers.
    pub participants: usize,
    /// How many answers were added.
    pub answers: usize,
    /// How many rows had no answer.
    pub missing: usize,
    /// How many rows said what the study already held.
    pub repeated: usize,
    /// How many answers on paper were replaced or taken back.
    pub corrected: usize,
}

/// A participant's record as it will be after the import, and the events that have yet to be written.
struct Pending {
    record: Record,
    is_new: bool,
    events: Vec<Event>,
}

impl Study {
    /// Imports all the answers of a CSV file or, if any row is wrong, none. Importing it again changes nothing.
    pub fn import(&self, path: &Path) -> Result<Imported> {
        self.import_file(path, false)
    }

    /// Imports, and lets a row replace an answer that was given on paper. A row with no answer takes one back.
    pub fn correct(&self, path: &Path) -> Result<Imported> {
        self.import_file(path, true)
    }

    fn import_file(&self, path: &Path, may_correct: bool) -> Result<Imported> {
        let mut all: BTreeMap<String, Pending> = BTreeMap::new();
        for record in self.records()? {
            all.insert(
                record.header.id.to_lowercase(),
                Pending {
                    record,
                    is_new: false,
                    events: Vec::new(),
                },
            );
        }
        let text = read_imported(path)?;
        let sheet = Sheet::new(path, &text)?;
        let mut counts = Imported::default();
        let mut refused = 0;
        let mut shown = String::new();
        for row in sheet.rows() {
            let imported = sheet
                .cells(&row)
                .and_then(|cells| self.import_row(&sheet, cells, may_correct, &mut all, &mut counts));
            if let Err(cause) = imported {
                refused += 1;
                if refused <= MAX_FAULTS_SHOWN {
                    shown += &format!("\n{}", StoreError::invalid(path, Some(row.line), cause));
                }
            }
        }
        if refused > 0 {
            return refuse(format!("nothing was imported; rows refused: {refused}{shown}"));
        }
        self.prepare_to_write()?;
        for Pending { record, is_new, events } in all.into_values().filter(|pending| !pending.events.is_empty()) {
            let file = self.path_of(&record.header.id);
            if is_new {
                journal::create(&file, &record.header, &events)?;
            } else {
                Journal::open(&file)?.append(events)?;
            }
            counts.participants += 1;
        }
        Ok(counts)
    }

    fn import_row(
        &self,
        sheet: &Sheet,
        cells: [&str; 4],
        may_correct: bool,
        all: &mut BTreeMap<String, Pending>,
        counts: &mut Imported,
    ) -> std::result::Result<(), String> {
        let id = cells[0];
        check_id(id).map_err(|cause| format!("`participant`: {cause}"))?;
        let pending = all.entry(id.to_lowercase()).or_insert_with(|| {
            let record = Record::new(Header::new(id, Origin::Paper, &self.protocol.hash, 0, Vec::new()));
            Pending {
                record,
                is_new: true,
                events: Vec::new(),
            }
        });
        match pending.record.header.origin {
            Origin::Withdrawn => return Err(format!("participant {id} has withdrawn; delete their rows")),
            Origin::Simulated => return Err(format!("{id} is a simulated participant")),
            _ => {}
        }
        let answer = answer::read(&self.protocol, &pending.record, sheet, cells)?;
        let held = pending.record.answer(&answer.question, answer.condition.as_deref());
        let was_typed_in = held.is_some_and(|held| held.is_typed_in());
        // Two rows of one file that disagree are a slip, and no correction.
        let is_in_this_file = held.is_some_and(|held| pending.events.contains(&Event::Answer(held.clone())));
        match (&answer.value, held.and_then(|held| held.value.as_ref())) {
            (Some(_), None) => counts.answers += 1,
            (Some(new), Some(old)) if new == old => {
                counts.repeated += 1;
                return Ok(());
            }
            (_, Some(_)) if may_correct && was_typed_in && !is_in_this_file => counts.corrected += 1,
            (None, _) => {
                counts.missing += 1;
                return Ok(());
            }
            (Some(new), Some(old)) => {
                let old = excerpt(&old.to_string());
                let new = excerpt(&new.to_string());
                let advice = if is_in_this_file {
                    ", in an earlier row"
                } else if was_typed_in {
                    "; --correct replaces it"
                } else {
                    ", at the kiosk"
                };
                return Err(format!(
                    "{id} has already answered `{}` with {old}, not {new}{advice}",
                    answer.question
                ));
            }
        }
        pending.record.apply(Event::Answer(answer.clone()));
        pending.events.push(Event::Answer(answer));
        Ok(())
    }
}
