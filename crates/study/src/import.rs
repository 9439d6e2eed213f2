//! Answers that were given on paper.

use std::collections::BTreeMap;
use std::path::Path;

use hairpin_store::{StoreError, read_text};
use serde::Serialize;

use crate::error::{Result, refuse};
use crate::journal::{self, Journal};
use crate::record::{Answer, Event, Header, Record};
use crate::study::{check_id, seed_of};
use crate::{Kind, Origin, Protocol, Rig, Study};

const COLUMNS: [&str; 4] = ["participant", "condition", "question", "value"];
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
        let (mut counts, mut faults) = (Imported::default(), Vec::<String>::new());
        for (line, cells) in rows(path, &read_text(path)?)? {
            if let Err(cause) = cells.and_then(|cells| self.take_row(&cells, &mut all, &mut counts)) {
                faults.push(StoreError::invalid(path, Some(line), cause).to_string());
            }
        }
        if !faults.is_empty() {
            let (count, shown) = (faults.len(), faults[..faults.len().min(MOST_FAULTS_SHOWN)].join("\n"));
            return refuse(format!("nothing was imported; rows refused: {count}\n{shown}"));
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
        cells: &[String; 4],
        all: &mut BTreeMap<String, Pending>,
        counts: &mut Imported,
    ) -> std::result::Result<(), String> {
        let id = &cells[0];
        check_id(id).map_err(|cause| format!("`participant`: {cause}"))?;
        let answer = answer(&self.protocol, cells)?;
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

fn answer(protocol: &Protocol, [_, condition, question, typed]: &[String; 4]) -> std::result::Result<Answer, String> {
    let find = |what: &str, names: Vec<&str>, wanted: &str| {
        let index = names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase());
        index.ok_or_else(|| format!("there is no {what} `{wanted}`; the protocol has {}", names.join(", ")))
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
        Err(expected) => return Err(format!("`{typed}` is no answer to `{id}`, which takes {expected}")),
    };
    Ok(Answer {
        question: id.clone(),
        condition,
        value,
        time_s: None,
        rig: Rig { device: "paper".into(), frames_per_s: None },
    })
}

/// A line number, and the cells in the order of [`COLUMNS`] or why they cannot be told.
type Row = (usize, std::result::Result<[String; 4], String>);

/// The header, wherever it is, settles the separator and the order of the columns.
fn rows(path: &Path, text: &str) -> Result<Vec<Row>> {
    let header_with = |(index, line): (usize, &str), separator: char| {
        let names: Vec<String> =
            line.split(separator).map(|name| name.trim().trim_matches('"').trim().to_lowercase()).collect();
        let places: Vec<usize> =
            COLUMNS.iter().filter_map(|column| names.iter().position(|name| name == column)).collect();
        let width = names.iter().rposition(|name| !name.is_empty())? + 1;
        Some((index, separator, <[usize; 4]>::try_from(places).ok()?, width))
    };
    let header =
        text.lines().enumerate().find_map(|line| [',', ';', '\t'].into_iter().find_map(|mark| header_with(line, mark)));
    let Some((index, separator, places, width)) = header else {
        return Err(StoreError::invalid(path, Some(1), format!("there is no header `{}`", COLUMNS.join(","))).into());
    };
    let body = &text[text.split_inclusive('\n').take(index + 1).map(str::len).sum::<usize>()..];
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder.delimiter(separator as u8).has_headers(false).flexible(true).from_reader(body.as_bytes());
    let (mut rows, mut row): (Vec<Row>, csv::StringRecord) = Default::default();
    let (mut start, mut line) = (0, index + 2);
    while reader.read_record(&mut row).map_err(|error| StoreError::invalid(path, Some(line), error))? {
        let raw = &body[start..reader.position().byte() as usize];
        let own_line = line + raw.len() - raw.trim_start_matches('\n').len();
        (start, line) = (start + raw.len(), line + raw.matches('\n').count());
        let cell = |place: usize| row.get(place).unwrap_or_default().trim();
        let cells = if raw.trim().contains('\n') && raw.matches('"').count() % 2 == 1 {
            Err("a quote is opened here and never closed".into())
        } else if (width..row.len()).any(|place| !cell(place).is_empty()) {
            Err(format!("there are more cells than the header has; quote a value that holds `{separator}`"))
        } else if places.iter().all(|place| cell(*place).is_empty()) {
            continue;
        } else {
            Ok(places.map(|place| cell(place).into()))
        };
        rows.push((own_line, cells));
    }
    if rows.is_empty() {
        return Err(StoreError::invalid(path, Some(index + 1), "there are no answers under the header").into());
    }
    Ok(rows)
}
