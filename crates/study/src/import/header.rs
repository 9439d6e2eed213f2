//! Finding the header of a wide table, which may have a title above it and may take up to three rows.

use std::collections::{HashMap, HashSet};

use hairpin_store::parse_number;

use super::map_file::MapFile;
use super::names::{Clue, Names, words};
use super::sheet::Row;
use super::survey_tool::{Tool, code_of, squeezed};
use crate::text::fold;

/// Limits a heading that is copied to every column under its merged cell.
const MAX_MERGED_BYTES: usize = 2000;

/// What stands at the top of one column.
#[derive(Clone, Debug, Default)]
pub(super) struct Heading {
    /// What messages and the map call the column. The second of two equal headings has ` #2` added.
    pub label: String,
    /// The code or the id, or the whole heading if it has one part.
    pub name: String,
    /// The question's wording, where the export gives that too.
    pub text: String,
    /// The condition that another row of the header gives to this column.
    pub condition: Option<String>,
}

impl Heading {
    /// Whether this is what a survey tool calls its own id for a response.
    pub fn is_response_id(&self) -> bool {
        let is_id = |part: &String| matches!(squeezed(part).as_str(), "id" | "responseid" | "antwortid");
        is_id(&self.name) || is_id(&self.text)
    }
}

pub(super) struct Header {
    pub first_line: usize,
    pub last_line: usize,
    pub headings: Vec<Heading>,
    pub tool: Option<Tool>,
}

/// Judges rows by the names in the protocol and the map.
#[derive(Clone, Copy)]
pub(super) struct HeaderSearch<'a, 'p> {
    pub names: &'a Names<'p>,
    pub map: &'a MapFile<'p>,
}

/// Whether a heading says that its column holds the participants' ids.
pub(super) fn names_participants(heading: &str, names: &Names) -> bool {
    const USUAL: [&str; 7] = [
        "participant",
        "participantid",
        "participantcode",
        "participantnumber",
        "pid",
        "subject",
        "subjectid",
    ];
    let key = squeezed(heading);
    USUAL.contains(&key.as_str()) || (!key.is_empty() && key == squeezed(&names.protocol.words.participant))
}

impl HeaderSearch<'_, '_> {
    /// How many of a row's cells are known as headings.
    pub fn merit(&self, row: &Row) -> usize {
        let is_known = |cell: &str| {
            let is_question = self
                .names
                .targets(cell)
                .iter()
                .any(|target| target.clue != Clue::FormNumber);
            is_question
                || self.map.rule(cell).is_some()
                || names_participants(cell, self.names)
                || Tool::is_known_heading(cell)
        };
        let texts = row.cells.iter().filter(|cell| cell.contains(char::is_alphabetic));
        texts.filter(|cell| is_known(cell)).count()
    }

    /// The header among a sheet's leading rows. Gives `None` if no row has two cells.
    pub fn find(&self, rows: &[Row]) -> Option<Header> {
        // The last row of a Qualtrics header holds JSON.
        let is_import_ids = |row: &Row| {
            row.cells
                .iter()
                .any(|cell| cell.starts_with('{') && cell.contains("ImportId"))
        };
        if let Some(last) = rows.iter().position(is_import_ids).filter(|last| *last > 0) {
            let mut header = match &rows[..last] {
                [.., upper, lower] if upper.cells.len() > 1 => with_wording(upper, lower),
                above => of_one_row(above.last()?),
            };
            header.last_line = rows[last].line;
            header.tool = Some(Tool::Qualtrics);
            return Some(labelled(header));
        }
        // Reversed, because the last of equals wins.
        let candidates = (0..rows.len()).rev().filter(|index| rows[*index].cells.len() > 1);
        let best = candidates.max_by_key(|index| match self.merit(&rows[*index]) {
            0 => (0, rows[*index].cells.len()),
            merit => (merit, 0),
        })?;
        let row = &rows[best];
        let above = rows[..best].last();
        let with_above = above.and_then(|above| self.of_two_rows(above, row));
        let with_below = || self.of_two_rows(row, rows.get(best + 1)?);
        Some(labelled(
            with_above.or_else(with_below).unwrap_or_else(|| of_one_row(row)),
        ))
    }

    fn of_two_rows(&self, upper: &Row, lower: &Row) -> Option<Header> {
        if self.has_conditions_over(upper, lower) {
            Some(self.with_conditions_above(upper, lower))
        } else if self.has_conditions_under(upper, lower) {
            Some(self.with_conditions_below(upper, lower))
        } else if self.has_wording_under(upper, lower) {
            Some(with_wording(upper, lower))
        } else {
            None
        }
    }

    fn condition(&self, cell: &str) -> Option<String> {
        let name = self.names.condition_or_track(self.map.translate_condition(cell))?;
        Some(name.into())
    }

    fn has_conditions_over(&self, upper: &Row, lower: &Row) -> bool {
        let is_over_question = |place: usize| {
            let targets = self.names.targets(lower.cell(place));
            let is_asked_for_each = targets
                .iter()
                .any(|target| target.clue != Clue::FormNumber && target.question.is_per_condition());
            is_asked_for_each && self.condition(upper.cell(place)).is_some()
        };
        (0..upper.cells.len()).any(is_over_question)
    }

    fn has_conditions_under(&self, upper: &Row, lower: &Row) -> bool {
        let is_under_question = |place: usize| {
            let targets = self.names.targets(upper.cell(place));
            targets.iter().any(|target| target.question.is_per_condition())
                && self.condition(lower.cell(place)).is_some()
        };
        let is_heading =
            |cell: &str| cell.is_empty() || self.condition(cell).is_some() || names_participants(cell, self.names);
        let is_short = upper.cells.iter().all(|cell| cell.len() <= MAX_MERGED_BYTES);
        is_short && (0..lower.cells.len()).any(is_under_question) && lower.cells.iter().all(|cell| is_heading(cell))
    }

    /// Whether the lower row words what the upper one names, as in Qualtrics.
    fn has_wording_under(&self, upper: &Row, lower: &Row) -> bool {
        let is_repeated = |place: usize| {
            let name = upper.cell(place);
            let text = lower.cell(place);
            Tool::is_known_heading(text) && (squeezed(name) == squeezed(text) || name == "V1")
        };
        let is_wording = |cell: &str| self.names.targets(cell).iter().any(|target| target.clue == Clue::Text);
        // A row of answers must never be taken for a part of the header.
        if lower.cells.iter().any(|cell| parse_number(cell).is_some()) {
            return false;
        }
        let has_wording = upper.cells.len() == lower.cells.len() && lower.cells.iter().any(|cell| is_wording(cell));
        let is_qualtrics = Tool::of(lower.cells.iter().map(|cell| cell.as_ref())) == Some(Tool::Qualtrics);
        has_wording || (is_qualtrics && (0..lower.cells.len()).any(is_repeated))
    }

    /// A merged cell has its text in its first column only, so a condition holds until the next text in its row.
    fn with_conditions_above(&self, upper: &Row, lower: &Row) -> Header {
        let mut condition = None;
        spanning(upper, lower, |over, under| {
            if !over.is_empty() {
                condition = self.condition(over);
            }
            Heading {
                name: if under.is_empty() { over } else { under }.into(),
                condition: condition.clone(),
                ..Heading::default()
            }
        })
    }

    fn with_conditions_below(&self, upper: &Row, lower: &Row) -> Header {
        let mut latest = String::new();
        spanning(upper, lower, |over, under| {
            let condition = self.condition(under);
            if !over.is_empty() {
                latest = over.into();
            } else if condition.is_none() {
                latest = under.into();
            }
            Heading {
                name: latest.clone(),
                condition,
                ..Heading::default()
            }
        })
    }
}

/// A header whose headings are each made from the cells of two rows, from left to right.
fn spanning(upper: &Row, lower: &Row, mut heading: impl FnMut(&str, &str) -> Heading) -> Header {
    let places = 0..upper.cells.len().max(lower.cells.len());
    Header {
        first_line: upper.line,
        last_line: lower.line,
        headings: places
            .map(|place| heading(upper.cell(place), lower.cell(place)))
            .collect(),
        tool: Tool::of(upper.cells.iter().chain(&lower.cells).map(|cell| cell.as_ref())),
    }
}

fn with_wording(upper: &Row, lower: &Row) -> Header {
    spanning(upper, lower, |name, text| Heading {
        name: if name.is_empty() { text } else { name }.into(),
        text: text.into(),
        ..Heading::default()
    })
}

fn of_one_row(row: &Row) -> Header {
    let mut header = spanning(row, row, |name, _| Heading {
        name: name.into(),
        ..Heading::default()
    });
    if header.tool == Some(Tool::LimeSurvey) {
        for heading in &mut header.headings {
            let code = code_of(&heading.name).to_string();
            heading.text = heading.name[code.len()..].trim_start_matches(['.', ' ']).into();
            heading.name = code;
        }
    }
    header
}

/// Gives each heading a label that no other has, on one line.
fn labelled(mut header: Header) -> Header {
    let mut counts: HashMap<String, usize> = HashMap::new();
    let mut earlier_words: HashSet<String> = HashSet::new();
    for (place, heading) in header.headings.iter_mut().enumerate() {
        heading.label = one_line(&heading.name);
        if heading.label.is_empty() {
            heading.label = format!("column {}", place + 1);
        }
        let count = counts.entry(fold(&heading.label)).or_default();
        *count += 1;
        if *count > 1 {
            heading.label += &format!(" #{count}");
        }
        // Microsoft Forms adds a number to a repeated question.
        if header.tool == Some(Tool::MicrosoftForms) && heading.text.is_empty() {
            let unnumbered = heading.name.trim_end_matches(|letter: char| letter.is_ascii_digit());
            if unnumbered != heading.name && earlier_words.contains(&words(unnumbered)) {
                heading.text = unnumbered.into();
            }
            earlier_words.insert(words(&heading.name));
        }
    }
    header
}

/// A text with single spaces in place of its line ends and other control codes.
pub(super) fn one_line(text: &str) -> String {
    let parts = text.split(|letter: char| letter.is_whitespace() || letter.is_control());
    parts.filter(|part| !part.is_empty()).collect::<Vec<&str>>().join(" ")
}
