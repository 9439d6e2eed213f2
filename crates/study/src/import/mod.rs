//! Answers that were given on paper.

mod sheet;

use std::collections::BTreeMap;
use std::path::Path;

use hairpin_store::{StoreError, excerpt, read_imported};
use serde::Serialize;

use self::sheet::Sheet;
use crate::error::{Result, refuse};
use crate::journal::{self, Journal};
use crate::record::{Answer, Event, Header, Record};
use crate::study::{check_id, seed_of};
use crate::{Kind, Origin, Protocol, Rig, Study, Value};

/// What statistics programs and people write for no answer.
const MISSING: [&str; 6] = ["na", "n/a", "#n/a", "nan", "-", "."];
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
        let known = self.records()?.into_iter().map(|record| Pending { record, is_new: false, events: Vec::new() });
        let mut all: BTreeMap<String, Pending> =
            known.map(|pending| (pending.record.header.id.to_lowercase(), pending)).collect();
        let text = read_imported(path)?;
        let sheet = Sheet::new(path, &text)?;
        let (mut counts, mut refused, mut shown) = (Imported::default(), 0, String::new());
        for row in sheet.rows() {
            if let Err(cause) = sheet.cells(&row).and_then(|cells| self.take_row(&sheet, cells, &mut all, &mut counts))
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
        all: &mut BTreeMap<String, Pending>,
        counts: &mut Imported,
    ) -> std::result::Result<(), String> {
        let id = cells[0];
        check_id(id).map_err(|cause| format!("`participant`: {cause}"))?;
        let answer = answer(&self.protocol, sheet, cells)?;
        let pending = all.entry(id.to_lowercase()).or_insert_with(|| {
            let record = Record::new(Header::new(id, Origin::Paper, &self.protocol.hash, 0, Vec::new()));
            Pending { record, is_new: true, events: Vec::new() }
        });
        match pending.record.header.origin {
            Origin::Withdrawn => return Err(format!("participant {id} has withdrawn; delete their rows")),
            Origin::Simulated => return Err(format!("{id} is a simulated participant")),
            _ => {}
        }
        let held = pending.record.answer(&answer.question, answer.condition.as_deref());
        match (&answer.value, held.and_then(|held| held.value.as_ref())) {
            (None, _) => counts.missing += 1,
            (Some(new), Some(old)) if new == old => counts.repeated += 1,
            (Some(new), Some(old)) => {
                let [old, new] = [old, new].map(|value| excerpt(&value.to_string()));
                return Err(format!("{id} has already answered `{}` with {old}, not {new}", answer.question));
            }
            (Some(_), None) => {
                counts.answers += 1;
                pending.record.apply(Event::Answer(answer.clone()));
                pending.events.push(Event::Answer(answer));
            }
        }
        Ok(())
    }
}

fn answer(
    protocol: &Protocol,
    sheet: &Sheet,
    [_, condition, question, typed]: [&str; 4],
) -> std::result::Result<Answer, String> {
    let find = |what: &str, names: Vec<&str>, wanted: &str| {
        let lower_case = wanted.to_lowercase();
        let index = names.iter().position(|name| name.to_lowercase() == lower_case);
        index.ok_or_else(|| format!("there is no {what} `{}`; the protocol has {}", excerpt(wanted), names.join(", ")))
    };
    let is_missing = |cell: &str| cell.is_empty() || MISSING.contains(&cell.to_lowercase().as_str());
    let ids = protocol.questions.iter().map(|question| question.id.as_str()).collect();
    let question = &protocol.questions[find("question", ids, question)?];
    let (id, names) = (&question.id, protocol.conditions.iter().map(|condition| condition.name.as_str()).collect());
    let condition = match question.is_per_condition() {
        true if condition.is_empty() => return Err(format!("`{id}` is asked for each condition; say which")),
        true => Some(protocol.conditions[find("condition", names, condition)?].name.clone()),
        false if is_missing(condition) => None,
        false => return Err(format!("`{id}` is asked only once; leave its condition empty")),
    };
    let value = match question.parse(typed) {
        Ok(_) if question.kind == Kind::Text && typed.is_empty() => None,
        Ok(value) => Some(value),
        Err(_) if is_missing(typed) => None,
        Err(expected) => return Err(format!("`{}` is no answer to `{id}`, which takes {expected}", excerpt(typed))),
    };
    if let (Kind::Number([least, most]), Some(Value::Number(fraction))) = (&question.kind, &value)
        && let Some(thousands) = sheet.table.as_thousands(typed).filter(|number| (least..=most).contains(&number))
    {
        return Err(format!("`{typed}` may mean {thousands} or {fraction}; write {thousands}, or {typed}0"));
    }
    Ok(Answer {
        question: id.clone(),
        condition,
        value,
        time_s: None,
        rig: Rig { device: "paper".into(), frames_per_s: None },
    })
}
