//! A long table, which has one answer in each row.

use hairpin_store::{StoreError, excerpt};

use super::MatchedColumn;
use super::entry::{Cell, Entry, typed_text};
use super::header::one_line;
use super::map_file::{MapFile, Rule};
use super::names::{Clue, Names};
use super::notes::Notes;
use super::numbering::Writer;
use super::sheet::{Row, Sheet};
use super::value::is_blank;
use crate::{Design, Question};

const COLUMNS: [&str; 4] = ["participant", "condition", "question", "value"];

/// The header of a long table, and the place in it of each of [`COLUMNS`].
pub(super) struct Long<'a> {
    pub header: Row<'a>,
    participant: usize,
    condition: Option<usize>,
    question: usize,
    value: usize,
}

/// Which of [`COLUMNS`] a heading is.
fn column_of(heading: &str, map: &MapFile) -> Option<&'static str> {
    match map.rule(heading) {
        Some(Rule::Participant) => Some("participant"),
        Some(Rule::Condition) => Some("condition"),
        Some(Rule::Question) => Some("question"),
        Some(Rule::Value) => Some("value"),
        Some(_) => None,
        None => COLUMNS.into_iter().find(|column| heading.eq_ignore_ascii_case(column)),
    }
}

/// Those of [`COLUMNS`] that some cells name.
pub(super) fn columns_among(cells: &[std::borrow::Cow<str>], map: &MapFile) -> Vec<&'static str> {
    let mut named: Vec<&str> = cells.iter().filter_map(|cell| column_of(cell, map)).collect();
    named.sort_unstable();
    named.dedup();
    named
}

/// The header among these rows, if they are those of a long table.
pub(super) fn find_header<'a>(rows: &[Row<'a>], map: &MapFile) -> Option<Row<'a>> {
    let likeliest = rows
        .iter()
        .min_by_key(|row| COLUMNS.len() - columns_among(&row.cells, map).len())?;
    let named = columns_among(&likeliest.cells, map);
    let is_long = named.len() >= 3 || (named.contains(&"question") && named.contains(&"value"));
    is_long.then(|| likeliest.clone())
}

impl<'a> Long<'a> {
    pub fn new(sheet: &Sheet, header: Row<'a>, map: &MapFile) -> Result<Self, StoreError> {
        let place_of = |column: &str| {
            let mut places =
                (0..header.cells.len()).filter(|place| column_of(header.cell(*place), map) == Some(column));
            let first = places.next();
            if places.next().is_some() {
                return Err(sheet.error(header.line, format!("two columns are headed `{column}`; rename one")));
            }
            Ok(first)
        };
        let needed_place_of = |column: &str| {
            place_of(column)?.ok_or_else(|| {
                let needed = COLUMNS.join(",");
                sheet.error(header.line, format!("the header lacks `{column}`; it needs `{needed}`"))
            })
        };
        Ok(Self {
            participant: needed_place_of("participant")?,
            condition: place_of("condition")?,
            question: needed_place_of("question")?,
            value: needed_place_of("value")?,
            header,
        })
    }

    pub fn writer(&self) -> Writer {
        let has = |heading: &str| self.header.cells.iter().any(|cell| cell == heading);
        if !(has("source") && has("position") && has("device")) {
            Writer::Person
        } else if has("label") {
            Writer::Report
        } else {
            Writer::FirstReleaseReport
        }
    }

    pub fn describe(&self, map: &MapFile) -> Vec<MatchedColumn> {
        let is_of_report = self.writer() != Writer::Person;
        let describe = |heading: &str| {
            let is_ignored = is_of_report || map.rule(heading).is_some();
            let otherwise = if is_ignored { "ignored" } else { "unmatched" };
            MatchedColumn::new(one_line(heading), column_of(heading, map).unwrap_or(otherwise))
        };
        let headings = self.header.cells.iter().filter(|heading| !heading.is_empty());
        headings.map(|heading| describe(heading)).collect()
    }

    /// A row's answer. It has none if it holds only a remark in another column.
    pub fn entry<'r>(
        &self,
        sheet: &Sheet,
        row: &'r Row,
        names: &Names<'r>,
        notes: &mut Notes,
    ) -> Result<Option<Entry<'r>>, String> {
        sheet.check_row(row, self.header.cells.len(), self.value + 1)?;
        let participant = typed_text(row, self.participant)?;
        let condition = match self.condition {
            Some(place) => typed_text(row, place)?,
            None => "",
        };
        let question = typed_text(row, self.question)?;
        let value = typed_text(row, self.value)?;
        if [participant, condition, question, value] == [""; 4] {
            return Ok(None);
        }
        let question = question_of(question, row.line, names, notes)?;
        // Between groups, a condition beside any answer says which group the participant is in.
        if !question.is_per_condition() && !is_blank(condition) && names.protocol.design == Design::Within {
            return Err(format!(
                "`{}` is asked only once; leave its condition empty",
                question.id
            ));
        }
        Ok(Some(Entry {
            line: row.line,
            participant: participant.into(),
            question,
            row_condition: condition,
            column_condition: None,
            cell: Cell::Typed(value),
        }))
    }
}

/// The question that a cell names by its id, its text or its number on the printed form.
fn question_of<'p>(cell: &str, line: usize, names: &Names<'p>, notes: &mut Notes) -> Result<&'p Question, String> {
    let unknown = match names.question(cell) {
        Ok(question) => return Ok(question),
        Err(unknown) => unknown,
    };
    let mut targets = names.targets(cell);
    targets.retain(|target| target.condition.is_none() && target.option.is_none() && target.clue != Clue::Id);
    match &targets[..] {
        [] => Err(unknown),
        [only] => {
            notes.say_of_line(line, format!("Questions are matched by their {}", only.clue.name()));
            Ok(only.question)
        }
        _ => Err(format!("several questions read `{}`; give the id", excerpt(cell))),
    }
}
