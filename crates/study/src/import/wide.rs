//! A wide table, which has a column for each question.

use std::borrow::Cow;

use hairpin_store::excerpt;

use super::MatchedColumn;
use super::columns::{Column, Role};
use super::entry::{Cell, Entry, typed_text};
use super::header::Header;
use super::map_file::MapFile;
use super::names::{Clue, Target};
use super::notes::Notes;
use super::sheet::{Row, Sheet};
use super::survey_tool::StatusColumns;
use super::value::{is_blank, is_missing_code};
use crate::text::fold;

const TICKED: [&str; 9] = ["y", "yes", "1", "true", "x", "ja", "oui", "sí", "wahr"];
const UNTICKED: [&str; 8] = ["n", "no", "0", "false", "nein", "non", "falsch", "not selected"];
/// What people write where the id would be, in a row of sums under their data.
const SUMMARIES: [&str; 8] = [
    "mean",
    "average",
    "median",
    "sum",
    "total",
    "stdev",
    "mittelwert",
    "summe",
];

pub(super) struct Wide<'p> {
    pub header: Header,
    pub columns: Vec<Column<'p>>,
    participant: Option<usize>,
    condition: Option<usize>,
    status: StatusColumns,
    /// How many cells of a row are read.
    needed_cells: usize,
}

impl<'p> Wide<'p> {
    pub fn new(header: Header, columns: Vec<Column<'p>>, notes: &mut Notes) -> Self {
        let mut status = StatusColumns::default();
        for (place, Column { heading, role, .. }) in columns.iter().enumerate() {
            match role {
                Role::Bookkeeping => {
                    status.add(&heading.name, place);
                    status.add(&heading.text, place);
                }
                Role::Answers(target) if target.clue == Clue::FormNumber => {
                    notes.say("Headings that are numbers are read as those of the printed form.".into());
                }
                Role::Answers(target) if target.clue == Clue::OptionCode => notes.say(format!(
                    "The codes SQ001, SQ002 and so on are read as the options of `{}`, in the protocol's order.",
                    target.question.id
                )),
                _ => {}
            }
        }
        let is_read = |column: &Column| matches!(column.role, Role::Participant | Role::Condition | Role::Answers(_));
        Self {
            participant: columns
                .iter()
                .position(|column| matches!(column.role, Role::Participant)),
            condition: columns.iter().position(|column| matches!(column.role, Role::Condition)),
            needed_cells: columns.iter().rposition(is_read).map_or(0, |last| last + 1),
            status,
            header,
            columns,
        }
    }

    pub fn describe(&self) -> Vec<MatchedColumn> {
        let describe = |column: &Column| {
            let heading = column.heading.label.clone();
            match &column.role {
                Role::Participant => MatchedColumn::new(heading, "participant"),
                Role::Condition => MatchedColumn::new(heading, "condition"),
                Role::Bookkeeping | Role::Ignored => MatchedColumn::new(heading, "ignored"),
                Role::Ambiguous(_) | Role::Unmatched => MatchedColumn::new(heading, "unmatched"),
                Role::Answers(target) => MatchedColumn {
                    question: Some(target.question.id.clone()),
                    condition: target.condition.clone(),
                    option: target.option.map(|index| target.question.categories()[index].clone()),
                    matched_by: Some(target.clue.name()),
                    ..MatchedColumn::new(heading, "answers")
                },
            }
        };
        self.columns.iter().map(describe).collect()
    }

    fn targets(&self) -> impl Iterator<Item = (usize, &Target<'p>)> {
        self.columns
            .iter()
            .enumerate()
            .filter_map(|(place, column)| match &column.role {
                Role::Answers(target) => Some((place, target)),
                _ => None,
            })
    }

    /// Why a row is no participant's, if it is not.
    fn reason_to_skip(&self, row: &Row, id: &str, map: &MapFile) -> Option<&'static str> {
        let is_unfinished = self.status.is_unfinished(row);
        if self.status.is_trial(row) {
            Some("Previews, tests and spam are left out")
        } else if is_unfinished && map.skips_unfinished() {
            Some("Unfinished responses are left out")
        } else if is_unfinished && id.is_empty() {
            Some("Unfinished responses that have no id are left out")
        } else if SUMMARIES.contains(&fold(id).as_str()) {
            Some("Rows of sums or means are left out")
        } else if id.is_empty() && self.targets().all(|(place, _)| row.cell(place).is_empty()) {
            Some("Rows with no id and no answers are left out")
        } else {
            None
        }
    }

    /// A row's answers, empty ones included. `number` counts the rows under the header from 1.
    pub fn entries<'r>(
        &'r self,
        sheet: &Sheet,
        row: &'r Row,
        number: usize,
        map: &MapFile,
        notes: &mut Notes,
    ) -> Result<Vec<Entry<'r>>, String> {
        sheet.check_row(row, self.columns.len(), self.needed_cells)?;
        let mut participant: Cow<str> = match self.participant {
            Some(place) => typed_text(row, place)?.into(),
            None => format!("{}{number}", map.id_prefix().unwrap_or_default()).into(),
        };
        // Qualtrics writes -99 for a skipped id too, which would make one person of all who skipped it.
        if participant == "-99" {
            participant = "".into();
        }
        if let Some(reason) = self.reason_to_skip(row, &participant, map) {
            notes.say_of_line(row.line, reason);
            return Ok(Vec::new());
        }
        if participant.is_empty() {
            return Err("this row has no participant's id; fill it in, or delete the row".into());
        }
        if self.status.is_unfinished(row) {
            let sentence = "Unfinished responses are imported; `skip_unfinished = true` in a map leaves them out";
            notes.say_of_line(row.line, sentence);
        }
        if row.cells.len() > self.columns.len() {
            notes.say_of_line(row.line, "Cells to the right of the last heading are left out");
        }
        let row_condition = match self.condition {
            Some(place) => typed_text(row, place)?,
            None => "",
        };
        let mut entries: Vec<Entry> = Vec::new();
        for (place, target) in self.targets() {
            let text = typed_text(row, place)?;
            let mut cell = Cell::Typed(text);
            if let Some(option) = target.option {
                let mut ticked: Vec<usize> = Vec::new();
                if is_ticked(text, target, option, map)? {
                    ticked.push(option);
                }
                if let Some(earlier) = ticked_so_far(&mut entries, target) {
                    earlier.extend(ticked);
                    continue;
                }
                cell = Cell::Ticked(ticked);
            }
            entries.push(Entry {
                line: row.line,
                participant: participant.clone(),
                question: target.question,
                row_condition,
                column_condition: target.condition.as_deref(),
                cell,
            });
        }
        Ok(entries)
    }
}

/// The options that earlier columns of this row have ticked for the same question and condition.
fn ticked_so_far<'e>(entries: &'e mut [Entry], target: &Target) -> Option<&'e mut Vec<usize>> {
    entries.iter_mut().rev().find_map(|entry| {
        let is_same = entry.question.id == target.question.id && entry.column_condition == target.condition.as_deref();
        match &mut entry.cell {
            Cell::Ticked(ticked) if is_same => Some(ticked),
            _ => None,
        }
    })
}

fn is_ticked(cell: &str, target: &Target, option: usize, map: &MapFile) -> Result<bool, String> {
    let option = &target.question.categories()[option];
    let said = fold(map.translate_value(target.question, cell).unwrap_or(cell));
    if TICKED.contains(&said.as_str()) || said == fold(option) {
        return Ok(true);
    }
    if UNTICKED.contains(&said.as_str()) || is_blank(&said) || is_missing_code(&said) || map.is_missing(cell) {
        return Ok(false);
    }
    Err(format!(
        "`{}` does not say whether `{option}` was ticked in `{}`; write Y or N, or \"ignore\" the column in a map",
        excerpt(cell),
        target.question.id
    ))
}
