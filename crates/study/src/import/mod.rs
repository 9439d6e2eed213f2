//! Answers that were given on paper.

mod answer;
mod sheet;

use std::collections::BTreeMap;
use std::path::Path;

use hairpin_store::{StoreError, excerpt, read_imported};
use serde::Serialize;

use self::sheet::Sheet;
use crate::error::{Result, refuse};
use crate::journal::{self, Journal};
use crate::record::{Event, Header, Record};
use crate::study::{check_id, seed_of};
use crate::{Origin, Study};

const MOST_FAULTS_SHOWN: usize = 20;

/// What an import did.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Imported {
    /// Those who have new answers.
    pub participants: usize,
    /// That were added.
    pub answers: usize,
    /// Rows with no answer.
    pub missing: usize,
    /// Rows that say what the study already held.
    pub repeated: usize,
    /// Answers on paper that were replaced or taken back.
    pub corrected: usize,
}

/// A participant as they will be, and what must be written to get there.
struct Pending {
    record: Record,
    is_new: bool,
    events: Vec<Event>,
}

impl Study {
    /// Takes all of a file or, if any row is wrong, none of it. Importing it again changes nothing.
    pub fn import(&self, path: &Path) -> Result<Imported> {
        self.take_file(path, false)
    }

    /// Imports, and lets a row replace an answer that was given on paper. A row with no answer takes one back.
    pub fn correct(&self, path: &Path) -> Result<Imported> {
        self.take_file(path, true)
    }

    fn take_file(&self, path: &Path, may_correct: bool) -> Result<Imported> {
        let known = self.records()?.into_iter().map(|record| Pending { record, is_new: false, events: Vec::new() });
        let mut all: BTreeMap<String, Pending> =
            known.map(|pending| (pending.record.header.id.to_lowercase(), pending)).collect();
        let text = read_imported(path)?;
        let sheet = Sheet::new(path, &text)?;
        let (mut counts, mut refused, mut shown) = (Imported::default(), 0, String::new());
        for row in sheet.rows() {
            if let Err(cause) =
                sheet.cells(&row).and_then(|cells| self.take_row(&sheet, cells, may_correct, &mut all, &mut counts))
            {
                refused += 1;
                if refused <= MOST_FAULTS_SHOWN {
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
                // A merge knows a withdrawn person by their seed, and paper ids such as 1 recur between sites.
                let seed = seed_of(&events.iter().flat_map(journal::line).collect::<Vec<u8>>());
                journal::create(&file, &Header { seed, ..record.header }, &events)?;
            } else {
                Journal::open(&file)?.append(events)?;
            }
            counts.participants += 1;
        }
        Ok(counts)
    }

    fn take_row(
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
            Pending { record, is_new: true, events: Vec::new() }
        });
        match pending.record.header.origin {
            Origin::Withdrawn => return Err(format!("participant {id} has withdrawn; delete their rows")),
            Origin::Simulated => return Err(format!("{id} is a simulated participant")),
            _ => {}
        }
        let answer = answer::read(&self.protocol, &pending.record, sheet, cells)?;
        let held = pending.record.answer(&answer.question, answer.condition.as_deref());
        let was_typed_in = held.is_some_and(|held| held.rig.device == answer::DEVICE);
        // Two rows of one file that disagree are a slip, and no correction.
        let is_in_this_file = held.is_some_and(|held| pending.events.contains(&Event::Answer(held.clone())));
        let (count, is_news) = match (&answer.value, held.and_then(|held| held.value.as_ref())) {
            (Some(_), None) => (&mut counts.answers, true),
            (Some(new), Some(old)) if new == old => (&mut counts.repeated, false),
            (_, Some(_)) if may_correct && was_typed_in && !is_in_this_file => (&mut counts.corrected, true),
            (None, _) => (&mut counts.missing, false),
            (Some(new), Some(old)) => {
                let [old, new] = [old, new].map(|value| excerpt(&value.to_string()));
                let advice = match (is_in_this_file, was_typed_in) {
                    (true, _) => ", in an earlier row",
                    (_, true) => "; --correct replaces it",
                    _ => ", at the kiosk",
                };
                return Err(format!("{id} has already answered `{}` with {old}, not {new}{advice}", answer.question));
            }
        };
        *count += 1;
        if is_news {
            pending.record.apply(Event::Answer(answer.clone()));
            pending.events.push(Event::Answer(answer));
        }
        Ok(())
    }
}
