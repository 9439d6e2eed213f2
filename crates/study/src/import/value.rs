//! Reading a cell as the answer to a question.

use std::collections::BTreeMap;

use hairpin_store::{excerpt, parse_number};

use super::guard::unguarded;
use super::map_file::{MapFile, Numbers};
use super::notes::Notes;
use super::numbering::{Writer, has_two_readings};
use super::point::{index_at_position, index_of_code, index_of_decorated, number_in, stated_number};
use super::sheet::Sheet;
use super::survey_tool::Tool;
use crate::text::fold;
use crate::{AnswerType, OPTION_SEPARATOR, Points, Question, Value};

/// What statistics programs and people write for no answer.
const BLANKS: [&str; 7] = ["", "na", "n/a", "#n/a", "nan", "-", "."];
/// The usual codes for no answer. They count as that only where they are no possible answer.
const MISSING_CODES: [f64; 7] = [-9.0, -66.0, -77.0, -88.0, -99.0, -999.0, -9999.0];
/// What the tools put between the ticked options of a multiple choice.
const JOINERS: [char; 3] = [',', ';', '|'];

pub(super) fn is_blank(cell: &str) -> bool {
    BLANKS.iter().any(|blank| cell.eq_ignore_ascii_case(blank))
}

pub(super) fn is_missing_code(cell: &str) -> bool {
    parse_number(cell).is_some_and(|number| MISSING_CODES.contains(&number))
}

/// The answer to a multiple choice in which the options with these indices are ticked.
pub(super) fn of_ticked(question: &Question, ticked: &[usize]) -> Option<Value> {
    let options = question.categories().into_iter().enumerate();
    let chosen: Vec<String> = options
        .filter(|(index, _)| ticked.contains(index))
        .map(|(_, option)| option)
        .collect();
    (!chosen.is_empty()).then(|| Value::Text(chosen.join(OPTION_SEPARATOR)))
}

/// Reads the cells of one table.
pub(super) struct ValueReader<'a> {
    pub sheet: Sheet<'a>,
    pub map: &'a MapFile<'a>,
    pub writer: Writer,
    /// What the table's own numbers showed, by the question's id.
    pub readings: BTreeMap<&'a str, Numbers>,
}

impl ValueReader<'_> {
    pub fn counts_positions(&self, question: &Question) -> bool {
        // A slider's numbers are no codes, though the map may say that those of the other questions are.
        if matches!(question.answer_type, AnswerType::Slider(_)) {
            return false;
        }
        let shown = self.readings.get(question.id.as_str()).copied();
        self.map.numbers(question).or(shown) == Some(Numbers::Positions)
    }

    /// The answer in a cell, or `None` if it is missing.
    pub fn read(
        &self,
        question: &Question,
        cell: &str,
        line: usize,
        notes: &mut Notes,
    ) -> Result<Option<Value>, String> {
        if cell.is_empty() || self.map.is_missing(cell) {
            return Ok(None);
        }
        if let Some(meant) = self.map.translate_value(question, cell) {
            if meant.is_empty() {
                return Ok(None);
            }
            let value = question.parse(meant).map_err(|expected| {
                format!(
                    "the map turns `{}` into `{}`, but `{}` takes {expected}",
                    excerpt(cell),
                    excerpt(meant),
                    question.id
                )
            })?;
            return Ok(Some(value));
        }
        self.check_option_is_no_code(question, cell)?;
        let mut note = |sentence: &str| notes.say_of_line(line, sentence);
        let value = match &question.answer_type {
            AnswerType::Text => self.text(cell),
            AnswerType::Number(range) => self.number(question, cell, *range)?,
            AnswerType::Likert(points) | AnswerType::Slider(points) => {
                self.point(question, points, &unguarded(cell), &mut note)
            }
            AnswerType::Multiple(options) => self.ticked(question, options, cell, &mut note),
            AnswerType::Choice(_) | AnswerType::Preference { .. } => self.choice(question, cell, &mut note),
        };
        if value.is_some() || is_blank(cell) {
            return Ok(value);
        }
        if is_missing_code(cell) {
            note(&format!("`{}` is read as a missing answer", excerpt(cell)));
            return Ok(None);
        }
        Err(self.refusal(question, cell))
    }

    /// Refuses a number that is one option's text, and Qualtrics' code for another.
    fn check_option_is_no_code(&self, question: &Question, cell: &str) -> Result<(), String> {
        if self.writer != Writer::Tool(Tool::Qualtrics) || self.map.numbers(question).is_some() {
            return Ok(());
        }
        let options = question.categories();
        for part in cell.split(JOINERS).map(str::trim) {
            let coded = number_in(part).and_then(|number| index_at_position(number, options.len()));
            if let Some(index) = coded
                && options[index] != part
                && options.iter().any(|option| option == part)
            {
                return Err(format!(
                    "`{part}` may be that option of `{}`, or Qualtrics' code for `{}`; put `numbers = \"published\"` or \
                     `numbers = \"positions\"` in a map (--map)",
                    question.id,
                    excerpt(&options[index])
                ));
            }
        }
        Ok(())
    }

    fn refusal(&self, question: &Question, cell: &str) -> String {
        let count = question.points().map_or(question.categories().len(), Points::count);
        let said = format!("`{}` is no answer to `{}`", excerpt(cell), question.id);
        let number = number_in(cell);
        if number.is_some() && count > 0 && self.counts_positions(question) {
            return format!("{said}, whose numbers are read as positions from 1 to {count}");
        }
        let expected = question.parse("").err().unwrap_or_default();
        let mut message = format!("{said}, which takes {expected}");
        if number.is_some_and(|number| index_at_position(number, count).is_some()) {
            message +=
                &format!("; if the numbers count from 1 to {count}, put `numbers = \"positions\"` in a map (--map)");
        }
        message
    }

    fn text(&self, cell: &str) -> Option<Value> {
        match self.writer {
            Writer::Tool(_) if cell == "-99" => None,
            Writer::Report | Writer::FirstReleaseReport => Some(Value::Text(unguarded(cell).trim().into())),
            _ => Some(Value::Text(cell.into())),
        }
    }

    fn number(&self, question: &Question, cell: &str, [min, max]: [f64; 2]) -> Result<Option<Value>, String> {
        let value = question.parse(&unguarded(cell)).ok();
        if self.writer != Writer::Report
            && let Some(fraction) = &value
            && let Some(thousands) = self.sheet.as_thousands(cell)
            && (min..=max).contains(&thousands)
        {
            return Err(format!(
                "`{cell}` may mean {thousands} or {fraction}; write {thousands}, or {cell}0"
            ));
        }
        Ok(value)
    }

    fn point(&self, question: &Question, points: &Points, cell: &str, note: &mut impl FnMut(&str)) -> Option<Value> {
        let at = |index: usize| Value::Number(points.value(index));
        let Some(number) = stated_number(points, cell) else {
            let labelled = points.index_of_label(cell).or_else(|| index_of_decorated(points, cell));
            return labelled.or_else(|| coded(cell, points.count(), note)).map(at);
        };
        let is_position = self.counts_positions(question);
        let value = if is_position {
            at(index_at_position(number, points.count())?)
        } else if self.writer == Writer::Report {
            at(points.index_of(number)?)
        } else {
            question.parse(&number.to_string()).ok()?
        };
        if number_in(cell).is_none() {
            // Words other than the point's own may mean that the scale runs the other way.
            let index = (0..points.count()).find(|index| at(*index) == value)?;
            if !points.shown_words(index).is_empty() {
                return None;
            }
            note(&format!(
                "`{}` is read as {value}. The protocol has no words for that point, so check that it runs the same way",
                excerpt(cell)
            ));
        } else if self.writer == Writer::Tool(Tool::Qualtrics)
            && matches!(question.answer_type, AnswerType::Likert(_))
            && !has_two_readings(question)
        {
            note("Qualtrics' numbers are taken to run from 1 at the left; check the survey's recode values");
        }
        Some(value)
    }

    /// The index of the option that a text names by its words, its code or its position.
    fn option_index(
        &self,
        question: &Question,
        options: &[String],
        text: &str,
        note: &mut impl FnMut(&str),
    ) -> Option<usize> {
        let text = self.map.translate_value(question, text).unwrap_or(text);
        if self.counts_positions(question)
            && let Some(index) = number_in(text).and_then(|number| index_at_position(number, options.len()))
        {
            return Some(index);
        }
        let wanted = fold(text);
        let named = options.iter().position(|option| fold(option) == wanted);
        named.or_else(|| coded(text, options.len(), note))
    }

    fn choice(&self, question: &Question, cell: &str, note: &mut impl FnMut(&str)) -> Option<Value> {
        let options = question.categories();
        match self.option_index(question, &options, cell, note) {
            Some(index) => Some(Value::Text(options[index].clone())),
            None => question.parse(&unguarded(cell)).ok(),
        }
    }

    /// Reads options that are joined by a mark which an option may hold itself, so the longest that fits is taken.
    fn ticked(
        &self,
        question: &Question,
        options: &[String],
        cell: &str,
        note: &mut impl FnMut(&str),
    ) -> Option<Value> {
        if !self.counts_positions(question)
            && let Ok(value) = question.parse(cell).or_else(|_| question.parse(&unguarded(cell)))
        {
            return Some(value);
        }
        let max_pieces = options.iter().map(|option| option.split(JOINERS).count()).max()?;
        let pieces: Vec<&str> = cell.split_inclusive(JOINERS).collect();
        let mut rest = &pieces[..];
        let mut ticked: Vec<usize> = Vec::new();
        while !rest.is_empty() {
            let (length, index) = (1..=max_pieces.min(rest.len())).rev().find_map(|length| {
                let joined = rest[..length].concat();
                let text = joined.strip_suffix(JOINERS).unwrap_or(&joined).trim();
                // The map may leave out what someone wrote into an "other" field.
                if self.map.translate_value(question, text) == Some("") {
                    return Some((length, None));
                }
                Some((length, Some(self.option_index(question, options, text, note)?)))
            })?;
            ticked.extend(index);
            rest = &rest[length..];
        }
        of_ticked(question, &ticked)
    }
}

fn coded(cell: &str, count: usize, note: &mut impl FnMut(&str)) -> Option<usize> {
    let index = index_of_code(cell, count)?;
    note("Codes such as AO04 or A4 are read as positions in the protocol's order, here the fourth");
    Some(index)
}
