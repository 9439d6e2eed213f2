//! Answers from paper and from survey tools. `docs/study-import.md` says what is read.
//!
//! 1. The file becomes rows: `sheet` and `workbook`.
//! 2. Its header is found and its columns are matched: `layout`, `header`, `columns` and `map_file`.
//! 3. Each row becomes entries, in `long` or `wide`, and their cells are read: `numbering`, `value` and `condition`.
//! 4. The answers join the records in memory, in `intake` and `person`, and are stored if no row was refused.

mod columns;
mod condition;
mod draft;
mod entry;
mod guard;
mod header;
mod intake;
mod layout;
mod long;
mod map_file;
mod names;
mod notes;
mod numbering;
mod outcome;
mod person;
mod point;
mod sheet;
mod survey_tool;
mod value;
mod wide;
mod workbook;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use hairpin_store::{decode_text, read_imported_bytes};

pub use self::outcome::{Imported, MatchedColumn};

use self::entry::Cell;
use self::header::HeaderSearch;
use self::intake::Intake;
use self::layout::Layout;
use self::map_file::{MapFile, Numbers};
use self::names::Names;
use self::notes::{Faults, Notes};
use self::numbering::{Census, Writer, has_two_readings};
use self::person::Person;
use self::sheet::{Row, Sheet};
use self::value::ValueReader;
use crate::error::Result;
use crate::ids::id_key;
use crate::journal::{self, Journal};
use crate::{Design, Study};

/// How a table is imported. The default adds answers, with no map.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// A map file, which says what the table's headings and values do not.
    pub map: Option<PathBuf>,
    /// Whether a cell may replace an answer that was typed in. An empty cell then takes one back.
    pub may_correct: bool,
    /// Whether to read and check the whole table, and store nothing.
    pub is_dry_run: bool,
}

impl Study {
    /// Imports all the answers of a table or, if any row is wrong, none. Importing it again changes nothing.
    pub fn import(&self, path: &Path) -> Result<Imported> {
        self.import_with(path, &ImportOptions::default())
    }

    /// Imports, and lets a row replace an answer that was given on paper. A row with no answer takes one back.
    pub fn correct(&self, path: &Path) -> Result<Imported> {
        let options = ImportOptions {
            may_correct: true,
            ..ImportOptions::default()
        };
        self.import_with(path, &options)
    }

    /// Imports a long or a wide table, from a text file or an `.xlsx` workbook.
    pub fn import_with(&self, path: &Path, options: &ImportOptions) -> Result<Imported> {
        let names = Names::new(&self.protocol);
        let map = match &options.map {
            Some(map_path) => MapFile::load(map_path, &names)?,
            None => MapFile::default(),
        };
        let search = HeaderSearch {
            names: &names,
            map: &map,
        };
        let mut notes = Notes::default();
        let bytes = read_imported_bytes(path)?;
        if workbook::is_workbook(&bytes) {
            let worksheets = workbook::read(path, &bytes)?;
            let sheet = layout::sheet_of_workbook(path, &worksheets, search, &mut notes)?;
            self.import_sheet(sheet, search, options, notes)
        } else {
            let text = decode_text(path, bytes)?;
            self.import_sheet(layout::sheet_of_text(path, &text, search)?, search, options, notes)
        }
    }

    fn import_sheet<'a>(
        &self,
        sheet: Sheet<'a>,
        search: HeaderSearch<'a, 'a>,
        options: &ImportOptions,
        mut notes: Notes,
    ) -> Result<Imported> {
        let HeaderSearch { names, map } = search;
        let mut people: BTreeMap<String, Person> = BTreeMap::new();
        for record in self.records()? {
            people.insert(id_key(&record.header.id), Person::new(record, false));
        }
        let knows_groups =
            self.protocol.design == Design::Between && people.values().any(|person| person.record.group().is_some());
        let knows_conditions = knows_groups || self.protocol.conditions.len() == 1;
        let layout = Layout::find(&sheet, search, knows_conditions, &mut notes)?;
        let values = ValueReader {
            sheet,
            map,
            writer: layout.writer(),
            readings: read_numbering(&sheet, &layout, search, &mut notes)?,
        };
        let mut intake = Intake {
            names,
            values,
            may_correct: options.may_correct,
            people,
            counts: Imported::of_layout(&layout, search),
        };
        take_rows(&sheet, &layout, &mut intake, &mut notes)?;

        let id_warnings = intake.id_warnings();
        let mut imported = intake.counts;
        imported.warnings.extend(id_warnings);
        imported.notes = notes.into_sentences();
        imported.is_dry_run = options.is_dry_run;
        let changed: Vec<Person> = intake
            .people
            .into_values()
            .filter(|person| !person.events.is_empty())
            .collect();
        imported.participants = changed.len();
        if !options.is_dry_run {
            self.store_imported(changed)?;
        }
        Ok(imported)
    }

    fn store_imported(&self, people: Vec<Person>) -> Result<()> {
        self.prepare_to_write()?;
        for person in people {
            let file = self.path_of(&person.record.header.id);
            if person.is_new {
                journal::create(&file, &person.record.header, &person.events)?;
            } else {
                Journal::open(&file)?.append(person.events)?;
            }
        }
        Ok(())
    }
}

/// The rows under the header, each with its number among them.
fn numbered_rows<'a>(sheet: &Sheet<'a>, layout: &Layout) -> impl Iterator<Item = (usize, Row<'a>)> + use<'a> {
    let header_line = layout.header_line();
    (1..).zip(sheet.rows().filter(move |row| row.line > header_line))
}

/// Goes through the table once to learn how it numbers the points of each scale that does not count from 1.
fn read_numbering<'a>(
    sheet: &Sheet,
    layout: &Layout,
    HeaderSearch { names, map }: HeaderSearch<'_, 'a>,
    notes: &mut Notes,
) -> Result<BTreeMap<&'a str, Numbers>> {
    let mut unsettled = BTreeMap::new();
    for question in &names.protocol.questions {
        if has_two_readings(question) && map.numbers(question).is_none() {
            unsettled.insert(&question.id, question);
        }
    }
    if unsettled.is_empty() || layout.writer() == Writer::Report {
        return Ok(BTreeMap::new());
    }
    let mut census = Census::default();
    for (number, row) in numbered_rows(sheet, layout) {
        // A faulty row is reported when the answers are taken.
        let entries = layout.entries(sheet, &row, number, names, map, &mut Notes::default());
        for entry in entries.unwrap_or_default() {
            if let Some(question) = unsettled.get(&entry.question.id)
                && let Cell::Typed(cell) = entry.cell
                && !map.is_missing(cell)
                && map.translate_value(question, cell).is_none()
            {
                census.add(question, cell, entry.line);
            }
        }
    }
    let readings = census.settle(layout.writer(), notes);
    readings.map_err(|doubt| sheet.error(doubt.line, doubt.cause).into())
}

fn take_rows(sheet: &Sheet, layout: &Layout, intake: &mut Intake, notes: &mut Notes) -> Result<()> {
    let mut faults = Faults::default();
    let mut has_rows = false;
    for (number, row) in numbered_rows(sheet, layout) {
        let mut refuse_row = |cause: String| faults.add(row.line, sheet.error(row.line, cause));
        match layout.entries(sheet, &row, number, intake.names, intake.values.map, notes) {
            Ok(entries) => {
                has_rows |= !entries.is_empty();
                for entry in entries {
                    intake.take(&entry, notes).unwrap_or_else(&mut refuse_row);
                }
            }
            Err(cause) => refuse_row(cause),
        }
    }
    intake.finish(&mut faults);
    faults.refuse_if_any()?;
    if !has_rows {
        let mut cause = String::from("there are no answers under the header");
        for sentence in std::mem::take(notes).into_sentences() {
            cause += &format!("\n{sentence}");
        }
        return Err(sheet.error(layout.header_line(), cause).into());
    }
    Ok(())
}
